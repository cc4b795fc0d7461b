/**
 * Rename Symbol. It finds every mention of a name, and then runs the checks that refuse the rename
 * if it could miss a use or change what a template does.
 */
import type { Occurrence } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Search } from '../../analysis/usage/search';
import { isShared } from '../../analysis/usage/slot';
import type { Workspace } from '../../analysis/workspace';
import type { Range } from '../../util/line-index';
import { distinct } from '../../util/lists';
import { divergentBuffers, oncePerFile } from '../linked-files';
import { distinctRanges, fileRange, occurrenceUnder, rangeIn, type FileRange } from '../location';
import { renderersOf } from '../references/python-uses';
import { checkCollisions } from './collisions';
import { contextVariablePlaces, isViewKey, readsContext } from './context-variable';
import { isEditable, type FileEdit } from './edits';
import { checkHiddenUses } from './hidden-uses';
import { checkNewName, checkOwnership } from './names';
import { checkIncludedReaders, checkPassing } from './passing';
import { nameOfFile, nameOfPlace, RenameRefusal } from './refusal';
import { checkStringUses } from './string-uses';
import { checkUnknownUses } from './unknown-uses';

/** The word that would be renamed. This refuses only for reasons that need no search. */
export function prepareRename(
  search: Search,
  template: Template,
  offset: number,
): { range: Range; placeholder: string } | undefined {
  if (!occurrenceUnder(template, offset)?.text) return undefined;
  const occurrence = renamable(search, template, offset);
  return { range: rangeIn(template, occurrence), placeholder: occurrence.text };
}

/** The edits that make the rename. Throws a `RenameRefusal` if they might not be complete and safe. */
export async function rename(
  search: Search,
  template: Template,
  offset: number,
  { newName, folders }: { newName: string; folders: readonly string[] },
): Promise<FileEdit[]> {
  const { workspace } = search;
  const { project } = workspace;
  const under = occurrenceUnder(template, offset);
  // Which views reach a template is known only once every link to it is.
  if (under && readsContext(search, template, under)) await workspace.links.complete();
  const occurrence = renamable(search, template, offset);
  const { text: word } = occurrence;
  if (newName === word) return [];
  const editsAt = (places: FileRange[]): FileEdit[] =>
    oncePerFile(project, places, template.path).map((place) => ({ ...place, newText: newName }));
  const checkEditable = (places: readonly FileRange[]): void => {
    const outside = places.find(({ path }) => !isEditable(project, folders, path));
    if (!outside) return;
    const file = project.realPath(outside.path);
    throw new RenameRefusal(`"${word}" is also in ${file}, outside the workspace.`);
  };
  if (isViewKey(search, template, occurrence)) {
    checkNewName(template, { slots: [] }, newName);
    const places = contextVariablePlaces(search, template, word, newName);
    checkEditable(places);
    return editsAt(places);
  }

  const family = await search.familyOf(search.finderFor(template).ofOccurrence(occurrence));
  if (!family.mentions.some(({ declares }) => declares))
    throw new RenameRefusal(`The definition of "${word}" cannot be found.`);
  checkNewName(template, family, newName);

  const renderers = renderersOf(workspace, family);
  const inexact = renderers.find(({ isExact }) => !isExact);
  if (inexact) {
    const place = nameOfPlace(workspace, fileRange(workspace, inexact));
    throw new RenameRefusal(`The string at ${place} names "${word}", but not in one plain piece.`);
  }
  const places = distinctRanges([
    ...withoutAliases(family).mentions,
    ...renderers.map((use) => fileRange(workspace, use)),
  ]);
  if (family.slots.some(isShared)) checkEditable(places);

  checkLinkedFiles(workspace, family, word);
  await checkHiddenUses(search, family, word);
  await checkUnknownUses(search, family, word);
  await checkPassing(search, family, word);
  await checkStringUses(search, family, word);
  await checkIncludedReaders(search, family, [word, newName]);
  await checkCollisions(search, withoutAliases(family), newName);
  return editsAt(places);
}

function renamable(search: Search, template: Template, offset: number): Occurrence {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence?.text) throw new RenameRefusal('There is no name here to rename.');
  if (!isViewKey(search, template, occurrence))
    checkOwnership(search.finderFor(template), occurrence);
  return occurrence;
}

/** Leaves out the calls through a variable that was assigned the name, since the variable keeps its own. */
function withoutAliases(family: Family): Family {
  return { ...family, mentions: family.mentions.filter(({ isAlias }) => !isAlias) };
}

/** Refuses a rename that cannot be right for all the paths that symbolic links give a file. */
function checkLinkedFiles(workspace: Workspace, family: Family, word: string): void {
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
