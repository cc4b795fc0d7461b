import { ancestorsOf, isInside, parentOf } from '../../util/paths';
import type { Project } from '../../project/project';

/**
 * The folders in which to look up the imports of a Plim block such as `-scss`, the likeliest first.
 * Plim itself resolves them from the application's working directory, which we can only guess.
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
