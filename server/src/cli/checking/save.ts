/** Writes the fixes of `check --fix` to disk without risking the old text. */
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { encodeTemplate, type DecodedTemplate } from '../../project/encoding/template';
import { causeOf } from '../files';

/**
 * Writing to a file with hard links also changes it under its other names, anywhere on the disk.
 */
export function hasHardLinks(path: string): boolean {
  return fs.statSync(path).nlink > 1;
}

/**
 * Writes a template's new text into the file itself, in its old encoding. A new file in its place would
 * lose the owner, ACLs and extended attributes, most of which Node cannot copy. A backup stands by
 * until the text is on the disk.
 */
export function saveTemplate(path: string, old: DecodedTemplate, text: string): void {
  const file = fs.openSync(path, 'r+');
  try {
    const content = encodeTemplate(text, old);
    const onDisk = fs.readFileSync(file);
    // Another link to the same file may have had the same fixes already.
    if (onDisk.equals(content)) return;
    if (!onDisk.equals(encodeTemplate(old.text, old))) {
      throw new Error('it has changed meanwhile, or saving would change other bytes of it');
    }
    replaceContent(file, onDisk, content, backUp(path, onDisk));
  } finally {
    fs.closeSync(file);
  }
}

function backUp(path: string, content: Buffer): string {
  const folder = fs.mkdtempSync(join(tmpdir(), 'mako-plim-backup-'));
  const backup = join(folder, basename(path));
  try {
    fs.writeFileSync(backup, content, { flush: true });
  } catch (cause) {
    discard(backup);
    throw new Error(`no backup can be made in ${tmpdir()}: ${causeOf(cause)}`, { cause });
  }
  return backup;
}

function discard(backup: string): void {
  fs.rmSync(dirname(backup), { recursive: true, force: true });
}

function replaceContent(file: number, old: Uint8Array, content: Uint8Array, backup: string): void {
  try {
    overwrite(file, content);
  } catch (error) {
    try {
      overwrite(file, old);
    } catch (cause) {
      throw new Error(`${causeOf(error)}. Its old text is in ${backup}`, { cause });
    }
    discard(backup);
    throw error;
  }
  discard(backup);
}

/** Truncates the file last, so that on a full disk there is still room to restore the old text. */
function overwrite(file: number, content: Uint8Array): void {
  const { mode } = fs.fstatSync(file);
  for (let done = 0; done < content.length;)
    done += fs.writeSync(file, content, done, content.length - done, done);
  fs.ftruncateSync(file, content.length);
  fs.fsyncSync(file);
  // Writing clears the set-user-ID and set-group-ID bits.
  if (fs.fstatSync(file).mode !== mode) fs.fchmodSync(file, mode);
}
