import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { readCacheFile, saveCacheFile } from '../../../cache-file';
import { userCachePath } from '../../../installation';

/** The extension and the command line may be of different versions, and should not evict each other. */
const SNAPSHOTS_KEPT = 3;

/** Where a memory snapshot is kept. Without a usable file, a start is merely slower. */
export class SnapshotFile {
  private readonly path: string | undefined;

  /** `ingredients` is all that the snapshot depends on. */
  constructor(ingredients: readonly string[]) {
    const hash = createHash('sha256').update(ingredients.join('\0'));
    this.path = userCachePath('snapshots', hash.digest('hex').slice(0, 32));
  }

  read(): Uint8Array | undefined {
    return this.path ? readCacheFile(this.path) : undefined;
  }

  write(snapshot: Uint8Array): void {
    if (!this.path) return;
    saveCacheFile(this.path, [snapshot]);
    try {
      removeOldest(dirname(this.path));
    } catch {
      // There is no folder, or another process is clearing it too.
    }
  }
}

function removeOldest(folder: string): void {
  const newestFirst = fs
    .readdirSync(folder)
    .map((name) => join(folder, name))
    .map((path) => ({ path, time: fs.statSync(path).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of newestFirst.slice(SNAPSHOTS_KEPT)) fs.rmSync(path, { force: true });
}
