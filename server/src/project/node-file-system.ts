import {
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import type { EntryKind, FileSystem, FolderEntry } from './file-system';
import { childPath, normalizePath, parentOf } from './paths';

export class NodeFileSystem implements FileSystem {
  readonly sharedFolders: readonly string[];

  constructor() {
    const home = normalizePath(homedir());
    const temporary = normalizePath(tmpdir());
    this.sharedFolders = [home, parentOf(home), temporary, this.realPath(temporary), '/tmp'];
  }

  stat(path: string): { kind: EntryKind; size: number } | undefined {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    const kind = stats && kindOf(stats);
    return kind && { kind, size: stats.size };
  }

  readFile(path: string): Uint8Array | undefined {
    return attempt(() => readFileSync(path));
  }

  list(folder: string): FolderEntry[] {
    const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? this.stat(childPath(folder, entry.name))?.kind : kindOf(entry);
      return kind ? [{ name: entry.name, kind, isLink }] : [];
    });
  }

  realPath(path: string): string {
    return normalizePath(attempt(() => realpathSync.native(path)) ?? path);
  }
}

function kindOf(entry: Stats | Dirent): EntryKind | undefined {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : undefined;
}

function attempt<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}
