/** The edits of a rename or move, and which files they may touch. */
import type { Project } from '../../project/project';
import type { Range } from '../../util/line-index';
import { isInside } from '../../util/paths';

export interface FileEdit {
  readonly path: string;
  readonly range: Range;
  readonly newText: string;
}

export function isInstalled(path: string): boolean {
  return /\/(?:site-packages|dist-packages|node_modules)\//.test(path);
}

/** Whether a file really lies in the workspace and is not an installed package's. With no folder open, only the latter counts. */
export function isEditable(project: Project, folders: readonly string[], path: string): boolean {
  const file = project.realPath(path);
  if (folders.length === 0) return !isInstalled(file);
  return folders
    .map((folder) => project.realPath(folder))
    .some((folder) => isInside(folder, file) && !isInstalled(file.slice(folder.length)));
}
