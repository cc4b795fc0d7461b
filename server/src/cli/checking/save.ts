import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeTemplate, type Source } from '../../project/encoding/template';

/**
 * Replaces a template's text in one step, so that no reader and no crash sees half of it. Its
 * encoding, byte-order mark, permissions and owner stay, and so does a symbolic link to it.
 */
export function saveTemplate(path: string, old: Source, text: string): void {
  const target = fs.realpathSync(path);
  fs.accessSync(target, fs.constants.W_OK);
  const content = encodeTemplate(text, old);
  const onDisk = fs.readFileSync(target);
  // Another link to the same file may have had the same fixes already.
  if (onDisk.equals(content)) return;
  if (!onDisk.equals(encodeTemplate(old.text, old))) {
    throw new Error('it has changed meanwhile, or saving would change other bytes of it');
  }
  const { mode, uid, gid } = fs.statSync(target);
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', mode: 0o600, flush: true });
    keepOwner(draft, uid, gid);
    fs.chmodSync(draft, mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function keepOwner(path: string, uid: number, gid: number): void {
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away.
  }
}
