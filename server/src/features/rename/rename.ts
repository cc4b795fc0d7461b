import type { Occurrence } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Search } from '../../analysis/usage/search';
import { isShared } from '../../analysis/usage/slot';
import type { Range } from '../../util/line-index';
import { oncePerFile } from '../linked-files';
import { distinctRanges, fileRange, occurrenceUnder, rangeIn } from '../location';
import { renderersOf } from '../references/python-uses';
import { checkCollisions } from './collisions';
import { isEditable, type FileEdit } from './edits';
import { checkHiddenUses } from './hidden-uses';
import { checkIncludedReaders } from './included-readers';
import { checkLinkedFiles } from './linked-files';
import { checkNewName } from './new-name';
import { checkOwnership } from './ownership';
import { checkPassing } from './passing';
import { nameOfPlace, RenameRefusal } from './refusal';
import { checkSpeltOutUses } from './spelt-out-uses';
import { checkUnknownUses } from './unknown-uses';

/** The word that would be renamed. It refuses only what can be seen without a search. */
export function prepareRename(
  search: Search,
  template: Template,
  offset: number,
): { range: Range; placeholder: string } | undefined {
  if (!occurrenceUnder(template, offset)?.text) return undefined;
  const occurrence = renamable(search, template, offset);
  return { range: rangeIn(template, occurrence), placeholder: occurrence.text };
}

/** Every edit that the rename takes, or else a `RenameRefusal`. */
export async function rename(
  search: Search,
  template: Template,
  offset: number,
  { newName, folders }: { newName: string; folders: readonly string[] },
): Promise<FileEdit[]> {
  const { workspace } = search;
  const { project } = workspace;
  const occurrence = renamable(search, template, offset);
  const { text: word } = occurrence;
  if (newName === word) return [];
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
    ...written(family).mentions,
    ...renderers.map((use) => fileRange(workspace, use)),
  ]);
  const outside =
    family.slots.some(isShared) && places.find(({ path }) => !isEditable(project, folders, path));
  if (outside) {
    const file = project.realPath(outside.path);
    throw new RenameRefusal(`"${word}" is also in ${file}, outside the workspace.`);
  }

  checkLinkedFiles(workspace, family, word);
  await checkHiddenUses(search, family, word);
  await checkUnknownUses(search, family, word);
  await checkPassing(search, family, word);
  await checkSpeltOutUses(search, family, word);
  await checkIncludedReaders(search, family, [word, newName]);
  await checkCollisions(search, written(family), newName);
  return oncePerFile(project, places, template.path).map((place) => ({
    ...place,
    newText: newName,
  }));
}

function renamable(search: Search, template: Template, offset: number): Occurrence {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence?.text) throw new RenameRefusal('There is no name here to rename.');
  checkOwnership(search.finderFor(template), occurrence);
  return occurrence;
}

/** An alias keeps its own name. */
function written(family: Family): Family {
  return { ...family, mentions: family.mentions.filter(({ isAlias }) => !isAlias) };
}
