import fs from 'node:fs';
import { isInside } from '../../../util/paths';
import { toPythonPath } from '../messages';
import { readOnlyFileSystem, type EmscriptenFs } from './read-only-fs';

/** A project's folder cannot be mounted over these folders, which Python itself needs. */
const OWN_FOLDERS = /^\/(?:lib|dev|proc)?$/;

/**
 * Shows Python the folders that it may import from, and notices when what it read there changes.
 */
export class ProjectFiles {
  private folders: readonly string[] = [];
  private mountPoints: string[] = [];
  private readonly seen = new Map<string, { isFile: boolean; version: string }>();

  constructor(private readonly FS: EmscriptenFs) {}

  /** The files that Python has opened since the last change. */
  get read(): string[] {
    return [...this.seen].filter(([, { isFile }]) => isFile).map(([path]) => path);
  }

  /**
   * Mounts the folders anew if anything changed. If so it returns true: imported modules are stale.
   */
  refresh(folders: readonly string[]): boolean {
    const isCurrent =
      folders.join('\0') === this.folders.join('\0') &&
      [...this.seen].every(([path, { version }]) => version === versionOf(path));
    if (isCurrent) return false;
    this.folders = folders;
    this.seen.clear();
    for (const point of this.mountPoints) this.FS.unmount(point);
    this.mountPoints = [];
    const usable = [...new Set(folders)].filter((folder) => !OWN_FOLDERS.test(folder));
    for (const folder of usable) {
      if (!usable.some((other) => other !== folder && isInside(other, folder))) this.mount(folder);
    }
    return true;
  }

  private mount(folder: string): void {
    const note = (path: string, isFile: boolean): void => {
      if (!this.seen.has(path)) this.seen.set(path, { isFile, version: versionOf(path) });
    };
    note(folder, false);
    if (!statOf(folder)?.isDirectory()) return;
    const point = toPythonPath(folder);
    this.FS.mkdirTree(point);
    this.FS.mount(readOnlyFileSystem(this.FS, folder, note), {}, point);
    this.mountPoints.push(point);
  }
}

function versionOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}
