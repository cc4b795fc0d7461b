/** Go to Implementation and the code lenses that show which defs and blocks override which. */
import { ancestorsOf } from '../../analysis/inheritance';
import type { Template } from '../../analysis/template';
import type { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import type { Range } from '../../util/line-index';
import { distinctBy } from '../../util/lists';
import { baseName } from '../../util/paths';
import { oncePerFile } from '../linked-files';
import { distinctRanges, occurrenceUnder, rangeIn, TOP, type FileRange } from '../location';

export interface Lens {
  readonly range: Range;
  readonly title: string;
  readonly locations: readonly FileRange[];
}

/** Lenses are asked for after each keystroke, so they open no more templates than this for a name. */
const LISTED_OVERRIDES = 100;

/** The overrides of a def or block, or the def itself if it has none. On `next.body`, the child templates. */
export async function findImplementations(
  search: Search,
  template: Template,
  offset: number,
): Promise<FileRange[]> {
  const { workspace } = search;
  const occurrence = occurrenceUnder(template, offset);
  const slots = occurrence ? search.finderFor(template).ofOccurrence(occurrence) : [];
  const bodies = slots
    .filter(({ kind }) => kind === 'body')
    .map(({ path }) => ({ path, range: TOP }));
  if (!occurrence || bodies.length > 0) return bodies;
  const members = slots.filter(({ kind }) => kind === 'member');
  const paths = members.flatMap(({ path, ancestry }) => [
    ...(ancestry?.paths ?? []),
    path,
    ...workspace.links.dependentsOf(path, ['inherit']),
  ]);
  const family = await search.familyOf(slots, members.length > 0 ? [...new Set(paths)] : undefined);
  const definitions = family.mentions.filter(
    ({ declares }) => declares === 'def' || declares === 'block',
  );
  const { project } = workspace;
  const homes = new Set(members.flatMap(({ path }) => project.pathsOf(path)));
  const listed = (places: readonly FileRange[]) =>
    oncePerFile(project, distinctRanges(places), template.path);
  const below = definitions.filter(({ slots: [slot] }) =>
    slot?.ancestry?.paths.some((path) => homes.has(path)),
  );
  if (members.length === 0) return listed(definitions);
  if (below.length > 0) return listed(below);
  const own = definitions.filter(({ path }) => homes.has(path));
  // Ancestors were searched nearest first.
  return listed(own.length > 0 ? own : definitions.slice(0, 1));
}

export function findLenses(workspace: Workspace, template: Template): Lens[] {
  const { exports } = template.names;
  if (exports.size === 0) return [];
  const ancestors = ancestorsOf(workspace, template).templates;
  const overriders = overridersOf(workspace, template);
  return [...exports].flatMap(([name, binding]) => {
    const range = rangeIn(template, binding.name);
    const lenses: Lens[] = [];
    const [above] = declarationsOf(
      name,
      ancestors.filter(({ path }) => path !== template.path),
    );
    if (above)
      lenses.push({ range, title: `overrides ${baseName(above.path)}`, locations: [above] });
    const paths = overriders.get(name) ?? [];
    const locations = declarationsOf(name, workspace.templatesAt(paths.slice(0, LISTED_OVERRIDES)));
    const count = locations.length + Math.max(0, paths.length - LISTED_OVERRIDES);
    const [first] = locations;
    const where = first && (count === 1 ? baseName(first.path) : `${count} templates`);
    if (where) lenses.push({ range, title: `overridden in ${where}`, locations });
    return lenses;
  });
}

/** For each name, the descendants that seem to define it. */
function overridersOf({ links, project }: Workspace, template: Template): Map<string, string[]> {
  const overriders = new Map(
    [...template.names.exports.keys()].map((name) => [name, [] as string[]]),
  );
  const descendants = links.dependentsOf(template.path, ['inherit']);
  for (const path of distinctBy(descendants, (each) => project.realPath(each)))
    for (const name of links.callablesIn(path)) overriders.get(name)?.push(path);
  return overriders;
}

function declarationsOf(name: string, templates: readonly Template[]): FileRange[] {
  return templates.flatMap((template) => {
    const binding = template.names.exports.get(name);
    return binding ? { path: template.path, range: rangeIn(template, binding.name) } : [];
  });
}
