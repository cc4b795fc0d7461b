import type { StatedOptions } from '../../project/configuration/stated';
import type { Documents } from '../../project/documents';
import type { FileTree } from '../../project/index/file-tree';
import { isPythonProject, projectRootOf } from '../../project/index/project-root';
import {
  importRootOf,
  installedPackageFolders,
  moduleNameOf,
  Modules,
} from '../../project/lookup/modules';
import type { ApplicationInputs, Discovery } from '../../project/python-side';
import { distinct } from '../../util/lists';
import { once, remember } from '../../util/memo';
import { ancestorsOf, childPath, isInside, parentOf } from '../../util/paths';
import { settingsModule } from '../frameworks/django-settings';
import { describesTheme } from '../frameworks/themes';
import type { PythonFile } from '../python/file';
import { Codebase } from './codebase';
import { DiscoveredSetup } from './setup';
import { isSourceFile, SourceFiles } from './source-files';

/** Up to this many files, reading a whole project does not hold up the first answer. */
const SMALL_PROJECT = 600;
/** Names of folders that often hold a project's settings. */
const SETTINGS_FOLDERS = ['config', 'conf', 'settings'];
/**
 * Discovery nearly always parses a file that matches this, so the index parses it ahead of time.
 */
const SETS_MAKO_UP = /TemplateLookup\(|mako\.(directories|template)|add_static_view/;

/** Reads a project's Python, without running it, when one of its files is first asked about. */
export class StaticDiscovery implements Discovery {
  readonly sources: SourceFiles;
  allowsProvisional = false;
  private readonly tree: FileTree;
  private readonly documents: Documents;
  private readonly stated: StatedOptions;
  private readonly roots = new Map<string, string>();
  private readonly setups = new Map<string, DiscoveredSetup>();
  private readonly provisional = new Map<string, DiscoveredSetup>();
  private readonly imports = new Map<string, string | undefined>();
  private readonly imported = new Set<string>();
  /** The key is a project's list of files, so an entry ends when the project changes. */
  private readonly modulePaths = new WeakMap<readonly string[], string[]>();

  constructor({ tree, documents, stated }: ApplicationInputs) {
    this.tree = tree;
    this.documents = documents;
    this.stated = stated;
    this.sources = new SourceFiles(documents, {
      load: (from, name) => this.load(from, name),
      nameOf: (path) => moduleNameOf(tree, path),
    });
  }

  get hasProvisional(): boolean {
    return this.provisional.size > 0;
  }

  rootOf(path: string): string {
    return remember(this.roots, parentOf(path), () => {
      const workspace = this.stated.workspaceOf(path);
      const usable = workspace && !this.tree.isShared(workspace) ? workspace : undefined;
      return projectRootOf(this.tree, parentOf(path), usable);
    });
  }

  setupOf(path: string): DiscoveredSetup {
    const root = this.rootOf(path);
    const known = this.setups.get(root);
    if (known) return known;
    if (this.allowsProvisional && (this.provisional.has(parentOf(path)) || !this.isSmall(root))) {
      const near = () =>
        new DiscoveredSetup(this.codebase(root, this.filesAround(path, root)), true);
      return remember(this.provisional, parentOf(path), near);
    }
    const files = this.tree.isShared(root) ? [] : this.tree.filesBelow(root);
    return remember(this.setups, root, () => new DiscoveredSetup(this.codebase(root, files)));
  }

  *setupsAround(path: string): Generator<DiscoveredSetup> {
    const workspace = this.stated.workspaceOf(path);
    const root = this.rootOf(path);
    yield this.setupOf(path);
    const isNested = workspace && root !== workspace && isInside(workspace, root);
    if (isNested && !this.tree.isShared(workspace)) yield* this.setupsAround(root);
  }

  libraryPathOf(path: string): string[] {
    return this.installed(this.rootOf(path));
  }

  modulePathOf(path: string): string[] {
    return this.ownModulePath(this.setupOf(path).codebase);
  }

  /** The folders that the project's own modules are imported from. */
  private ownModulePath({ root, files }: Pick<Codebase, 'root' | 'files'>): string[] {
    return remember(this.modulePaths, files, () => this.findModulePath(root, files));
  }

  private findModulePath(root: string, files: readonly string[]): string[] {
    const workspaces = this.stated.folders.filter((folder) => !this.tree.isShared(folder));
    const neighbours = workspaces
      .flatMap((folder) => this.tree.subfolders(folder))
      .filter((folder) => isPythonProject(this.tree, folder));
    const withSource = (folder: string) => [folder, childPath(folder, 'src')];
    return distinct([
      ...withSource(root),
      ...files
        .filter((path) => path.endsWith('/__init__.py'))
        .map((path) => importRootOf(this.tree, path)),
      ...[...workspaces, ...neighbours].flatMap(withSource),
    ]).filter((folder) => this.tree.isFolder(folder));
  }

  isSourceFile(path: string): boolean {
    return isSourceFile(path);
  }

  prefetch(path: string): void {
    const file = this.sources.ifRelevant(path);
    if (file && path.endsWith('.py') && SETS_MAKO_UP.test(file.text)) file.excerpt();
  }

  refresh(paths: readonly string[]): boolean {
    const { sources, imported } = this;
    const wasUsed = paths.some(
      (path) => sources.wasRelevant(path) || imported.has(path) || describesTheme(path),
    );
    for (const path of paths) sources.forgetFile(path);
    const relevant = paths.filter((path) => sources.ifRelevant(path, true));
    return wasUsed || relevant.length > 0;
  }

  forget(isChanged: (path: string) => boolean): void {
    this.sources.forget(isChanged);
  }

  clear(): void {
    for (const cache of [this.roots, this.setups, this.provisional, this.imports]) cache.clear();
    this.imported.clear();
  }

  private codebase(root: string, files: readonly string[]): Codebase {
    const { tree, documents, sources } = this;
    const searchPath = once(() => [
      ...this.ownModulePath({ root, files }),
      ...this.installed(root),
    ]);
    return new Codebase(root, files, {
      tree,
      documents,
      modules: new Modules(tree, documents, searchPath),
      ifRelevant: (path, isDetailed) =>
        isSourceFile(path) && !this.stated.matches('exclude', path)
          ? sources.ifRelevant(path, isDetailed)
          : undefined,
    });
  }

  private installed(root: string): string[] {
    const inside = childPath(root, '*');
    const { python } =
      this.stated.layersOf(inside).find(({ options }) => options.python)?.options ?? {};
    const folders = distinct([root, this.stated.workspaceOf(root) ?? root]);
    const own = folders.filter((folder) => !this.tree.isShared(folder));
    return installedPackageFolders(this.tree, this.documents, own, python);
  }

  /**
   * Loads an imported module, unless it is a library's: those are large and say nothing of the
   * project.
   */
  private load(from: string, name: string): PythonFile | undefined {
    const path = remember(this.imports, `${parentOf(from)}\0${name}`, () => {
      const { codebase } = this.setupOf(from);
      return name === 'django.conf.settings'
        ? settingsModule(codebase)
        : codebase.modules.file(from, name);
    });
    if (!path || /\/(site|dist)-packages\//.test(path)) return undefined;
    this.imported.add(path);
    return this.sources.python(path);
  }

  private isSmall(root: string): boolean {
    let count = 0;
    for (const files of this.tree.isShared(root) ? [] : this.tree.walk(root)) {
      count += files.length + 1;
      if (count > SMALL_PROJECT) return false;
    }
    return true;
  }

  private filesAround(path: string, root: string): string[] {
    const above = ancestorsOf(path).filter((folder) => isInside(root, folder));
    const beside = above.flatMap((folder) =>
      SETTINGS_FOLDERS.map((name) => childPath(folder, name)),
    );
    return distinct([...above, ...beside]).flatMap((folder) => this.tree.filesIn(folder));
  }
}
