/** The error with which a rename is refused, and the wording of the locations in it. */
import type { Workspace } from '../../analysis/workspace';
import { relativePath } from '../../util/paths';
import type { FileRange } from '../location';

/** Its message tells the user why nothing was renamed. */
export class RenameRefusal extends Error {}

export function nameOfFile({ project }: Workspace, path: string): string {
  return relativePath(project.rootOf(path), path);
}

/** `pages/home.mako:12` */
export function nameOfPlace(workspace: Workspace, { path, range }: FileRange): string {
  return `${nameOfFile(workspace, path)}:${range.start.line + 1}`;
}

export type Refuse = (place: FileRange | undefined, reason: string) => void;

/** A function that refuses the rename if it is given a place. */
export function refuseIncomplete(workspace: Workspace): Refuse {
  return (place, reason) => {
    if (!place) return;
    const where = nameOfPlace(workspace, place);
    throw new RenameRefusal(`The rename may be incomplete: at ${where}, ${reason}.`);
  };
}
