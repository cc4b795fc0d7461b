/** Warns of the effects of a move that no edit can undo: broken symbolic links and hidden templates. */
import type { Workspace } from '../../analysis/workspace';
import { urisOf } from '../../project/lookup/uri';
import { distinct } from '../../util/lists';
import { joinPath } from '../../util/paths';
import type { Moves } from './moves';
import { nameOfFile } from './refusal';

export function brokenLinkWarnings(
  workspace: Workspace,
  moves: Moves,
  paths: readonly string[],
): string[] {
  const { project } = workspace;
  return distinct(paths.flatMap((path) => moves.brokenLinkOn(path) ?? [])).map((link) => {
    const target = nameOfFile(workspace, moves.after(project.canonicalPath(link)));
    return `The move breaks the symbolic link ${nameOfFile(workspace, link)}. Point it at ${target}, or remove it.`;
  });
}

/** Of the templates that have one name below different roots, Mako loads that of the first root. */
export function shadowingWarnings(workspace: Workspace, moves: Moves, path: string): string[] {
  const { project } = workspace;
  const file = project.realPath(path);
  const moved = moves.after(path);
  const name = (each: string) => nameOfFile(workspace, each);
  const namesakes = (uri: string, roots: readonly string[]) =>
    roots.map((root) => joinPath(root, uri));

  const oldRoots = project.statedRootsOf(path);
  const roots = moves.allCarried(oldRoots.length > 0 ? oldRoots : project.statedRootsOf(moved));
  const oldUris = urisOf(path, oldRoots);
  const hiding = urisOf(moved, roots).flatMap((uri) => {
    const all = namesakes(uri, roots).filter((each) => moves.fileAt(each) !== undefined);
    const [first] = all;
    const other = all.find((each) => moves.fileAt(each) !== file);
    if (first === undefined || other === undefined) return [];
    // Templates that move together may have overridden each other all along.
    const winsAlready = (old: string) => {
      const before = namesakes(old, oldRoots)
        .filter((each) => project.exists(each))
        .map((each) => project.realPath(each));
      return before[0] === moves.fileAt(first) && before.includes(moves.fileAt(other) ?? '');
    };
    if (oldUris.some(winsAlready)) return [];
    return first === other
      ? `${name(moved)} will be hidden by ${name(other)}, which an earlier root has as "${uri}".`
      : `${name(moved)} will hide ${name(other)}, which a later root has as "${uri}".`;
  });
  const uncovering = oldUris.flatMap((uri) => {
    const before = namesakes(uri, oldRoots).find((each) => project.exists(each));
    const next = namesakes(uri, roots).find((each) => moves.fileAt(each) !== undefined);
    if (before !== path || next === undefined || moves.fileAt(next) === file) return [];
    // A file that is moved into the vacated place was not hidden before.
    if (moves.fileAt(next) !== project.realPath(next)) return [];
    return `Moving ${name(path)} uncovers ${name(next)}, which "${uri}" will then lead to.`;
  });
  return [...hiding, ...uncovering];
}
