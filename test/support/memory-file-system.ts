import type { EntryKind, FileSystem, FolderEntry } from '../../server/src/project/file-system';
import {
  ancestorsOf,
  baseName,
  childPath,
  normalizePath,
  parentOf,
} from '../../server/src/util/paths';

/** Files given as a map from path to content. Text is stored as UTF-8. */
export class MemoryFileSystem implements FileSystem {
  readonly sharedFolders = ['/home', '/home/user', '/tmp'];
  private readonly contents = new Map<string, Uint8Array>();
  private readonly folders = new Map<string, Set<string>>();

  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  write(path: string, content: string | Uint8Array): void {
    let child = normalizePath(path);
    this.contents.set(child, typeof content === 'string' ? Buffer.from(content) : content);
    for (const folder of ancestorsOf(child)) {
      this.folders.set(
        folder,
        (this.folders.get(folder) ?? new Set<string>()).add(baseName(child)),
      );
      child = folder;
    }
  }

  /** Removes a file, or a folder with all that it holds. */
  delete(path: string): void {
    for (const { name } of this.list(path)) this.delete(childPath(path, name));
    this.contents.delete(path);
    this.folders.delete(path);
    this.folders.get(parentOf(path))?.delete(baseName(path));
  }

  kindOf(path: string): EntryKind | undefined {
    if (this.contents.has(path)) return 'file';
    return this.folders.has(path) ? 'folder' : undefined;
  }

  sizeOf(path: string): number | undefined {
    return this.contents.get(path)?.length;
  }

  readFile(path: string, limit: number): Uint8Array | undefined {
    const content = this.contents.get(path);
    return content && content.length <= limit ? content : undefined;
  }

  list(folder: string): FolderEntry[] {
    return [...(this.folders.get(folder) ?? [])].map((name) => ({
      name,
      kind: this.contents.has(childPath(folder, name)) ? 'file' : 'folder',
      isLink: false,
    }));
  }

  whyUnreadable(): undefined {
    return undefined;
  }

  readLink(): undefined {
    return undefined;
  }

  realPath(path: string): string {
    return path;
  }
}
