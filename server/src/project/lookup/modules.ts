/** Finds the files of Python modules and packages, in the project and in its environments. */
import {
  ancestorsOf,
  baseName,
  childPath,
  isAbsolute,
  joinPath,
  normalizePath,
  parentOf,
  relativePath,
} from '../../util/paths';
import type { Documents } from '../documents';
import type { FileTree } from '../index/file-tree';

export class Modules {
  constructor(
    private readonly tree: FileTree,
    private readonly documents: Documents,
    /** The folders to search after the one that holds the importing file's own package. */
    private readonly searchPath: () => readonly string[],
  ) {}

  /** The module's file: `name.py`, or a package's `__init__.py`. */
  file(from: string, dottedName: string): string | undefined {
    return this.firstModule(this.stems(from, dottedName));
  }

  /** Looks for the module in the folders above `from`, since a script may be run in any of them. */
  fileAbove(from: string, dottedName: string): string | undefined {
    if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(dottedName)) return undefined;
    const folders = ancestorsOf(from).filter((folder) => !this.tree.isShared(folder));
    return this.firstModule(folders.map((folder) => joinPath(folder, ...dottedName.split('.'))));
  }

  /** The folder that `package:path` counts from. For a module, that is the folder it is in. */
  folder(from: string, dottedName: string): string | undefined {
    const file = this.file(from, dottedName);
    if (file) return parentOf(file);
    return this.stems(from, dottedName).find((stem) => this.tree.isFolder(stem));
  }

  /** The file or folder that `package:path` names, whether or not it exists in that package. */
  asset(from: string, specification: string): string | undefined {
    const [, name, path = ''] = ASSET_SPECIFICATION.exec(specification) ?? [];
    const folder = name && this.folder(from, name);
    return folder && joinPath(folder, path);
  }

  /** The modules and packages that lie directly in these folders. */
  namesIn(folders: readonly string[]): string[] {
    return folders.flatMap((folder) =>
      [...this.tree.entries(folder).values()].flatMap(({ name, kind }) => {
        const module = kind === 'file' ? MODULE_FILE.exec(name)?.[1] : undefined;
        const isPackage = kind === 'folder' && this.tree.isPackage(childPath(folder, name));
        return module ?? (isPackage && !name.includes('.') ? name : []);
      }),
    );
  }

  /** The name of the outermost package that a file is in. */
  packageOf(path: string): string | undefined {
    const [name, ...rest] = relativePath(importRootOf(this.tree, path), path).split('/');
    return rest.length > 0 ? name : undefined;
  }

  private firstModule(stems: readonly string[]): string | undefined {
    return stems
      .flatMap((stem) => [childPath(stem, '__init__.py'), `${stem}.py`])
      .find((path) => this.documents.exists(path));
  }

  private stems(from: string, dottedName: string): string[] {
    const [, dots = '', name = ''] = /^(\.*)([\p{L}\d_.]*)$/u.exec(dottedName) ?? [];
    if (!dots && !name) return [];
    const folders = dots
      ? ancestorsOf(from).slice(dots.length - 1, dots.length)
      : [importRootOf(this.tree, from), ...this.searchPath()];
    const [top = ''] = name.split('.');
    const holdsTop = (folder: string) => {
      const entries = this.tree.entries(folder);
      return top === '' || entries.has(top) || entries.has(`${top}.py`);
    };
    return folders
      .filter(holdsTop)
      .map((folder) => joinPath(this.checkoutIn(folder, top) ?? folder, name.replaceAll('.', '/')));
  }

  /**
   * In `shop/shop/__init__.py` the outer `shop` is a checkout and not the package, so imports start
   * inside it.
   */
  private checkoutIn(folder: string, name: string): string | undefined {
    const outer = childPath(folder, name);
    if (!name || this.tree.isPackage(outer)) return undefined;
    return [outer, childPath(outer, 'src')].find((each) =>
      this.tree.isPackage(childPath(each, name)),
    );
  }
}

const MODULE_FILE = /^(?!__)([\p{L}_][\p{L}\d_]*)\.py$/u;
/** Pyramid's `package:path`. A single letter before the colon would be a Windows drive. */
const ASSET_SPECIFICATION = /^([\p{L}_][\p{L}\d_.]+):(.*)$/u;

export function isAssetSpecification(text: string): boolean {
  return ASSET_SPECIFICATION.test(text);
}

/** The folder that holds the outermost package around `path`, else the file's own. */
export function importRootOf(tree: FileTree, path: string): string {
  const ancestors = ancestorsOf(path);
  const innermost = ancestors.findIndex((folder) => tree.isPackage(folder));
  const outside = ancestors.find((folder, at) => at > innermost && !tree.isPackage(folder));
  return (innermost >= 0 ? outside : undefined) ?? parentOf(path);
}

export function moduleNameOf(tree: FileTree, path: string): string {
  const inPackage = tree.isPackage(parentOf(path));
  const relative = inPackage ? relativePath(importRootOf(tree, path), path) : baseName(path);
  return relative.replace(/(\/__init__)?\.py$/, '').replaceAll('/', '.');
}

/**
 * The folders that installed packages are imported from: those of the chosen interpreter, of the
 * virtual environments directly inside `folders`, and of the active one.
 */
export function installedPackageFolders(
  tree: FileTree,
  documents: Documents,
  folders: readonly string[],
  interpreter: string | undefined,
): string[] {
  const environments = [
    interpreter && isAbsolute(interpreter) ? parentOf(parentOf(interpreter)) : [],
    folders.flatMap((folder) => tree.subfolders(folder)).filter((each) => tree.isEnvironment(each)),
    documents.files.activeEnvironment ?? [],
  ].flat();
  const sites = environments
    .flatMap((environment) => [
      ...tree.subfolders(childPath(environment, 'lib')),
      childPath(environment, 'Lib'),
    ])
    .map((library) => childPath(library, 'site-packages'))
    .filter((site) => tree.isFolder(site));
  return sites.flatMap((site) => [site, ...editableInstalls(tree, documents, site)]);
}

function editableInstalls(tree: FileTree, documents: Documents, site: string): string[] {
  return [...tree.entries(site).keys()]
    .filter((name) => /\.(pth|egg-link)$/.test(name))
    .flatMap((name) => documents.data(childPath(site, name))?.text.split(/\r?\n/) ?? [])
    .filter(isAbsolute)
    .map(normalizePath);
}
