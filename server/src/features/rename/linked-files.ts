/** Refuses a rename that cannot be right for all the paths that symbolic links give a file. */
import type { Family } from '../../analysis/usage/family';
import type { Workspace } from '../../analysis/workspace';
import { distinct } from '../../util/lists';
import { divergentBuffers } from '../linked-files';
import { nameOfFile, nameOfPlace, RenameRefusal } from './refusal';

export function checkLinkedFiles(workspace: Workspace, family: Family, word: string): void {
  const { mentions, unrelated } = family;
  for (const path of distinct(mentions.map((mention) => mention.path))) {
    const names = divergentBuffers(workspace.project, path)?.map((each) =>
      nameOfFile(workspace, each),
    );
    if (names)
      throw new RenameRefusal(
        `${names.join(' and ')} are one file, but are open with different texts. Save or close one.`,
      );
  }
  const pathAt = new Map(mentions.map(({ place, path }) => [place, path]));
  const other = unrelated.find(
    ({ place, path, slots }) => slots.length > 0 && (pathAt.get(place) ?? path) !== path,
  );
  if (!other) return;
  const ours = nameOfFile(workspace, pathAt.get(other.place) ?? '');
  throw new RenameRefusal(
    `At ${nameOfPlace(workspace, other)}, "${word}" means something else than in ${ours}, which is the same file.`,
  );
}
