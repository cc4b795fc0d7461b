/** Find All References, and the highlights of a name within one file. */
import { DocumentHighlightKind, type DocumentHighlight } from 'vscode-languageserver';
import { injectedName, originsOf, renderedThrough } from '../../analysis/context-variables';
import type { Occurrence } from '../../analysis/names/model';
import { Resolver } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import type { FileSpan } from '../../project/python-side';
import { distinctBy } from '../../util/lists';
import { oncePerFile } from '../linked-files';
import { distinctRanges, fileRange, occurrenceUnder, rangeIn, type FileRange } from '../location';
import { pythonUsesOf, renderersOf } from './python-uses';

/** On a `file=`, or at the very start of a template, this finds the references to the template. */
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

/** The link index knows only `file=`, so templates that contain this text are parsed as well. */
export const TEMPLATE_NAME_FILTER = /get_namespace|get_template|include_file/;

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
  await search.eachTemplate(others, TEMPLATE_NAME_FILTER, collect);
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

export async function findHighlights(
  workspace: Workspace,
  template: Template,
  offset: number,
): Promise<DocumentHighlight[]> {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence) return [];
  const search = new Search(workspace, { only: template.path });
  const { mentions } = await search.familyOf(search.finderFor(template).ofOccurrence(occurrence));
  const { Read, Write } = DocumentHighlightKind;
  return distinctBy(mentions, ({ span }) => template.toSource(span).start).map(
    ({ range, use }) => ({
      range,
      kind: use === 'write' ? Write : Read,
    }),
  );
}

/** Every mention of the def, block or variable that an occurrence names. */
function familyAt(search: Search, template: Template, at: Occurrence): Promise<Family> {
  const { workspace } = search;
  const slots = search.finderFor(template).ofOccurrence(at);
  // What a view passes reaches only the templates of its page; what a framework adds reaches all.
  const isPassed = slots[0]?.kind === 'context' && !injectedName(workspace, template, at.text);
  const pages = isPassed ? renderedThrough(workspace, template) : undefined;
  return search.familyOf(slots, pages && workspace.links.reachedFrom(pages).sort());
}
