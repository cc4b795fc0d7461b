/** Finds the data files for a template's preview: its own, and those that a folder shares. */
import { DATA_EXTENSIONS, dataPathsOf } from '../../project/data-paths';
import { ancestorsOf, baseName, childPath, isInside } from '../../util/paths';
import type { Project } from '../../project/project';

const SHARED_STEM = 'mako-plim';
const SUFFIX = new RegExp(`\\.preview\\.(${DATA_EXTENSIONS.join('|')})$`);

export interface DataFileSearch {
  /** In the order they apply: the shared files, then the template's own. */
  readonly found: readonly string[];
  /** Every path that was tried, since a file created there changes the preview. */
  readonly tried: readonly string[];
}

export function findOwnDataFile(project: Project, template: string): string | undefined {
  return dataPathsOf(template).find((path) => project.exists(path));
}

/** Where "Create Preview Data" puts its skeleton. */
export function newDataPath(template: string): string {
  return `${template}.preview.json`;
}

export function findDataFiles(project: Project, template: string): DataFileSearch {
  const exists = (path: string) => project.exists(path);
  const root = project.rootOf(template);
  const shared = ancestorsOf(template)
    .filter((folder) => isInside(root, folder))
    .reverse()
    .flatMap((folder) => dataPathsOf(childPath(folder, SHARED_STEM)));
  const tried = [...shared, ...dataPathsOf(template)];
  return { found: tried.filter(exists), tried };
}

/**
 * Other tools have `*.preview.json` files too, so the template that it is named after must exist.
 */
export function isDataFile(project: Project, path: string): boolean {
  const stem = path.replace(SUFFIX, '');
  return stem !== path && (baseName(stem) === SHARED_STEM || project.exists(stem));
}
