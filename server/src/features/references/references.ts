import { originsOf } from '../../analysis/context-variables';
import type { Occurrence } from '../../analysis/names/model';
import { Resolver } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import type { FileSpan } from '../../project/python-side';
import { oncePerFile } from '../linked-files';
import { distinctRanges, fileRange, occurrenceUnder, rangeIn, type FileRange } from '../location';
import { familyAt } from './family-at';
import { pythonUsesOf, renderersOf } from './python-uses';

/** On a file's name, or before a template's first character, they are those of the template. */
export async function findReferences(
  search: Search,
  template: Template,
  offset: number,
  includeDeclaration: boolean,
): Promise<FileRange[]> {
  const places = await underAnyPath(search, template, offset, includeDeclaration);
  return oncePerFile(search.workspace.project, places, template.path);
}

async function underAnyPath(
  search: Search,
  template: Template,
  offset: number,
  includeDeclaration: boolean,
): Promise<FileRange[]> {
  const { workspace } = search;
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence) return offset === 0 ? linksTo(search, [template.path]) : [];
  if (namesTemplate(occurrence))
    return linksTo(search, templatesNamedBy(workspace, template, occurrence));
  const family = await familyAt(search, template, occurrence);
  const inPython = [
    ...renderersOf(workspace, family),
    ...(includeDeclaration ? pythonDeclarations(workspace, template, family) : []),
  ];
  return distinctRanges([
    ...family.mentions.filter(({ declares }) => includeDeclaration || !declares),
    ...inPython.map((location) => fileRange(workspace, location)),
  ]);
}

function namesTemplate({ role }: Occurrence): boolean {
  return role === 'file' || role === 'template-name';
}

function templatesNamedBy(workspace: Workspace, from: Template, occurrence: Occurrence): string[] {
  const targets = new Resolver(workspace, from).resolve(occurrence);
  return targets.flatMap((target) => (target.kind === 'template' ? target.template.path : []));
}

/** The index knows of `file=`, but not of the calls that take a template's name. */
export const TEMPLATE_NAME_CLUE = /get_namespace|get_template|include_file/;

async function linksTo(search: Search, targets: readonly string[]): Promise<FileRange[]> {
  const { workspace } = search;
  const { project } = workspace;
  const files = new Set(targets.map((path) => project.realPath(path)));
  const found: FileRange[] = [];
  const collect = (template: Template): void => {
    for (const occurrence of template.names.occurrences.filter(namesTemplate)) {
      const paths = templatesNamedBy(workspace, template, occurrence);
      if (paths.some((path) => files.has(project.realPath(path))))
        found.push({ path: template.path, range: rangeIn(template, occurrence) });
    }
  };
  const all = await search.allPaths();
  const sources = new Set(targets.flatMap((path) => workspace.links.sourcesOf(path)));
  await search.eachTemplate(sources, undefined, collect);
  const others = all.filter((path) => !sources.has(path));
  await search.eachTemplate(others, TEMPLATE_NAME_CLUE, collect);
  const inPython = targets.flatMap((path) => pythonUsesOf(workspace, path));
  return distinctRanges([...found, ...inPython.map((use) => fileRange(workspace, use))]);
}

function pythonDeclarations(workspace: Workspace, template: Template, { slots }: Family) {
  return slots.flatMap(({ kind, path, word }): FileSpan[] => {
    if (kind === 'context') return originsOf(workspace, template, word);
    const module = kind === 'python' ? workspace.pythonModules.at(path) : undefined;
    const name = module?.definitions.get(word)?.name;
    return name ? [{ path, span: name }] : [];
  });
}
