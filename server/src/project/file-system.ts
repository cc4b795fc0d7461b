export type EntryKind = 'file' | 'folder';

export interface FolderEntry {
  readonly name: string;
  /** For a symbolic link, the kind of what it leads to. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

/** All that a project asks of the disk. What is missing or unreadable gives nothing, not an error. */
export interface FileSystem {
  /** Folders that hold many unrelated things, such as the user's home. Discovery stays out of them. */
  readonly sharedFolders: readonly string[];
  /** The virtual environment that the process was started in. */
  readonly activeEnvironment?: string;
  /** Whether a file may open under a name that differs from its own in case. */
  readonly mayIgnoreCase?: boolean;
  /** Follows symbolic links. Devices and pipes count as missing. */
  kindOf(path: string): EntryKind | undefined;
  /** The size in bytes. */
  sizeOf(path: string): number | undefined;
  /** Nothing for a file of more than `limit` bytes. */
  readFile(path: string, limit: number): Uint8Array | undefined;
  list(folder: string): FolderEntry[];
  /** Why a folder that exists cannot be listed, or its files cannot be opened. */
  whyUnreadable(folder: string): string | undefined;
  /** What a symbolic link holds, which may be a relative path. Nothing for any other file. */
  readLink(path: string): string | undefined;
  /** The path without symbolic links, and in the letter case that it has on disk. */
  realPath(path: string): string;
}

export function isFile(files: FileSystem, path: string): boolean {
  return files.kindOf(path) === 'file';
}

export function isFolder(files: FileSystem, path: string): boolean {
  return files.kindOf(path) === 'folder';
}

/** A file or folder that was left unread, so that some answers may be incomplete. */
export interface Skipped {
  readonly path: string;
  readonly kind: 'file' | 'folder';
  /** The words that follow the path in a message, such as `permission denied`. */
  readonly reason: string;
}

/** `name` is the path as the user should see it. */
export function describeSkipped({ kind, reason }: Skipped, name: string): string {
  return kind === 'folder'
    ? `cannot read the folder ${name}: ${reason}. List it under "exclude" if it holds no templates.`
    : `skipped ${name}: ${reason}`;
}
