import type { Range } from '../../compiler/line-index';
import { isInside } from '../../project/paths';

export interface FileEdit {
  readonly path: string;
  readonly range: Range;
  readonly newText: string;
}

export function isInstalled(path: string): boolean {
  return /\/(?:site-packages|dist-packages|node_modules)\//.test(path);
}

/** Whether a file is the user's own. Where no folder is open, all but installed ones are. */
export function isEditable(folders: readonly string[], path: string): boolean {
  if (folders.length === 0) return !isInstalled(path);
  return folders.some((each) => isInside(each, path) && !isInstalled(path.slice(each.length)));
}
