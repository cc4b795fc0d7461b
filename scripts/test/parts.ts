/** Selects test files, and groups them into parts. A part is a folder of `test/`, such as `unit`. */
import { join } from 'node:path';
import { filesUnder } from '../files';
import { root } from '../paths';

/** The tests that run inside VS Code's extension host. */
export const IN_EDITOR = 'editor/suite';

/** Quickest first; any other folder of `test/` comes after these. */
const ORDER = ['unit', 'protocol', 'cli', 'reference', 'neovim', IN_EDITOR, 'editor', 'package'];

/** The test files whose path contains one of `filters`; all of them if there are no filters. */
export function testFiles(filters: string[]): string[] {
  const files = filesUnder(join(root, 'test'))
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `test/${file}`);
  if (filters.length === 0) return files;
  const matches = filters.flatMap((filter) => {
    const wanted = filter.replaceAll('\\', '/').replace(/^\.\//, '');
    const matching = files.filter((file) => file.includes(wanted));
    if (matching.length === 0) throw new Error(`No test file has "${filter}" in its path.`);
    return matching;
  });
  return [...new Set(matches)];
}

/** Groups test files by part, in the order in which the parts run. */
export function byPart(files: string[]): Map<string, string[]> {
  const parts = new Map<string, string[]>(ORDER.map((part) => [part, []]));
  for (const file of files) {
    const path = file.slice('test/'.length);
    const part = path.startsWith(`${IN_EDITOR}/`) ? IN_EDITOR : path.replace(/\/.*/, '');
    parts.set(part, [...(parts.get(part) ?? []), file]);
  }
  return new Map([...parts].filter(([, members]) => members.length > 0));
}
