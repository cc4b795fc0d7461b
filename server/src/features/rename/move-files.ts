/** The edits that keep references whole when templates or folders are renamed or moved. */
import type { Template } from '../../analysis/template';
import type { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import { isFragment, type Attribute } from '../../compiler/mako/tree';
import { walk } from '../../compiler/python/walk';
import { shift, span, type Identifier } from '../../compiler/span';
import { distinct, distinctBy } from '../../project/lists';
import type { Project } from '../../project/project';
import { splitDef } from '../../project/views/locate';
import { fileRange } from '../location';
import { pythonUsesOf } from '../references/python-uses';
import { TEMPLATE_NAME_CLUE } from '../references/references';
import { isEditable, type FileEdit } from './edits';
import { Moves, type Move } from './moves';

/** Such a name would end the string that holds it, or start an expression. */
const UNWRITABLE = /["'\\\r\n]|\$\{/;

/** Paths and ranges are those of before the move. */
export async function editsForMoves(
  search: Search,
  requested: readonly Move[],
  folders: readonly string[],
): Promise<FileEdit[]> {
  const { workspace } = search;
  const moves = new Moves(workspace.project, requested);
  const all = await search.allPaths();
  const moved = all.filter((path) => moves.affects(path));
  if (moved.length === 0) return [];
  const linked = new Set([...moved, ...moved.flatMap((path) => workspace.links.sourcesOf(path))]);
  const edits = moved.flatMap((path) => pythonEdits(workspace, moves, path));
  const collect = (template: Template): void => {
    edits.push(...templateEdits(workspace.project, moves, template));
  };
  await search.eachTemplate(linked, undefined, collect);
  await search.eachTemplate(
    all.filter((path) => !linked.has(path)),
    TEMPLATE_NAME_CLUE,
    collect,
  );
  return edits.filter(
    ({ path, newText }) => isEditable(folders, path) && !UNWRITABLE.test(newText),
  );
}

/** What to write in the place of some of a template's tree. */
type Rewrite = readonly [written: Identifier, updated: string];

function templateEdits(project: Project, moves: Moves, template: Template): FileEdit[] {
  const { path, names, lines } = template;
  const plain = (written: Identifier): Rewrite[] => {
    const target = project.resolveTemplate(path, written.text);
    return target ? [[written, moves.reference(path, written.text, target)]] : [];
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
  return distinctBy(rewrites, ([written]) => template.toSource(written).start).flatMap(
    ([written, newText]) => {
      const at = newText === written.text ? undefined : template.toSourceExactly(written);
      return at ? { path, range: lines.rangeOf(at), newText } : [];
    },
  );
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
  return folder === undefined || others.length > 0 ? [] : [[written, folder]];
}

function pythonEdits(workspace: Workspace, moves: Moves, template: string): FileEdit[] {
  return pythonUsesOf(workspace, template).flatMap((use) => {
    const { file, def } = splitDef(use.reference);
    const updated = use.isExact ? moves.fromSameBase(file, template) : undefined;
    if (updated === undefined || updated === file) return [];
    const newText = def ? updated.replace(/(?=\.\w+$)/, `#${def}`) : updated;
    return { ...fileRange(workspace, use), newText };
  });
}
