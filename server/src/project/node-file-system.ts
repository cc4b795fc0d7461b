import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  opendirSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { homeFolder } from '../util/home-folder';
import { remember } from '../util/memo';
import { baseName, childPath, normalizePath, parentOf } from '../util/paths';
import type { EntryKind, FileSystem, FolderEntry } from './file-system';

const SYSTEM_FOLDERS = '/ /home /Users c:/Users /tmp /var /var/tmp /usr /opt /etc /mnt /dev'.split(
  ' ',
);

export class NodeFileSystem implements FileSystem {
  readonly sharedFolders: readonly string[];
  readonly activeEnvironment = process.env.VIRTUAL_ENV
    ? normalizePath(process.env.VIRTUAL_ENV)
    : undefined;
  readonly mayIgnoreCase = process.platform === 'win32' || process.platform === 'darwin';

  constructor() {
    const temporary = normalizePath(tmpdir());
    this.sharedFolders = [
      ...SYSTEM_FOLDERS,
      ...personalFolders(),
      temporary,
      this.realPath(temporary),
    ];
  }

  kindOf(path: string): EntryKind | undefined {
    const stats = statsOf(path);
    return stats && kindOf(stats);
  }

  sizeOf(path: string): number | undefined {
    const stats = statsOf(path);
    return stats?.isFile() ? stats.size : undefined;
  }

  readFile(path: string, limit: number): Uint8Array | undefined {
    return this.kindOf(path) === 'file' ? attempt(() => readUpTo(path, limit)) : undefined;
  }

  list(folder: string): FolderEntry[] {
    const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? this.kindOf(childPath(folder, entry.name)) : kindOf(entry);
      return kind ? { name: entry.name, kind, isLink } : [];
    });
  }

  whyUnreadable(folder: string): string | undefined {
    try {
      accessSync(folder, constants.R_OK | constants.X_OK);
      // On Windows `access` ignores a folder's permissions, so the folder has to be opened.
      if (process.platform === 'win32') opendirSync(folder).closeSync();
      return undefined;
    } catch (error) {
      const { code, errno = 0, message } = error as NodeJS.ErrnoException;
      return code === 'ENOENT' ? undefined : (getSystemErrorMap().get(errno)?.[1] ?? message);
    }
  }

  readLink(path: string): string | undefined {
    return attempt(() => readlinkSync(path));
  }

  realPath(path: string): string {
    return normalizePath(attempt(() => realpathSync.native(path)) ?? path);
  }
}

function personalFolders(): string[] {
  const folder = homeFolder();
  if (folder === undefined) return [];
  const home = normalizePath(folder);
  return [...['Desktop', 'Documents', 'Downloads'].map((name) => childPath(home, name)), home];
}

function statsOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** A reused buffer. Nearly every file fits in it, and is then read without asking for its size. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

function readUpTo(path: string, limit: number): Uint8Array | undefined {
  const file = openSync(path, constants.O_RDONLY);
  try {
    let length = 0;
    for (let count = 1; count > 0 && length < scratch.length; length += count) {
      count = readSync(file, scratch, length, scratch.length - length, length);
    }
    if (length === scratch.length)
      return fstatSync(file).size > limit ? undefined : readFileSync(file);
    return length > limit ? undefined : Buffer.from(scratch.subarray(0, length));
  } finally {
    closeSync(file);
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

/** Names that a file system cannot know under another spelling, apart from letter case. */
const PLAIN_NAME = /^[\w.-]*\w$/;

/**
 * Answers from cached folder listings where it can. It suits a short run in which no file is made
 * or removed.
 */
export class CachingFileSystem extends NodeFileSystem {
  /** Each folder's entries, by their names in lower case. */
  private readonly listings = new Map<string, Map<string, FolderEntry>>();
  private readonly kinds = new Map<string, EntryKind | undefined>();

  override kindOf(path: string): EntryKind | undefined {
    const name = baseName(path);
    const listing = this.listings.get(parentOf(path));
    const entry = listing?.get(name.toLowerCase());
    if (entry?.name === name) return entry.kind;
    if (listing && !entry && PLAIN_NAME.test(name)) return undefined;
    return remember(this.kinds, path, () => super.kindOf(path));
  }

  override list(folder: string): FolderEntry[] {
    const entries = super.list(folder);
    // A folder that cannot be listed may still let its files be read.
    if (entries.length === 0) return entries;
    const listing = new Map<string, FolderEntry>();
    entries.forEach((entry) => listing.set(entry.name.toLowerCase(), entry));
    this.listings.set(folder, listing);
    return entries;
  }
}
