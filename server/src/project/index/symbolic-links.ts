import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import {
  ancestorsOf,
  baseName,
  childPath,
  foldersFrom,
  isInside,
  parentOf,
} from '../../util/paths';
import type { FileSystem, FolderEntry } from '../file-system';

/** Which paths lead to the same file. It knows the links that were listed or passed through so far. */
export class SymbolicLinks {
  /**
   * Path → real path. A stale entry keeps its key with no value, to show that the path is in use.
   */
  private readonly realPaths = new Map<string, string | undefined>();
  /** Real path → the links that lead there, or once did. */
  private readonly linksTo = new Map<string, Set<string>>();

  /** `listingOf` gives a folder's entries if they were read already, which saves asking the disk. */
  constructor(
    private readonly files: FileSystem,
    private readonly listingOf: (folder: string) => ReadonlyMap<string, FolderEntry> | undefined,
  ) {}

  /**
   * The path without links, which is equal for all the paths of one file. The file need not exist.
   */
  realPath(path: string): string {
    const known = this.realPaths.get(path);
    if (known !== undefined) return known;
    const own = this.entryPath(path);
    const isPlain = this.listingOf(parentOf(path))?.get(baseName(path))?.isLink === false;
    const real = isPlain || !this.files.kindOf(path) ? own : this.files.realPath(path);
    if (real !== own) remember(this.linksTo, real, () => new Set<string>()).add(path);
    this.realPaths.set(path, real);
    return real;
  }

  /** Like `realPath`, but if the path's last part is a link, that link is not followed. */
  entryPath(path: string): string {
    const folder = parentOf(path);
    if (folder === path) return path;
    const real = this.realPath(folder);
    return real === folder ? path : childPath(real, baseName(path));
  }

  /** How many links a path passes through below a folder. */
  countBelow(folder: string, path: string): number {
    if (this.realPath(path) === path) return 0;
    return foldersFrom(path).filter(
      (each) => !isInside(each, folder) && this.realPath(each) !== this.entryPath(each),
    ).length;
  }

  /** `path`, and then the other paths of the same file. */
  pathsOf(path: string): string[] {
    const real = this.realPath(path);
    const others = this.leadingTo(real).filter((each) => this.realPath(each) === real);
    return distinct([path, ...others]);
  }

  /** The paths that may read differently after a file or folder has changed on disk. */
  affectedBy(path: string): string[] {
    const real = this.realPath(path);
    const intoIt = [...this.linksTo].filter(([target]) => isInside(real, target));
    return [
      path,
      ...distinct([real, this.entryPath(path)]).flatMap((each) => this.leadingTo(each)),
      ...intoIt.flatMap(([, links]) => [...links]),
    ];
  }

  /**
   * Drops the resolved paths. It is needed when files are made or removed, since any of them may be
   * a link.
   */
  forget(): void {
    for (const path of this.realPaths.keys()) this.realPaths.set(path, undefined);
  }

  private leadingTo(real: string): string[] {
    const linked = [real, ...(this.linksTo.size > 0 ? ancestorsOf(real) : [])].flatMap((target) =>
      [...(this.linksTo.get(target) ?? [])].map((link) => link + real.slice(target.length)),
    );
    // In a workspace that is opened through a link, nobody uses the real paths.
    const isInUse = this.realPaths.has(real) || this.listingOf(parentOf(real)) !== undefined;
    return isInUse ? [real, ...linked] : linked;
  }
}
