import { isInside } from '../util/paths';
import type { Project } from '../project/project';

const INSTALLED = /\/(?:site-packages|dist-packages|node_modules)\//;

/**
 * Whether fixes may be applied to a file unattended. It must lie in one of the folders that the user
 * opened or named, if there are any, and no symbolic link may lead from there out of its project.
 */
export function isInProject(project: Project, folders: readonly string[], path: string): boolean {
  const [outermost] = folders
    .filter((folder) => isInside(folder, path))
    .sort((a, b) => a.length - b.length);
  if (folders.length > 0 && outermost === undefined) return false;
  const real = project.files.realPath(path);
  const holdsIt = (folder: string): boolean => {
    const top = project.files.realPath(folder);
    return isInside(top, real) && !INSTALLED.test(real.slice(top.length));
  };
  const root = project.rootOf(path);
  if (outermost === undefined) return holdsIt(root);
  // A linked folder may be a project of its own.
  if (isInside(outermost, root)) return holdsIt(root) && holdsIt(outermost);
  return holdsIt(isInside(root, outermost) ? root : outermost);
}
