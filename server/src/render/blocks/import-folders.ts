import { ancestorsOf, isInside, parentOf } from '../../util/paths';
import type { Project } from '../../project/project';

/**
 * Plim gives a block's compiler no file name, so imports start from the folder that it runs in.
 * These are the folders that this may be for a template, the likeliest first.
 */
export function importFoldersOf(
  project: Project,
  template: string,
  workingFolder?: string,
  workspaceFolders: readonly string[] = [],
): string[] {
  const downFrom = (top: string): string[] =>
    ancestorsOf(template)
      .filter((folder) => isInside(top, folder))
      .sort((a, b) => a.length - b.length);
  const working = workingFolder === undefined ? [] : [workingFolder];
  const folders = [
    ...working,
    ...downFrom(project.rootOf(template)),
    parentOf(template),
    ...project.settingsFor(template).directories,
    ...[...working, ...workspaceFolders].flatMap(downFrom),
  ];
  return [...new Set(folders)];
}
