/** Symbolic links can give a file several paths. The user sees, and edits, each place once. */
import type { Project } from '../project/project';
import { remember } from '../util/memo';
import type { FileRange } from './location';

/** The path to show for a file: `preferred` if that leads to it, else an open path, else its usual path. */
export function editorPathOf(project: Project, path: string, preferred?: string): string {
  const paths = project.pathsOf(path);
  if (preferred !== undefined && paths.includes(preferred)) return preferred;
  const shown = project.shownPath(path);
  return [shown, ...paths].find((each) => project.isOpen(each)) ?? shown;
}

/** Drops locations that repeat under another path of their file, and gives each file one path. */
export function oncePerFile<Place extends FileRange>(
  project: Project,
  places: readonly Place[],
  preferred?: string,
): Place[] {
  const chosen = new Map<string, string>();
  const found = new Map<string, Place>();
  for (const place of places) {
    const choose = () => editorPathOf(project, place.path, preferred);
    const path = remember(chosen, project.realPath(place.path), choose);
    // The ranges of a buffer with other unsaved edits would be out of place.
    if (path !== place.path && differ(project, path, place.path)) continue;
    const { line, character } = place.range.start;
    remember(found, `${line}:${character} ${path}`, () => ({ ...place, path }));
  }
  return [...found.values()];
}

/** Two paths of the file that are both open, with different texts. */
export function divergentBuffers(project: Project, path: string): [string, string] | undefined {
  const [first = path, ...others] = project.pathsOf(path).filter((each) => project.isOpen(each));
  const second = others.find((other) => differ(project, first, other));
  return second === undefined ? undefined : [first, second];
}

function differ(project: Project, one: string, other: string): boolean {
  return project.isOpen(one) && project.readData(one)?.text !== project.readData(other)?.text;
}
