/** Reads and writes the files in the user's cache folder, with a checksum. */
import type Crypto from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import zlib from 'node:zlib';

const CHECKSUM_BYTES = 4;

/**
 * What `saveCacheFile` wrote, unless it is damaged. A crash or a bad disk can leave a page of zeros,
 * and neither V8 nor Python checks what it is given to run.
 */
export function readCacheFile(path: string): Buffer | undefined {
  try {
    const file = fs.readFileSync(path);
    const content = file.subarray(0, -CHECKSUM_BYTES);
    const isIntact = checksumOf([content]).equals(file.subarray(content.length));
    return isIntact && content.length > 0 ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Writes a file of the user's cache, whole or not at all. A failure only makes the next start slower. */
export function saveCacheFile(path: string, parts: readonly Uint8Array[]): void {
  const draft = `${path}.${String(process.pid)}`;
  try {
    makeFolder(dirname(path));
    try {
      fs.writeFileSync(draft, '');
      for (const part of [...parts, checksumOf(parts)]) fs.appendFileSync(draft, part);
      fs.renameSync(draft, path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch {
    // The folder is read-only or full, or another process has just written the same file.
  }
}

function checksumOf(parts: readonly Uint8Array[]): Buffer {
  // Node before 20.15, as in older VS Code, has no CRC, and a hash takes longer to load and to run.
  if (!(zlib as Partial<typeof zlib>).crc32) {
    const hash = (require('node:crypto') as typeof Crypto).createHash('sha1');
    for (const part of parts) hash.update(part);
    return hash.digest().subarray(0, CHECKSUM_BYTES);
  }
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(parts.reduce((crc, part) => zlib.crc32(part, crc), 0));
  return checksum;
}

/** Creates a folder and its parents. Node's recursive `mkdir` never returns below /proc. */
function makeFolder(folder: string): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder));
  try {
    fs.mkdirSync(folder, { mode: 0o700 });
  } catch {
    // Another process may have created it. Otherwise the write that follows fails.
  }
}
