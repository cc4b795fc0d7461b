import type { ConfigurationOptions } from '../../project/configuration/keys';
import type { Layer, Origin } from '../../project/configuration/merge';
import type { Codebase } from '../discovery/codebase';
import { distinct } from '../../util/lists';
import type { InjectedName, FileSpan, NamedLocation } from '../../project/python-side';
import { inEveryBranch } from '../python/branches';
import { isKnown, UNKNOWN } from '../python/pattern';
import type { Language } from '../../project/settings';

/** One way of setting Mako up, read from a project's files without running them. */
export interface Framework {
  /** What a Python, INI or TOML file must hold to matter. The others are never kept or parsed. */
  readonly clue?: RegExp;
  discover(codebase: Codebase): Diagnostics;
}

/** What is costly to find, and not needed to check a template, comes as a function. */
export interface Diagnostics {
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

/** A `TemplateLookup`, or what a framework makes one from. */
export interface Lookup {
  readonly origin: Origin & { readonly location: FileSpan };
  /** Absolute and in order. Each is a pattern, so it may be partly or wholly `UNKNOWN`. */
  readonly roots: readonly string[];
  /** Where the code branches, the roots of each way through it. `roots` has them all. */
  readonly branches?: readonly (readonly string[])[];
  readonly language: Language;
  readonly options: ConfigurationOptions;
  /** The extensions that it is registered for, where the framework goes by extension. */
  readonly extensions?: readonly string[];
  /** Templates that it loads by their file names. */
  readonly files?: readonly string[];
  /** Whether it takes `package:path`, and so reaches templates outside its roots. */
  readonly loadsAssets?: boolean;
  /** Pages are given to `Template` as text. They have no URI, so a relative `file=` counts from the roots. */
  readonly servesText?: boolean;
  readonly names?: () => InjectedName[];
}

/** Pyramid's `override_asset`. Both sides end in a slash if they are folders. */
export interface AssetOverride {
  readonly original: string;
  readonly replacement: string;
}

/** A template as Python code names it. */
export interface TemplateName extends FileSpan {
  readonly reference: string;
}

export interface PanelRegistration extends NamedLocation {
  readonly template?: TemplateName;
}

/** A place in Python that renders a template. */
export interface RenderCall {
  readonly template: TemplateName;
  /** False when the name is derived or put together, so that there is no string to click on. */
  readonly isWrittenOut: boolean;
  readonly variables: () => NamedLocation[];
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
