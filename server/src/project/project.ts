import { isFragment, type Attribute } from '../compiler/mako/tree';
import { distinct, distinctBy } from '../util/lists';
import { baseName, childPath, isInside, joinPath, parentOf, relativePath } from '../util/paths';
import { isConfigurationFile, type ConfigurationDiagnostic } from './configuration/configurations';
import type { ConfigurationOptions } from './configuration/keys';
import { explainLayers, type ExplainedSetting } from './configuration/merge';
import type { DataText } from './encoding/data-file';
import type { DecodedTemplate } from './encoding/template';
import type { FileSystem, Skipped } from './file-system';
import { hostLanguageByName } from './languages';
import { namesMainTemplate, patternsOf } from './lookup/dynamic';
import { importRootOf } from './lookup/modules';
import type { Resolution } from './lookup/template-lookup';
import { ProjectState, readAhead, type Progress } from './project-state';
import type {
  Application,
  ApplicationInputs,
  FileSpan,
  InjectedName,
  MissingTemplate,
  Panel,
  Router,
  TemplateMention,
  View,
} from './python-side';
import type { Language, Settings } from './settings';

export type { Resolution };

export interface ProjectOptions {
  readonly files: FileSystem;
  readonly folders: readonly string[];
  /** The `makoPlim` section of the editor's settings, with only the keys that the user set. */
  readonly editorSettings?: unknown;
  /** Options from the command line, with absolute paths. They win over all others. */
  readonly overrides?: ConfigurationOptions;
  /** The known rule codes. If they are given, any other key under `rules` is reported. */
  readonly ruleCodes?: readonly string[];
}

export interface FileChange {
  readonly paths: string[];
  /** Lookups or settings may now differ. */
  readonly structural: boolean;
}

export interface Explanation {
  readonly path: string;
  readonly language?: Language;
  readonly hostLanguage: string;
  readonly settings: readonly ExplainedSetting[];
}

/** Changes in these folders never affect a template. */
const UNWATCHED = /\/(\.git|\.hg|node_modules|__pycache__)\//;
/** A path through more linked folders than this is replaced by the direct one. */
const MAX_LINKED_FOLDERS = 2;

/** Answers which files are templates, which settings govern them, and where their references lead. */
export class Project {
  readonly files: FileSystem;
  private readonly state: ProjectState;
  private readonly listeners: ((change: FileChange) => void)[] = [];
  private indexing?: Promise<void>;

  /** `createProject` in `application/` supplies the second argument. */
  constructor(
    options: ProjectOptions,
    readApplication: (inputs: ApplicationInputs) => Application,
  ) {
    this.files = options.files;
    this.state = new ProjectState(options, readApplication);
  }

  // Changes

  open(path: string, text: string, language?: Language): void {
    this.edit(path, () => this.state.documents.open(path, text, language));
  }

  close(path: string): void {
    this.edit(path, () => this.state.documents.close(path));
  }

  /** Files or folders that were written, made or removed on disk. */
  filesChanged(changed: readonly string[]): void {
    const watched = changed.filter((path) => !UNWATCHED.test(path));
    const paths = distinct(watched.flatMap((path) => this.state.tree.links.affectedBy(path)));
    if (paths.length > 0) this.announce(paths, this.state.diskChanged(paths));
  }

  setFolders(folders: readonly string[]): void {
    this.state.stated.folders = folders;
    this.indexing = undefined;
    this.announce([], true);
  }

  setEditorSettings(settings: unknown): void {
    this.state.stated.setEditorSettings(settings);
    this.announce([], true);
  }

  onDidChange(listener: (change: FileChange) => void): void {
    this.listeners.push(listener);
  }

  /**
   * Reads the workspace in the background. No question needs this first, but until it is far
   * enough, a large project is answered from the files nearby, and a change is announced after.
   */
  index(progress: Progress = () => undefined): Promise<void> {
    if (this.indexing) return this.indexing;
    this.state.discovery.allowsProvisional = true;
    this.indexing = readAhead(this.state, progress, () => this.endProvisional());
    return this.indexing;
  }

  // Files

  isOpen(path: string): boolean {
    return this.state.documents.isOpen(path);
  }

  exists(path: string): boolean {
    return this.state.documents.exists(path);
  }

  /** The path without symbolic links, which is equal for all the paths of one file. */
  realPath(path: string): string {
    return this.state.tree.links.realPath(path);
  }

  /** `path`, and then the other paths of its file. Mako takes each for a template of its own. */
  pathsOf(path: string): string[] {
    return this.state.tree.links.pathsOf(path);
  }

  /** The real path, but below a workspace folder it starts as that folder does, which may be a link. */
  canonicalPath(path: string): string {
    const real = this.realPath(path);
    const folder = this.state.stated.folders.find((each) => isInside(this.realPath(each), real));
    return folder ? joinPath(folder, relativePath(this.realPath(folder), real)) : real;
  }

  /** The path to show a file under: the canonical one, unless that lies outside the workspace. */
  shownPath(path: string): string {
    const canonical = this.canonicalPath(path);
    return this.state.stated.workspaceOf(canonical) ? canonical : path;
  }

  read(path: string): DecodedTemplate | undefined {
    return this.state.documents.template(path, this.settingsFor(path).inputEncoding);
  }

  /** Any text file, however it was saved. */
  readData(path: string): DataText | undefined {
    return this.state.documents.data(path);
  }

  languageOf(path: string): Language | undefined {
    return this.state.languageOf(path);
  }

  hostLanguageOf(path: string): string {
    return hostLanguageByName(path) ?? 'html';
  }

  isExcluded(path: string): boolean {
    return this.state.stated.matches('exclude', path);
  }

  /** The templates below one folder, or else those of the workspace and those that are open. */
  templates(folder?: string): string[] {
    this.endProvisional();
    return this.filesIn(folder)
      .filter((path) => this.isListable(path))
      .sort();
  }

  /** Whether a file is a template and is not excluded. */
  isListable(path: string): boolean {
    return !this.isExcluded(path) && this.languageOf(path) !== undefined;
  }

  /** Files of every kind: those below one folder, or else those of the workspace and the open ones. */
  filesIn(folder?: string): string[] {
    const { tree, stated, documents } = this.state;
    const open = documents.openPaths().filter((path) => !folder || isInside(folder, path));
    return distinct([
      ...(folder ? [folder] : stated.folders).flatMap((each) => tree.filesBelow(each)),
      ...open,
    ]);
  }

  /** The folders that `filesIn` looks in, outer ones first. */
  foldersIn(folder: string): string[] {
    return [...this.state.tree.foldersBelow(folder)];
  }

  /** The unreadable folders below these, and the files that questions so far had to leave unread. */
  skipped(folders = this.state.stated.folders): Skipped[] {
    const { tree, documents } = this.state;
    const all = [...folders.flatMap((each) => tree.unreadableBelow(each)), ...documents.skipped()];
    return distinctBy(all, ({ path }) => path).filter(
      ({ path, kind }) => !this.isExcluded(kind === 'folder' ? childPath(path, '*') : path),
    );
  }

  // Settings

  settingsFor(path: string): Settings {
    return this.state.lookupConfigs.of(path).settings();
  }

  /** The `types` setting alone, which unlike `settingsFor` needs no discovery. */
  checksTypes(path: string): boolean | undefined {
    return this.state.stated.layersOf(path).find(({ options }) => options.types !== undefined)
      ?.options.types;
  }

  explain(path: string): Explanation {
    const settings = explainLayers(this.state.lookupConfigs.of(path).layers());
    return {
      path,
      language: this.languageOf(path),
      hostLanguage: this.hostLanguageOf(path),
      settings,
    };
  }

  /**
   * The diagnostics of the configuration files that govern these paths, or else of all in the
   * workspace.
   */
  configurationDiagnostics(paths?: readonly string[]): ConfigurationDiagnostic[] {
    const { stated, discovery, documents } = this.state;
    const all = () => [
      ...stated.folders.map((folder) => `${folder}/*`),
      ...documents.openPaths(),
      ...(discovery.allowsProvisional ? [] : this.filesIn().filter(isConfigurationFile)),
    ];
    return stated.configurations.diagnostics(paths ?? all());
  }

  /** The lookup roots that the user or the project's code states, without those that we guess. */
  statedRootsOf(template: string): readonly string[] {
    return this.state.lookupConfigs.of(template).statedRoots;
  }

  /** The folder of the governing configuration file, else the top of the template's project. */
  rootOf(template: string): string {
    const configuration = this.state.stated.configurations.governing(template);
    return configuration ? parentOf(configuration.path) : this.state.discovery.rootOf(template);
  }

  // References

  resolveTemplate(from: string, reference: string): string | undefined {
    return this.withFewLinks(this.state.lookup.resolve(from, reference)).paths[0];
  }

  resolveFileAttribute(from: string, attribute: Attribute): Resolution {
    const { lookup, views } = this.state;
    if (!attribute.parts?.some(isFragment))
      return this.withFewLinks(lookup.resolve(from, attribute.value.text));
    const paths = [
      ...(namesMainTemplate(attribute) ? views.layouts(from).filter((path) => path !== from) : []),
      ...patternsOf(attribute).flatMap((pattern) => lookup.matching(from, pattern)),
    ];
    return this.withFewLinks({ paths: distinct(paths), dynamic: true, external: false });
  }

  /** A `file=` value that leads from one template to another, in the style of `like` if it can be. */
  referenceTo(from: string, target: string, like = ''): string | undefined {
    return this.state.lookup
      .referencesTo(from, target, like)
      .find((reference) => this.resolveTemplate(from, reference) === target);
  }

  /**
   * A reference to each template that `from` can reach, in the style of `like` where it can be.
   * `choose` narrows the templates down before their references are worked out.
   */
  referencesFrom(
    from: string,
    like = '',
    choose = (paths: string[]) => paths,
  ): { reference: string; path: string }[] {
    const reachable = this.state.lookup.filesInReach(from);
    return choose(reachable.filter((path) => path !== from && this.languageOf(path))).flatMap(
      (path) => {
        const reference = this.referenceTo(from, path, like);
        return reference === undefined ? [] : { reference, path };
      },
    );
  }

  // The Python side

  resolveModule(from: string, dottedName: string): string | undefined {
    const { modules } = this.state.discovery.setupOf(from).codebase;
    return modules.file(from, dottedName) ?? modules.fileAbove(from, dottedName);
  }

  /** The modules in a package; with no package named, the project's own at the top. */
  modulesIn(from: string, packageName: string): string[] {
    const { modules } = this.state.discovery.setupOf(from).codebase;
    if (!packageName) return distinct(modules.namesIn(this.modulePaths(from)));
    const file = this.resolveModule(from, packageName);
    return file && baseName(file) === '__init__.py' ? modules.namesIn([parentOf(file)]) : [];
  }

  /** The folders that the project's own Python modules are imported from. */
  modulePaths(template: string): string[] {
    const { discovery, tree } = this.state;
    const own = discovery.modulePathOf(template);
    return distinct([this.rootOf(template), ...own, importRootOf(tree, template)]);
  }

  /** The `site-packages` folders of the project's virtual environments. */
  libraryPaths(template: string): string[] {
    return this.state.discovery.libraryPathOf(template);
  }

  /** The Python files of the template's project. */
  pythonFiles(template: string): string[] {
    const { files } = this.state.discovery.setupOf(template).codebase;
    return files.filter((path) => path.endsWith('.py'));
  }

  templateMentions(pythonPath: string): TemplateMention[] {
    return this.state.views.mentions(pythonPath);
  }

  /** The places that render this very template, leaving aside inheritance and includes. */
  viewsOf(template: string): View[] {
    return this.state.views.of(template);
  }

  /**
   * The views that pass one of these names. Far cheaper than `viewsOf`, but misses what another
   * module builds.
   */
  viewsPassing(template: string, names: readonly string[]): View[] {
    return this.state.views.passing(template, names);
  }

  /** The views that surely render this very template and write its file name out. */
  viewsNaming(template: string): View[] {
    return this.state.views.naming(template);
  }

  /** A place that may render this very template with variables that `viewsOf` does not list. */
  unknownRendererOf(template: string): FileSpan | undefined {
    return this.state.views.unknownRenderer(template);
  }

  /** Every name that frameworks give a template. Undefined if there may be others. */
  addedNames(template: string): string[] | undefined {
    return this.state.views.addedNames(template);
  }

  missingTemplates(pythonPath: string): MissingTemplate[] {
    return this.state.views.missingTemplates(pythonPath);
  }

  injectedNames(template: string): InjectedName[] {
    return this.state.views.injectedNames(template);
  }

  routers(template: string): Router[] {
    return this.state.discovery.setupOf(template).routers();
  }

  panels(template: string): Panel[] {
    return this.state.views.panels(template);
  }

  /**
   * Shortens paths through many linked folders. A cycle of links would otherwise give a file
   * endless paths.
   */
  private withFewLinks(resolution: Resolution): Resolution {
    const { tree, stated } = this.state;
    if (resolution.paths.every((path) => this.realPath(path) === path)) return resolution;
    const paths = resolution.paths.map((path) => {
      const count = tree.links.countBelow(stated.workspaceOf(path) ?? '/', parentOf(path));
      if (count <= MAX_LINKED_FOLDERS) return path;
      return childPath(this.canonicalPath(parentOf(path)), baseName(path));
    });
    return { ...resolution, paths: distinct(paths) };
  }

  private edit(path: string, change: () => void): void {
    const { documents } = this.state;
    const paths = this.pathsOf(path);
    const existed = documents.exists(path);
    const listedAs = this.listedLanguage(path);
    change();
    const affectsOthers = this.state.textChanged(paths) || documents.exists(path) !== existed;
    this.announce(paths, affectsOthers || this.listedLanguage(path) !== listedAs);
  }

  /** A file that Git ignores, or that lies outside the workspace, counts only while it is open. */
  private listedLanguage(path: string): Language | undefined {
    const { tree, stated, documents } = this.state;
    const isListed =
      documents.isOpen(path) || stated.folders.some((root) => tree.reaches(root, path));
    return isListed ? this.languageOf(path) : undefined;
  }

  /**
   * Stops answering from nearby files only, and announces a change if any answer was made that way.
   */
  private endProvisional(): void {
    const { discovery } = this.state;
    discovery.allowsProvisional = false;
    if (discovery.hasProvisional) this.announce([], true);
  }

  private announce(paths: string[], structural: boolean): void {
    if (structural) this.state.clearResults();
    for (const listener of this.listeners) listener({ paths, structural });
  }
}
