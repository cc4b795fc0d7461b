import fs from 'node:fs';

/** Changes whenever the file does. It is empty if there is no such file. */
export function stampOf(path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : '';
  } catch {
    return '';
  }
}
