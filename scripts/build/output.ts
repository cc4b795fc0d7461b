import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { cachePath } from '../paths';

/** What one step of the build read and wrote, as absolute paths. */
export interface Built {
  inputs: string[];
  outputs: string[];
}

/**
 * Replaces a file in one step, so that a running server or a second build never sees half of it.
 */
export function writeOutput(path: string, contents: Uint8Array | string): void {
  const bytes = Buffer.from(contents);
  if (fs.existsSync(path) && fs.readFileSync(path).equals(bytes)) return;
  const draft = cachePath('build', randomUUID());
  fs.mkdirSync(dirname(draft), { recursive: true });
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(draft, bytes);
  fs.renameSync(draft, path);
}
