import ignore, { type Ignore } from 'ignore';
import {
  ancestorsOf,
  baseName,
  childPath,
  isInside,
  parentOf,
  relativePath,
} from '../../util/paths';
import { FILE_SIZE_LIMIT } from '../documents';
import { decodeDataFile } from '../encoding/data-file';
import { isFile, isFolder, type FileSystem, type FolderEntry, type Skipped } from '../file-system';
import { SymbolicLinks } from './symbolic-links';

/** Folders that hold a tool's files, never the project's own. */
const TOOL_FOLDERS = new Set(
  `.git .hg .svn .bzr .tox .nox .eggs .direnv .cache .mypy_cache .pytest_cache .ruff_cache
   node_modules bower_components __pycache__ __dmpcache__ site-packages`.split(/\s+/),
);

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

interface Folder {
  readonly entries: ReadonlyMap<string, FolderEntry>;
  /** The `.gitignore` files that apply inside, innermost first. */
  ignoreFiles?: readonly IgnoreFile[];
  visible?: readonly FolderEntry[];
  /** Why the folder cannot be read. Empty if it can be. */
  failure?: string;
}

/**
 * A cache of folder listings. Its walks leave out ignored files, tools' folders and virtual
 * environments.
 */
export class FileTree {
  private readonly folders = new Map<string, Folder>();
  readonly links: SymbolicLinks;

  constructor(private readonly files: FileSystem) {
    this.links = new SymbolicLinks(files, (folder) => this.folders.get(folder)?.entries);
  }

  /** A folder's entries, sorted by name. */
  entries(folder: string): ReadonlyMap<string, FolderEntry> {
    return this.folder(folder).entries;
  }

  subfolders(folder: string): string[] {
    return [...this.entries(folder).values()]
      .filter(({ kind }) => kind === 'folder')
      .map(({ name }) => childPath(folder, name));
  }

  /** The files directly in a folder that Git does not ignore. */
  filesIn(folder: string): string[] {
    return this.visible(folder)
      .filter(({ kind }) => kind === 'file')
      .map(({ name }) => childPath(folder, name));
  }

  /** The files below `root`, a folder at a time, outer folders first. */
  *walk(root: string): Generator<string[]> {
    for (const folder of this.foldersBelow(root)) yield this.filesIn(folder);
  }

  /** The folders that a walk of `root` comes to and cannot read. */
  unreadableBelow(root: string): Skipped[] {
    return [...this.foldersBelow(root)].flatMap((path) => {
      const folder = this.folder(path);
      folder.failure ??= this.files.whyUnreadable(path) ?? '';
      return folder.failure ? { path, kind: 'folder', reason: folder.failure } : [];
    });
  }

  /** `root`, and the folders below it whose files count, outer ones first. */
  *foldersBelow(root: string): Generator<string> {
    const realRoot = this.files.realPath(root);
    const entered = [realRoot];
    const queue = [root];
    for (const folder of queue) {
      yield folder;
      for (const { name, kind, isLink } of this.visible(folder)) {
        const path = childPath(folder, name);
        if (kind === 'file' || TOOL_FOLDERS.has(name) || this.isEnvironment(path)) continue;
        if (isLink) {
          // A link into what is walked anyway would repeat it, and one to a folder above is a loop.
          const real = this.files.realPath(path);
          const overlaps = (other: string) => isInside(other, real) || isInside(real, other);
          if (entered.some(overlaps) || this.isShared(real)) continue;
          entered.push(real);
        }
        queue.push(path);
      }
    }
  }

  filesBelow(root: string): string[] {
    return [...this.walk(root)].flat();
  }

  /** Whether a walk of `root` comes to this file, leaving links aside. */
  reaches(root: string, file: string): boolean {
    if (!isInside(root, file) || this.isIgnored(parentOf(file), baseName(file))) return false;
    return ancestorsOf(file)
      .filter((folder) => !isInside(folder, root))
      .every((folder) => !this.isSkipped(folder) && !this.isEnvironment(folder));
  }

  isFolder(path: string): boolean {
    return isFolder(this.files, path);
  }

  isPackage(folder: string): boolean {
    return !this.isShared(folder) && this.entries(folder).has('__init__.py');
  }

  isEnvironment(folder: string): boolean {
    const entries = this.entries(folder);
    return entries.has('pyvenv.cfg') || entries.has('conda-meta');
  }

  isRepository(folder: string): boolean {
    const entries = this.entries(folder);
    return entries.has('.git') || entries.has('.hg');
  }

  /**
   * Whether a folder holds many unrelated things, as a home folder, a drive or `site-packages`
   * does.
   */
  isShared(folder: string): boolean {
    return (
      this.files.sharedFolders.includes(folder) || /^[a-z]:\/$|\/(site|dist)-packages$/.test(folder)
    );
  }

  /** Whether a walk of the parent leaves this folder out. */
  isSkipped(folder: string): boolean {
    const name = baseName(folder);
    return TOOL_FOLDERS.has(name) || this.isIgnored(parentOf(folder), `${name}/`);
  }

  /** Whether `path` was a file when its folder was read, and still is. */
  isSameFile(path: string): boolean {
    const before = this.folders.get(parentOf(path))?.entries.get(baseName(path));
    const wasPlain = before?.kind === 'file' && !before.isLink;
    return wasPlain && isFile(this.files, path) && this.files.readLink(path) === undefined;
  }

  /** Forgets the folders that may list differently now. */
  forget(isStale: (folder: string) => boolean): void {
    for (const folder of this.folders.keys()) if (isStale(folder)) this.folders.delete(folder);
    this.links.forget();
  }

  private folder(path: string): Folder {
    let folder = this.folders.get(path);
    if (folder) return folder;
    const entries = this.files.list(path);
    entries.sort((one, other) => (one.name < other.name ? -1 : 1));
    folder = { entries: new Map(entries.map((entry) => [entry.name, entry])) };
    this.folders.set(path, folder);
    for (const { name } of this.isShared(path) ? [] : entries.filter(({ isLink }) => isLink)) {
      // Resolving a link registers it as one of the paths of its target.
      this.links.realPath(childPath(path, name));
    }
    return folder;
  }

  private visible(path: string): readonly FolderEntry[] {
    const folder = this.folder(path);
    folder.visible ??= [...folder.entries.values()].filter(
      ({ name, kind }) => !this.isIgnored(path, kind === 'folder' ? `${name}/` : name),
    );
    return folder.visible;
  }

  private isIgnored(parent: string, name: string): boolean {
    for (const { folder, rules } of this.ignoreFiles(parent)) {
      const { ignored, unignored } = rules.test(relativePath(folder, childPath(parent, name)));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /**
   * The `.gitignore` files that apply in a folder. Outer ones stop at an ignored folder, since
   * whoever opens that folder wants to see its files.
   */
  private ignoreFiles(path: string): readonly IgnoreFile[] {
    if (this.isShared(path)) return [];
    const folder = this.folder(path);
    if (folder.ignoreFiles) return folder.ignoreFiles;
    const startsAnew = parentOf(path) === path || this.isRepository(path) || this.isSkipped(path);
    const outer = startsAnew ? [] : this.ignoreFiles(parentOf(path));
    const bytes = folder.entries.has('.gitignore')
      ? this.files.readFile(childPath(path, '.gitignore'), FILE_SIZE_LIMIT)
      : undefined;
    const options = { ignorecase: false, allowRelativePaths: true };
    // A run of `/**` means the same as a single one, and would take the matcher exponential time.
    const text = bytes && decodeDataFile(bytes).text.replace(/(?:\/\*\*)+(?=\/)/g, '/**');
    const rules = text && ignore(options).add(text);
    folder.ignoreFiles = rules ? [{ folder: path, rules }, ...outer] : outer;
    return folder.ignoreFiles;
  }
}
