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
import { childPath, normalizePath } from './paths';

const SYSTEM_FOLDERS = '/ /home /Users c:/Users /tmp /var /var/tmp /usr /opt /etc /mnt /dev'.split(
  ' ',
);

export class NodeFileSystem implements FileSystem {
  readonly sharedFolders: readonly string[];
  readonly activeEnvironment = process.env.VIRTUAL_ENV
    ? normalizePath(process.env.VIRTUAL_ENV)
    : undefined;

  constructor() {
    const home = normalizePath(homedir());
    const temporary = normalizePath(tmpdir());
    this.sharedFolders = [
      ...SYSTEM_FOLDERS,
      ...['Desktop', 'Documents', 'Downloads'].map((name) => childPath(home, name)),
      home,
      temporary,
      this.realPath(temporary),
    ];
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
