/** The edits that keep references working when templates or folders are renamed or moved. */
import type { Template } from '../../analysis/template';
import type { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import { splitDef } from '../../application/views/template-finder';
import { isFragment, type Attribute } from '../../compiler/mako/tree';
import { walk } from '../../compiler/python/walk';
import { dataPathsOf } from '../../project/data-paths';
import { isAssetSpecification } from '../../project/lookup/modules';
import { urisOf } from '../../project/lookup/uri';
import type { Project } from '../../project/project';
import { distinct, distinctBy, groupBy } from '../../util/lists';
import { shift, span, type Identifier } from '../../util/span';
import { divergentBuffers, editorPathOf } from '../linked-files';
import { fileRange, rangeIn, type FileRange } from '../location';
import { pythonUsesOf } from '../references/python-uses';
import { TEMPLATE_NAME_FILTER } from '../references/references';
import { isEditable, type FileEdit } from './edits';
import { brokenLinkWarnings, shadowingWarnings } from './move-warnings';
import type { Move } from './moves';
import { isOverride, Moves } from './moves';
import { nameOfFile, nameOfPlace } from './refusal';

/** A file name with this text would end the string that holds it, or start an expression. */
const UNWRITABLE = /["'\\\r\n]|\$\{/;

/** Paths and ranges are those of before the move. */
export interface MovePlan {
  readonly edits: FileEdit[];
  /** The moves of the preview data files that belong to the moved templates. */
  readonly companions: Move[];
  /** Problems that no edit can solve, for the user to fix. */
  readonly warnings: string[];
}

/** A reference as one path of its file sees it, with the text that it needs after the move. */
interface Reference extends FileRange {
  readonly written: string;
  readonly updated: string;
  /** For a plain reference in a template, the file that it leads to. */
  readonly target?: string;
  /** Why the reference cannot be edited. */
  readonly obstacle?: string;
}

export async function planMoves(
  search: Search,
  requested: readonly Move[],
  folders: readonly string[],
): Promise<MovePlan> {
  const { workspace } = search;
  const { project, links } = workspace;
  const moves = new Moves(workspace, requested);
  const all = await search.allPaths();
  const everyPath = distinct(all.flatMap((path) => project.pathsOf(path)));
  const moved = everyPath.filter((path) => moves.affects(path));
  const data = dataFileMoves(workspace, moves, moved);
  const warnings = [
    ...brokenLinkWarnings(workspace, moves, everyPath),
    ...moved.flatMap((path) => shadowingWarnings(workspace, moves, path)),
    ...data.warnings,
  ];
  if (moved.length === 0) return { edits: [], companions: [], warnings };

  const references = moved.flatMap((path) => pythonReferences(workspace, moves, path));
  const collect = (template: Template): void => {
    references.push(...templateReferences(project, moves, template));
  };
  // An edit must suit every path of its file, also those that the move leaves alone.
  const near = [...moved, ...moved.flatMap((path) => links.sourcesOf(path))];
  const files = new Set(near.map((path) => project.realPath(path)));
  const isNear = (path: string) => files.has(project.realPath(path));
  await search.eachTemplate(all.filter(isNear), undefined, collect);
  await search.eachTemplate(
    all.filter((path) => !isNear(path)),
    TEMPLATE_NAME_FILTER,
    collect,
  );

  const edits: FileEdit[] = [];
  const placeOf = ({ path, range: { start } }: FileRange) =>
    `${start.line}:${start.character} ${project.realPath(path)}`;
  for (const same of groupBy(references, placeOf).values()) {
    const changed = same.find(({ written, updated }) => written !== updated);
    if (!changed) continue;
    const { path, range, written } = changed;
    const newText = textForAll(project, moves, same);
    const obstacle = obstacleTo(project, folders, changed, newText);
    if (obstacle)
      warnings.push(
        `"${written}" at ${nameOfPlace(workspace, changed)} is not updated, as ${obstacle}.`,
      );
    else if (newText !== undefined && newText !== written)
      edits.push({ path: editorPathOf(project, path), range, newText });
  }
  return { edits, companions: data.companions, warnings: distinct(warnings) };
}

/** One text that serves a reference under each path of its file. */
function textForAll(
  project: Project,
  moves: Moves,
  same: readonly Reference[],
): string | undefined {
  const wanted = distinct(same.map(({ updated }) => updated));
  if (wanted.length === 1) return wanted[0];
  const absolute = same.flatMap(({ path, target }) =>
    target
      ? urisOf(moves.after(target), moves.allCarried(project.settingsFor(path).directories))
      : [],
  );
  return [...wanted, ...absolute].find((text) =>
    same.every(
      ({ path, updated, target }) =>
        text === updated || (target && moves.leadsTo(path, text, target)),
    ),
  );
}

function obstacleTo(
  project: Project,
  folders: readonly string[],
  { path, obstacle }: Reference,
  newText: string | undefined,
): string | undefined {
  if (newText === undefined)
    return 'symbolic links give that file several paths, which need different texts';
  if (UNWRITABLE.test(newText)) return 'the new name cannot be written in a string';
  if (!isEditable(project, folders, path)) return 'that file lies outside the workspace';
  if (divergentBuffers(project, path)) return 'that file is open twice, with different texts';
  return obstacle;
}

function dataFileMoves(workspace: Workspace, moves: Moves, moved: readonly string[]) {
  const { project } = workspace;
  const companions: Move[] = [];
  const warnings: string[] = [];
  for (const template of moved.filter((path) => moves.isCarried(path))) {
    const destinations = dataPathsOf(moves.after(template));
    dataPathsOf(template).forEach((from, index) => {
      const to = destinations[index] ?? from;
      if (!project.exists(from) || moves.affects(from)) return;
      if (moves.fileAt(to) === undefined) companions.push({ from, to });
      else
        warnings.push(
          `${nameOfFile(workspace, from)} stays, as ${nameOfFile(workspace, to)} exists already.`,
        );
    });
  }
  return { companions: distinctBy(companions, ({ to }) => project.realPath(to)), warnings };
}

/** A span of the Mako tree and its new text, which is undefined if no text would be right. */
type Rewrite = readonly [written: Identifier, updated: string | undefined, target?: string];

function templateReferences(project: Project, moves: Moves, template: Template): Reference[] {
  const { path, names, lines } = template;
  const plain = (written: Identifier): Rewrite[] => {
    const target = project.resolveTemplate(path, written.text);
    return target ? [[written, moves.reference(path, written.text, target), target]] : [];
  };
  const rewrites = names.occurrences.flatMap((occurrence) => {
    if (occurrence.role === 'template-name') return plain(occurrence);
    if (occurrence.role !== 'file') return [];
    const { attribute } = occurrence;
    if (!attribute.parts?.some(isFragment)) return plain(attribute.value);
    return attribute.parts.length === 1
      ? stringsIn(attribute).flatMap(plain)
      : leadingFolder(project, moves, path, attribute);
  });
  return rewrites.map(([written, updated, target]) => {
    const at = template.toSourceExactly(written);
    const range = at ? lines.rangeOf(at) : rangeIn(template, written);
    if (updated === undefined)
      return {
        path,
        range,
        written: written.text,
        updated: '',
        obstacle: 'it is computed, and a file that it may name no longer fits',
      };
    const obstacle = at ? undefined : 'Plim rewrites the text around it';
    return { path, range, written: written.text, updated, target, obstacle };
  });
}

/** The `app.mako` of `${options.get('layout', 'app.mako')}`. */
function stringsIn({ parts = [] }: Attribute): Identifier[] {
  const strings: Identifier[] = [];
  for (const { syntax, start } of parts.filter(isFragment)) {
    walk(syntax.nodes, (node) => {
      if (node.kind === 'string') strings.push({ ...shift(node.content, start), text: node.value });
    });
  }
  return strings;
}

/** The `rows/` of `rows/${kind}.mako`, if all the files that fit stay together. */
function leadingFolder(project: Project, moves: Moves, source: string, file: Attribute): Rewrite[] {
  const texts = (file.parts ?? []).map((part) => (isFragment(part) ? '' : part.text));
  const text = texts[0]?.replace(/[^/]*$/, '') ?? '';
  const depth = texts.join('').slice(text.length).split('/').length;
  const folders = project.resolveFileAttribute(source, file).paths.map((target) => {
    const rest = target.split('/').slice(-depth).join('/');
    const updated = `/${moves.reference(source, text + rest, target)}`;
    return updated.endsWith(`/${rest}`) ? updated.slice(1, -rest.length) : undefined;
  });
  const [folder, ...others] = distinct(folders);
  const written = { ...span(file.value.start, file.value.start + text.length), text };
  if (folder !== undefined && others.length === 0) return [[written, folder]];
  // A path that is computed from its start fits nearly any file.
  return folders.length > 0 && texts[0] ? [[file.value, undefined]] : [];
}

function pythonReferences(workspace: Workspace, moves: Moves, template: string): Reference[] {
  return pythonUsesOf(workspace, template)
    .filter((use) => use.template === template)
    .map((use) => {
      const { file, def } = splitDef(use.reference);
      const moved = moves.fromSameBase(file, template);
      const place = { ...fileRange(workspace, use), written: use.reference };
      if (moved === undefined) {
        if (isAssetSpecification(file) && isOverride(file, template))
          return { ...place, updated: use.reference };
        return {
          ...place,
          updated: '',
          obstacle: 'the file leaves the folder that this name counts from',
        };
      }
      const updated = def ? moved.replace(/(?=\.\w+$)/, `#${def}`) : moved;
      return {
        ...place,
        updated,
        obstacle: use.isExact ? undefined : 'it is not one plain string',
      };
    });
}
