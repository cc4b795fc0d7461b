import type { Layer } from '../../project/configuration/merge';
import type {
  AssetOverride,
  FileSpan,
  InjectedName,
  Lookup,
  NamedLocation,
} from '../../project/python-side';
import { distinct } from '../../util/lists';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { inEveryBranch } from '../python/evaluation';

/** One way of setting Mako up, read from a project's files without running them. */
export interface Framework {
  /** What a Python, INI or TOML file must hold to matter. The others are never kept or parsed. */
  readonly clue?: RegExp;
  discover(codebase: Codebase): FrameworkSetup;
}

/** What is costly to find, and not needed to check a template, comes as a function. */
export interface FrameworkSetup {
  readonly lookups?: readonly Lookup[];
  /** Options for every template of the project. */
  readonly layers?: readonly Layer[];
  /** Earlier ones win. */
  readonly overrides?: readonly AssetOverride[];
  /** Names for every template of the project. */
  readonly names?: () => InjectedName[];
  readonly layouts?: () => TemplateName[];
  readonly panels?: () => PanelRegistration[];
  /** Those of a template with this file name, and perhaps others, that take the framework to see. */
  readonly renderings?: (fileName: string) => RenderCall[];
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
  /** Where the lookup is made that the template is asked of, if the code shows that. */
  readonly lookup?: FileSpan;
  /** What the framework adds to the variables. */
  readonly names?: readonly InjectedName[];
}

export function discoveredAt(label: string, location: FileSpan): Lookup['origin'] {
  return { kind: 'discovered', label, location };
}

/** The roots that `find` gives, whichever way the code goes. */
export function everyRoot(find: () => string[]): Pick<Lookup, 'roots' | 'branches'> {
  const branches = inEveryBranch(find, [UNKNOWN]);
  const roots = distinct(branches.flat());
  if (branches.length === 1) return { roots };
  // A branch whose folders are not here is for another machine, which may have any template.
  return { roots: roots.every(isKnown) ? roots : distinct([...roots, UNKNOWN]), branches };
}

export function described(descriptions: Readonly<Record<string, string>>): InjectedName[] {
  return Object.entries(descriptions).map(([name, description]) => ({ name, description }));
}

/** Flags are dropped. */
export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'));
}
