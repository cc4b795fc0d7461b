import fs from 'node:fs';
import { dirname } from 'node:path';

/** Writes a file of the user's cache, whole or not at all. A failure only makes the next start slower. */
export function saveCacheFile(path: string, parts: readonly Uint8Array[]): void {
  const draft = `${path}.${String(process.pid)}`;
  try {
    makeFolder(dirname(path));
    try {
      fs.writeFileSync(draft, '');
      for (const part of parts) fs.appendFileSync(draft, part);
      fs.renameSync(draft, path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch {
    // The folder is read-only or full, or another process has just written the same file.
  }
}

/** Node's recursive `mkdir` tries for ever below a folder that takes no children, such as /proc. */
function makeFolder(folder: string): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder));
  try {
    fs.mkdirSync(folder, { mode: 0o700 });
  } catch {
    // Another process was first. If not, the write fails.
  }
}
