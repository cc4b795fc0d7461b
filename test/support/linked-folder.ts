import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from './fixture';
import { temporaryFolder } from './temporary-folder';

/** A temporary folder in which a text such as `-> ../lib` makes a symbolic link. */
export function linkedFolder(files: Files): string {
  const isLink = ([, text]: [string, string]) => text.startsWith('-> ');
  const entries = Object.entries(files);
  const folder = temporaryFolder(Object.fromEntries(entries.filter((each) => !isLink(each))));
  for (const [name, text] of entries.filter(isLink)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.symlinkSync(text.slice(3), join(folder, name));
  }
  return folder;
}
