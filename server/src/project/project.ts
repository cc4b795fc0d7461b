import { isFragment, type Attribute } from '../compiler/mako/tree';
import { isConfigurationFile, type ConfigurationDiagnostic } from './configuration/configurations';
import type { ConfigurationOptions } from './configuration/keys';
import { explainLayers, type ExplainedSetting } from './configuration/merge';
import type { DataText } from './encoding/data-file';
import type { DecodedTemplate } from './encoding/template';
import type { FileSystem } from './file-system';
import { readAhead, type Progress } from './index/indexing';
import { Knowledge } from './knowledge';
import { hostLanguageByName } from './languages';
import { distinct, distinctBy } from '../util/lists';
import { namesMainTemplate, patternsOf } from './lookup/dynamic';
import type { Resolution } from './lookup/resolver';
import { baseName, childPath, isInside, joinPath, parentOf, relativePath } from '../util/paths';
import type { InjectedName, Panel, TemplateMention, View } from './python-side';
import { importRootOf } from '../application/python/modules';
import type { Language, Settings } from './settings';
import type { Skipped } from './skipped';

export type { Resolution };

export interface ProjectOptions {
  readonly files: FileSystem;
  readonly folders: readonly string[];
  /** The `makoPlim` section of the editor's settings, with only the keys that the user set. */
  readonly editorSettings?: unknown;
  /** From the command line, with absolute paths. They win over everything. */
  readonly overrides?: ConfigurationOptions;
  /** With these, any other key under `rules` is reported. */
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

/** What changes in here never bears on a template. */
const UNWATCHED = /\/(\.git|\.hg|node_modules|__pycache__)\//;
/** A path through more linked folders than this is replaced by the direct one. */
const MOST_LINKED_FOLDERS = 2;

/** Answers which files are templates, which settings govern them, and where their references lead. */
export class Project {
  readonly files: FileSystem;
  private readonly known: Knowledge;
  private readonly listeners: ((change: FileChange) => void)[] = [];
  private indexing?: Promise<void>;

  constructor({ files, folders, editorSettings, overrides, ruleCodes }: ProjectOptions) {
    this.files = files;
    this.known = new Knowledge(files, overrides, ruleCodes);
    this.known.stated.folders = folders;
    this.known.stated.setEditorSettings(editorSettings);
  }

  // Changes

  open(path: string, text: string, language?: Language): void {
    this.edit(path, () => this.known.documents.open(path, text, language));
  }

  close(path: string): void {
    this.edit(path, () => this.known.documents.close(path));
  }

  /** Files or folders that were written, made or removed on disk. */
  filesChanged(changed: readonly string[]): void {
    const watched = changed.filter((path) => !UNWATCHED.test(path));
    const paths = distinct(watched.flatMap((path) => this.known.tree.links.affectedBy(path)));
    if (paths.length > 0) this.announce(paths, this.known.diskChanged(paths));
  }

  setFolders(folders: readonly string[]): void {
    this.known.stated.folders = folders;
    this.indexing = undefined;
    this.announce([], true);
  }

  setEditorSettings(settings: unknown): void {
    this.known.stated.setEditorSettings(settings);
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
    this.known.discovery.isInHurry = true;
    this.indexing = readAhead(this.known, this.known.stated.folders, progress, () => this.settle());
    return this.indexing;
  }

  // Files

  isOpen(path: string): boolean {
    return this.known.documents.isOpen(path);
  }

  exists(path: string): boolean {
    return this.known.documents.exists(path);
  }

  /** Equal for all the paths that symbolic links give one file. */
  realPath(path: string): string {
    return this.known.tree.links.realPath(path);
  }

  /** `path`, and then the other paths of its file. Mako takes each for a template of its own. */
  pathsOf(path: string): string[] {
    return this.known.tree.links.pathsOf(path);
  }

  /** The real path, but below a workspace folder it starts as that folder does, which may be a link. */
  canonicalPath(path: string): string {
    const real = this.realPath(path);
    const folder = this.known.stated.folders.find((each) => isInside(this.realPath(each), real));
    return folder ? joinPath(folder, relativePath(this.realPath(folder), real)) : real;
  }

  /** The path to show a file under: the canonical one, unless that lies outside the workspace. */
  shownPath(path: string): string {
    const canonical = this.canonicalPath(path);
    return this.known.stated.workspaceOf(canonical) ? canonical : path;
  }

  read(path: string): DecodedTemplate | undefined {
    return this.known.documents.template(path, this.settingsFor(path).inputEncoding);
  }

  /** Any text file, however it was saved. */
  readData(path: string): DataText | undefined {
    return this.known.documents.data(path);
  }

  languageOf(path: string): Language | undefined {
    return this.known.languageOf(path);
  }

  hostLanguageOf(path: string): string {
    return hostLanguageByName(path) ?? 'html';
  }

  isExcluded(path: string): boolean {
    return this.known.stated.matches('exclude', path);
  }

  /** Those below one folder, or else those of the workspace and the open ones. */
  templates(folder?: string): string[] {
    this.settle();
    return this.filesIn(folder)
      .filter((path) => this.isListable(path))
      .sort();
  }

  /** Whether `templates` lists this file, if it is among `filesIn`. */
  isListable(path: string): boolean {
    return !this.isExcluded(path) && this.languageOf(path) !== undefined;
  }

  /** Files of every kind: those below one folder, or else those of the workspace and the open ones. */
  filesIn(folder?: string): string[] {
    const { tree, stated, documents } = this.known;
    const open = documents.openPaths().filter((path) => !folder || isInside(folder, path));
    return distinct([
      ...(folder ? [folder] : stated.folders).flatMap((each) => tree.filesBelow(each)),
      ...open,
    ]);
  }

  /** The folders that `filesIn` looks in, outer ones first. */
  foldersIn(folder: string): string[] {
    return [...this.known.tree.foldersBelow(folder)];
  }

  /** The unreadable folders below these, and the files that questions so far had to leave unread. */
  skipped(folders = this.known.stated.folders): Skipped[] {
    const { tree, documents } = this.known;
    const all = [...folders.flatMap((each) => tree.unreadableBelow(each)), ...documents.skipped()];
    return distinctBy(all, ({ path }) => path).filter(
      ({ path, kind }) => !this.isExcluded(kind === 'folder' ? childPath(path, '*') : path),
    );
  }

  // Settings

  settingsFor(path: string): Settings {
    return this.known.placements.of(path).settings();
  }

  explain(path: string): Explanation {
    const settings = explainLayers(this.known.placements.of(path).layers());
    return {
      path,
      language: this.languageOf(path),
      hostLanguage: this.hostLanguageOf(path),
      settings,
    };
  }

  /** The faults of the configuration files that govern these paths, or else of all in the workspace. */
  configurationDiagnostics(paths?: readonly string[]): ConfigurationDiagnostic[] {
    const { stated, discovery, documents } = this.known;
    const all = () => [
      ...stated.folders.map((folder) => `${folder}/*`),
      ...documents.openPaths(),
      ...(discovery.isInHurry ? [] : this.filesIn().filter(isConfigurationFile)),
    ];
    return stated.configurations.diagnostics(paths ?? all());
  }

  /** The lookup roots that the user or the project's code states, without those that we guess. */
  statedRootsOf(template: string): readonly string[] {
    return this.known.placements.of(template).statedRoots;
  }

  /** The folder of the governing configuration file, else the top of the template's project. */
  rootOf(template: string): string {
    const configuration = this.known.stated.configurations.governing(template);
    return configuration ? parentOf(configuration.path) : this.known.discovery.rootOf(template);
  }

  // References

  resolveTemplate(from: string, reference: string): string | undefined {
    return this.withFewLinks(this.known.resolver.resolve(from, reference)).paths[0];
  }

  resolveFileAttribute(from: string, attribute: Attribute): Resolution {
    const { resolver, links } = this.known;
    if (!attribute.parts?.some(isFragment))
      return this.withFewLinks(resolver.resolve(from, attribute.value.text));
    const paths = [
      ...(namesMainTemplate(attribute) ? links.layouts(from).filter((path) => path !== from) : []),
      ...patternsOf(attribute).flatMap((pattern) => resolver.matching(from, pattern)),
    ];
    return this.withFewLinks({ paths: distinct(paths), dynamic: true, external: false });
  }

  /** A `file=` value that leads from one template to another, in the style of `like` if it can be. */
  referenceTo(from: string, target: string, like = ''): string | undefined {
    return this.known.resolver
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
    const reachable = this.known.resolver.filesInReach(from);
    return choose(reachable.filter((path) => path !== from && this.languageOf(path))).flatMap(
      (path) => {
        const reference = this.referenceTo(from, path, like);
        return reference === undefined ? [] : { reference, path };
      },
    );
  }

  // The Python side

  resolveModule(from: string, dottedName: string): string | undefined {
    const { modules } = this.known.discovery.surveyOf(from).codebase;
    return modules.file(from, dottedName) ?? modules.fileAbove(from, dottedName);
  }

  /** The modules in a package; with no package named, the project's own at the top. */
  modulesIn(from: string, packageName: string): string[] {
    const { modules } = this.known.discovery.surveyOf(from).codebase;
    if (!packageName) return distinct(modules.namesIn(this.modulePaths(from)));
    const file = this.resolveModule(from, packageName);
    return file && baseName(file) === '__init__.py' ? modules.namesIn([parentOf(file)]) : [];
  }

  /** The folders that the project's own Python modules are imported from. */
  modulePaths(template: string): string[] {
    const { discovery, tree } = this.known;
    const own = discovery.ownModulePath(discovery.surveyOf(template).codebase);
    return distinct([this.rootOf(template), ...own, importRootOf(tree, template)]);
  }

  /** Those of the template's project. */
  pythonFiles(template: string): string[] {
    const { files } = this.known.discovery.surveyOf(template).codebase;
    return files.filter((path) => path.endsWith('.py'));
  }

  templateMentions(pythonPath: string): TemplateMention[] {
    return this.known.links.mentions(pythonPath);
  }

  /** The places that render this very template, leaving aside inheritance and includes. */
  viewsOf(template: string): View[] {
    return this.known.links.views(template);
  }

  /** Those that pass one of these names. Far cheaper, but blind to what another module builds. */
  viewsPassing(template: string, names: readonly string[]): View[] {
    return this.known.links.viewsPassing(template, names);
  }

  injectedNames(template: string): InjectedName[] {
    return this.known.links.injectedNames(template);
  }

  panels(template: string): Panel[] {
    return this.known.links.panels(template);
  }

  /** A cycle of links gives a file endless paths, and a template may lead from each to the next. */
  private withFewLinks(resolution: Resolution): Resolution {
    const { tree, stated } = this.known;
    if (resolution.paths.every((path) => this.realPath(path) === path)) return resolution;
    const paths = resolution.paths.map((path) => {
      const count = tree.links.countBelow(stated.workspaceOf(path) ?? '/', parentOf(path));
      if (count <= MOST_LINKED_FOLDERS) return path;
      return childPath(this.canonicalPath(parentOf(path)), baseName(path));
    });
    return { ...resolution, paths: distinct(paths) };
  }

  private edit(path: string, change: () => void): void {
    const { documents } = this.known;
    const paths = this.pathsOf(path);
    const existed = documents.exists(path);
    const listedAs = this.listedLanguage(path);
    change();
    const bearsOnOthers = this.known.textChanged(paths) || documents.exists(path) !== existed;
    this.announce(paths, bearsOnOthers || this.listedLanguage(path) !== listedAs);
  }

  /** A file that Git ignores, or that lies outside the workspace, counts only while it is open. */
  private listedLanguage(path: string): Language | undefined {
    const { tree, stated, documents } = this.known;
    const isListed =
      documents.isOpen(path) || stated.folders.some((root) => tree.reaches(root, path));
    return isListed ? this.languageOf(path) : undefined;
  }

  /** Ends the time of provisional answers. */
  private settle(): void {
    const { discovery } = this.known;
    discovery.isInHurry = false;
    if (discovery.hasProvisional) this.announce([], true);
  }

  private announce(paths: string[], structural: boolean): void {
    if (structural) this.known.reconsider();
    for (const listener of this.listeners) listener({ paths, structural });
  }
}
