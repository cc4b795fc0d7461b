import { statSync, watch, type FSWatcher } from 'node:fs';
import type { Workspace } from '../analysis/workspace';
import { distinct } from '../util/lists';
import { foldersFrom, isInside, joinPath, parentOf } from '../util/paths';

/** Watches are a scarce resource on Linux. */
const WATCH_LIMIT = 2000;
/** macOS and Windows can watch a whole tree. On Windows, watching each folder would lock its parent. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin';
/** Events within this time are reported together, so that a Git checkout counts as one change. */
const SETTLE_MS = 50;

/** Watches the workspace's folders, and those outside it that hold its templates. */
export class DiskWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();
  private coveredAt = Date.now();

  constructor(private readonly workspace: Workspace) {}

  /** Starts and stops watches to fit the workspace as it is now. Returns how many folders go unwatched. */
  cover(roots: readonly string[]): number {
    const since = this.coveredAt;
    this.coveredAt = Date.now();
    const all = this.foldersToWatch(roots);
    const wanted = new Set(all.slice(0, WATCH_LIMIT));
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.drop(folder);
    let unwatched = all.length - wanted.size;
    for (const folder of wanted) {
      if (this.watchers.has(folder)) continue;
      try {
        this.add(folder, WATCHES_TREES && roots.includes(folder));
        // Files may have come between our reading the folder and watching it.
        if (statSync(folder).ctimeMs > since) this.note(folder);
      } catch (error) {
        // A folder that is gone or unreadable needs no watch. These two codes mean that watches ran out.
        if (/^(ENOSPC|EMFILE)$/.test((error as NodeJS.ErrnoException).code ?? '')) unwatched++;
      }
    }
    return unwatched;
  }

  /** Folders with templates come first, since the list may be cut at the limit. */
  private foldersToWatch(roots: readonly string[]): string[] {
    const { project, links } = this.workspace;
    const isBelowRoot = (folder: string) => roots.some((root) => isInside(root, folder));
    const templates = links.allPaths() ?? [];
    const homes = distinct(
      templates.flatMap((path) => [parentOf(path), parentOf(project.canonicalPath(path))]),
    );
    const outside = homes.filter(
      (folder) => !isBelowRoot(folder) && !project.files.sharedFolders.includes(folder),
    );
    if (WATCHES_TREES) return distinct([...roots, ...outside]);
    const above = homes.flatMap(foldersFrom).filter(isBelowRoot);
    const others = roots.flatMap((root) => project.foldersIn(root));
    return distinct([...roots, ...above, ...outside, ...others]);
  }

  private add(folder: string, recursive: boolean): void {
    const watcher = watch(folder, { persistent: false, recursive }, (_event, name) => {
      const path = name ? joinPath(folder, name) : folder;
      // A folder that was replaced needs a new watch, and so do those below it.
      const watched = this.watchers.has(path) ? [...this.watchers.keys()] : [];
      for (const each of watched) if (isInside(path, each)) this.drop(each);
      this.note(path);
    });
    this.watchers.set(
      folder,
      watcher.on('error', () => this.drop(folder)),
    );
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private note(path: string): void {
    if (this.changed.size === 0) setTimeout(() => this.flush(), SETTLE_MS).unref();
    this.changed.add(path);
  }

  private flush(): void {
    const paths = [...this.changed];
    this.changed.clear();
    this.workspace.project.filesChanged(paths);
  }
}
