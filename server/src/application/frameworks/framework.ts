/**
 * The interface that each framework's module implements, and the helpers that those modules share.
 */
import type { Layer } from '../../project/configuration/merge';
import type {
  AssetOverride,
  FileSpan,
  InjectedName,
  Lookup,
  NamedLocation,
  Router,
} from '../../project/python-side';
import { distinct } from '../../util/lists';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { inEveryBranch } from '../python/evaluation';

/** One way of setting Mako up, read from a project's files without running them. */
export interface Framework {
  /**
   * Text that a Python, INI or TOML file must hold to matter. Other files are never kept or parsed.
   */
  readonly prefilter?: RegExp;
  /** The same for the files that add only routes or attributes, which `Codebase.detailed` searches too. */
  readonly detailPrefilter?: RegExp;
  discover(codebase: Codebase): FrameworkSetup;
}

/**
 * What one framework's module finds in a project. The costly parts are functions, so they run on
 * demand.
 */
export interface FrameworkSetup {
  readonly lookups?: readonly Lookup[];
  /** Options for every template of the project. */
  readonly layers?: readonly Layer[];
  /** Earlier overrides win. */
  readonly overrides?: readonly AssetOverride[];
  /** Names for every template of the project. */
  readonly names?: () => InjectedName[];
  readonly router?: Router;
  readonly layouts?: () => TemplateName[];
  readonly panels?: () => PanelRegistration[];
  /**
   * The render calls that only this framework's conventions reveal. The result holds at least those
   * of templates with this file name.
   */
  readonly renderCalls?: (fileName: string) => RenderCall[];
}

/** A template as Python code names it. */
export interface TemplateName extends FileSpan {
  readonly reference: string;
}

export interface PanelRegistration extends NamedLocation {
  readonly template?: TemplateName;
}

/** A context variable, located at its key or keyword. */
export interface PassedVariable extends NamedLocation {
  /** The expression that is passed. A variable that the framework supplies has none. */
  readonly value?: FileSpan;
}

/** A place in Python that renders a template. */
export interface RenderCall {
  readonly template: TemplateName;
  /** False when the name is derived or put together, so that there is no string to click on. */
  readonly isWrittenOut: boolean;
  readonly variables: () => PassedVariable[];
  /** Where the `TemplateLookup` that this call uses is constructed, if the code shows that. */
  readonly lookup?: FileSpan;
  /** What the framework adds to the variables. */
  readonly names?: readonly InjectedName[];
}

export function discoveredAt(label: string, location: FileSpan): Lookup['origin'] {
  return { kind: 'discovered', label, location };
}

/** The roots that `find` gives in every branch of the Python that it evaluates. */
export function everyRoot(find: () => string[]): Pick<Lookup, 'roots' | 'branches'> {
  const branches = inEveryBranch(find, [UNKNOWN]);
  const roots = distinct(branches.flat());
  if (branches.length === 1) return { roots };
  // A branch whose folders do not exist here is meant for another machine, which may have any
  // template.
  return { roots: roots.every(isKnown) ? roots : distinct([...roots, UNKNOWN]), branches };
}

export function injectedNames(descriptions: Readonly<Record<string, string>>): InjectedName[] {
  return Object.entries(descriptions).map(([name, description]) => ({ name, description }));
}

/** Matches what any of the patterns matches. Their flags are dropped. */
export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'));
}
