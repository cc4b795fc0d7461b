import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made: string[] = [];

process.once('exit', () => {
  for (const folder of made) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** A new folder outside the checkout that holds these files. It is removed when the process exits. */
export function temporaryFolder(files: Record<string, string | Uint8Array> = {}): string {
  // The real path, because macOS links its temporary folder and Windows abbreviates it.
  const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'mako-plim-')));
  made.push(folder);
  for (const [name, contents] of Object.entries(files)) {
    const path = join(folder, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, contents);
  }
  return folder;
}
