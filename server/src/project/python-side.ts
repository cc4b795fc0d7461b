/**
 * What a project needs to know from its Python code: lookups, views and the names that frameworks
 * add.
 */
import type { Span } from '../util/span';
import type { ConfigurationOptions } from './configuration/keys';
import type { Layer, Origin } from './configuration/merge';
import type { StatedOptions } from './configuration/stated';
import type { Documents } from './documents';
import type { FileTree } from './index/file-tree';
import type { LookupConfig } from './lookup/lookup-config';
import type { Modules } from './lookup/modules';
import type { Language } from './settings';

/** The two parts that `application/` implements. */
export interface Application {
  readonly discovery: Discovery;
  readonly views: Views;
}

/** The parts of a project that an `Application` reads from. */
export interface ApplicationInputs {
  readonly tree: FileTree;
  readonly documents: Documents;
  readonly stated: StatedOptions;
  readonly lookupConfigOf: (path: string) => LookupConfig;
  readonly isTemplate: (path: string) => boolean;
}

/** Finds how each Python project in the workspace sets Mako up. */
export interface Discovery {
  /** While this is set, a large project is read only around the file that is asked about. */
  allowsProvisional: boolean;
  /** Whether any answer so far was made from a part of a project only. */
  readonly hasProvisional: boolean;
  /** The top folder of the Python project that a file belongs to. */
  rootOf(path: string): string;
  setupOf(path: string): MakoSetup;
  /** The setup of a file's project, then those of the projects around it within the workspace. */
  setupsAround(path: string): Iterable<MakoSetup>;
  /** The folders that the modules of a file's project are imported from, without libraries. */
  modulePathOf(path: string): string[];
  /** The folders that a file's project imports installed packages from. */
  libraryPathOf(path: string): string[];
  /** Whether discovery reads files of this kind. */
  isSourceFile(path: string): boolean;
  /** Reads a source file now, so that a later question need not wait for it. */
  prefetch(path: string): void;
  /** Reads edited files again, and tells whether any setup may now differ. */
  refresh(paths: readonly string[]): boolean;
  /** Drops what was read from files that were moved or removed. */
  forget(isChanged: (path: string) => boolean): void;
  /** Drops every setup. What was read from each file stays. */
  clear(): void;
}

/** How one Python project sets Mako up. A change to the project gives a new object. */
export interface MakoSetup {
  readonly codebase: PythonProject;
  /** Made from the files nearby, while the index is still reading the others. */
  readonly isProvisional: boolean;
  readonly lookups: () => Lookup[];
  /** Options for every template of the project. */
  readonly layers: () => Layer[];
  /** Earlier overrides win. */
  readonly overrides: () => AssetOverride[];
  readonly routers: () => Router[];
  /** Whether the code renders a template by a name that fits the path of this `.mak` file. */
  rendersMakFile(path: string): boolean;
}

/** The files of one Python project. */
export interface PythonProject {
  readonly root: string;
  readonly files: readonly string[];
  readonly modules: Modules;
  /** The paths of the files that have this base name. */
  named(name: string): readonly string[];
  isTest(path: string): boolean;
  /** The Python, INI and TOML files that mention Mako or a framework, and match the pattern. */
  sources(pattern: RegExp): readonly { readonly isTest: boolean }[];
}

/** The links between Python code and templates, in both directions. */
export interface Views {
  /** The strings in a Python file that name templates. */
  mentions(pythonPath: string): TemplateMention[];
  /** The places that render a template directly, not through inheritance or an include. */
  of(template: string): View[];
  /** The views that surely render it and write its file name out. Cheaper than `of`. */
  naming(template: string): View[];
  /** A place that may render a template with variables that `of` does not list. */
  unknownRenderer(template: string): FileSpan | undefined;
  /** Every name that frameworks give a template. Undefined if there may be others. */
  addedNames(template: string): string[] | undefined;
  /** The names in a Python file that surely lead to no template. */
  missingTemplates(pythonPath: string): MissingTemplate[];
  /** The views that pass one of these names. Cheap, but misses what another module builds. */
  passing(template: string, names: readonly string[]): View[];
  injectedNames(template: string): InjectedName[];
  /** The pyramid_layout panels of the template's project. */
  panels(template: string): Panel[];
  /** The paths of the pyramid_layout layouts of the template's project. */
  layouts(template: string): string[];
  clear(): void;
}

/** A `TemplateLookup`, or what a framework makes one from. */
export interface Lookup {
  readonly origin: Origin & { readonly location: FileSpan };
  /** The roots, absolute and in order. Each may be partly or wholly `UNKNOWN`. */
  readonly roots: readonly string[];
  /** Where the code branches, the roots of each branch. `roots` has them all. */
  readonly branches?: readonly (readonly string[])[];
  readonly language: Language;
  readonly options: ConfigurationOptions;
  /** The extensions that the lookup is registered for, where the framework goes by extension. */
  readonly extensions?: readonly string[];
  /** Templates that are loaded by their file names, as in `Template(filename=…)`. */
  readonly files?: readonly string[];
  /** Whether the lookup takes `package:path`, and so reaches templates outside its roots. */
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

export interface FileSpan {
  readonly path: string;
  readonly span: Span;
}

export interface NamedLocation extends FileSpan {
  readonly name: string;
}

/** A string in a Python file that names a template. The span leaves out the quotes. */
export interface TemplateMention {
  readonly span: Span;
  readonly reference: string;
  readonly template: string | undefined;
  /** From Pyramid's `template#def.mako`. */
  readonly def?: string;
}

/** A place in Python that renders a template, with the context variables that its file passes. */
export interface View extends FileSpan {
  readonly variables: readonly ViewVariable[];
  /** Whether all that the place passes is known, in this file and in others. */
  readonly isComplete: boolean;
}

export interface MissingTemplate {
  readonly span: Span;
  readonly reference: string;
  /** The names, written in the same style, of the templates that do exist. */
  readonly alternatives: readonly string[];
}

export interface ViewVariable {
  readonly name: string;
  /** The key or keyword, in the view's file. */
  readonly span: Span;
  /** The expression that is passed. A variable that the framework supplies has none. */
  readonly value?: FileSpan;
}

/** A name that a framework gives to a template. */
export interface InjectedName {
  readonly name: string;
  readonly description: string;
  readonly location?: FileSpan;
  readonly members?: readonly NamedLocation[];
  /** The expressions that give it its value, and so its type. */
  readonly values?: readonly FileSpan[];
  /** Where there is no such expression: Python statements that declare the name with its type. */
  readonly declaration?: string;
  /** In place of either, where it is an object that anything may add attributes to. */
  readonly object?: OpenObject;
}

export interface OpenObject {
  /** The dotted name of its class, or `''`. */
  readonly className: string;
  readonly attributes: () => readonly AddedAttribute[];
}

/** An attribute that the project's code adds to an object from outside its class. */
export interface AddedAttribute extends NamedLocation {
  /** The values of a property and of a method are functions that take the object first. */
  readonly kind: 'value' | 'property' | 'method';
  readonly values: readonly FileSpan[];
}

/** A framework's named URLs. The costly parts are functions, so they run on demand. */
export interface Router {
  /** The framework's word for one. */
  readonly noun: 'route' | 'endpoint';
  readonly functions: () => readonly RouteFunction[];
  readonly table: () => RouteTable;
}

/** A function or method that takes the name of a route. */
export interface RouteFunction {
  readonly name: string;
  readonly keyword: string;
  /** The route may also be the first positional argument. */
  readonly isFirst?: boolean;
  /** The project has chosen this name, so a method of the same name is something else. */
  readonly isAlias?: boolean;
}

export interface RouteTable {
  readonly routes: readonly Route[];
  /** False if more may be added under computed names, or by a package that we cannot see. */
  readonly isComplete: boolean;
}

export interface Route extends NamedLocation {
  /** Its URL, as written where it is added. */
  readonly pattern?: string;
}

/** A pyramid_layout panel. */
export interface Panel extends NamedLocation {
  readonly template?: string;
}
