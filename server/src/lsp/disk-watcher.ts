import { watch, type FSWatcher } from 'node:fs';
import { ancestorsOf, isInside, joinPath } from '../project/paths';
import type { Project } from '../project/project';

/** Watches are a scarce resource on Linux. */
const WATCH_LIMIT = 2000;
/** There one watch covers a tree. On Windows, one on each folder would keep its parent from being moved. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin';
/** A branch switch is one change, not hundreds. */
const SETTLE_MS = 50;

/** For clients that cannot watch files: watches the folders that hold templates, and those above. */
export class DiskWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();

  constructor(private readonly project: Project) {}

  cover(roots: readonly string[]): void {
    const below = WATCHES_TREES ? [] : this.project.templates().flatMap(ancestorsOf);
    const wanted = new Set([...roots, ...below]);
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.drop(folder);
    for (const folder of wanted) {
      const isNew = !this.watchers.has(folder) && roots.some((root) => isInside(root, folder));
      if (isNew && this.watchers.size < WATCH_LIMIT) this.add(folder);
    }
  }

  private add(folder: string): void {
    try {
      const options = { persistent: false, recursive: WATCHES_TREES };
      const watcher = watch(folder, options, (_event, name) => {
        this.note(name ? joinPath(folder, name) : folder);
      });
      this.watchers.set(
        folder,
        watcher.on('error', () => this.drop(folder)),
      );
    } catch {
      // The folder is gone, or the system has no watches left. Saves still arrive from the client.
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private note(path: string): void {
    // A folder that was replaced needs a new watch.
    this.drop(path);
    if (this.changed.size === 0) setTimeout(() => this.flush(), SETTLE_MS).unref();
    this.changed.add(path);
  }

  private flush(): void {
    const paths = [...this.changed];
    this.changed.clear();
    this.project.filesChanged(paths);
  }
}
