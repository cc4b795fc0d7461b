import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { cachePath } from '../paths';
import { sleep } from './retry';

/**
 * Fills `.cache/<name>` by calling `install`, unless it was completed earlier with the same `pins`.
 * An interrupted install starts again, and a second process waits for the first.
 */
export function installOnce(name: string, pins: string, install: (folder: string) => void): string {
  const folder = cachePath(name);
  const stamp = join(folder, '.installed');
  const isInstalled = (): boolean =>
    fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === pins;
  if (isInstalled()) return folder;

  withLock(`${folder}.lock`, () => {
    if (isInstalled()) return;
    console.error(`Installing .cache/${name}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    install(folder);
    fs.writeFileSync(stamp, pins);
  });
  return folder;
}

function withLock(lock: string, body: () => void): void {
  fs.mkdirSync(dirname(lock), { recursive: true });
  while (!tryToLock(lock)) sleep(500);
  try {
    body();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function tryToLock(lock: string): boolean {
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    return false;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(fs.readFileSync(lock, 'utf8')) || process.pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
