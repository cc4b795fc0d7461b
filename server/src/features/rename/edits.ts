import type { Range } from '../../compiler/line-index';
import { isInside } from '../../project/paths';

export interface FileEdit {
  readonly path: string;
  readonly range: Range;
  readonly newText: string;
}

const INSTALLED = /\/(?:site-packages|dist-packages|node_modules)\//;

/** Whether a file is the user's own. Where no folder is open, all but installed ones are. */
export function isEditable(folders: readonly string[], path: string): boolean {
  if (folders.length === 0) return !INSTALLED.test(path);
  return folders.some((each) => isInside(each, path) && !INSTALLED.test(path.slice(each.length)));
}
