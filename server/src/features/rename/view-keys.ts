/** Refuses to rename a view's key where other Python code may depend on it. */
import type { Template } from '../../analysis/template';
import { wordPattern } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import { PythonFile, type Importer } from '../../application/python/file';
import { calledName } from '../../application/python/names';
import type { FunctionDefinition, PythonNode } from '../../compiler/python/ast';
import { parseModule } from '../../compiler/python/parse';
import { childrenOf } from '../../compiler/python/walk';
import type { FileSpan, View } from '../../project/python-side';
import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import { encloses, type Span } from '../../util/span';
import { fileRange } from '../location';
import { refuseIncomplete, RenameRefusal } from './refusal';

const NO_IMPORTS: Importer = { load: () => undefined, nameOf: () => '' };
/** The parameters of the frameworks' own render functions, which a keyword of that name would fill. */
const RENDER_PARAMETER = /^(template_name|def_name)$/;

interface KeyRename {
  readonly word: string;
  readonly newName: string;
  readonly keys: readonly FileSpan[];
  readonly views: readonly View[];
}

export function checkViewKeys(
  workspace: Workspace,
  template: Template,
  { word, newName, keys, views }: KeyRename,
): void {
  const { project } = workspace;
  const refuse = (path: string, span: Span | undefined, reason: string) =>
    refuseIncomplete(workspace)(span && fileRange(workspace, { path, span }), reason);
  const textOf = (path: string) => project.readData(path)?.text ?? '';
  const parsed = new Map<string, PythonFile>();
  const fileAt = (path: string) =>
    remember(parsed, path, () => new PythonFile(path, textOf(path), NO_IMPORTS));
  const mentioning = (name: string) =>
    project
      .pythonFiles(template.path)
      .filter((path) => textOf(path).search(wordPattern(name)) >= 0);
  const functionAround = ({ path, span }: FileSpan) =>
    fileAt(path)
      .definitions.map(({ node }) => node)
      .find(
        (node): node is FunctionDefinition =>
          node.kind === 'function' &&
          [node, ...node.decorators].some((each) => encloses(each, span)),
      );

  for (const { path, span } of keys) {
    const file = fileAt(path);
    if (file.written(span) !== word)
      refuse(path, span, `the key "${word}" is not in one plain piece`);
  }
  // Beside `**values`, a parameter takes the key of its name for itself.
  for (const name of [word, newName]) {
    for (const path of mentioning(name)) {
      const taker = fileAt(path).definitions.find(
        ({ node }) =>
          node.kind === 'function' &&
          node.parameters.some(({ category }) => category === 'keywords') &&
          node.parameters.some((each) => each.name.text === name) &&
          (name === newName || keys.some((key) => functionAround(key) !== node)),
      );
      if (taker)
        throw new RenameRefusal(
          `"${name}" may be taken for a parameter of ${taker.node.name.text}().`,
        );
    }
  }
  if (RENDER_PARAMETER.test(newName))
    throw new RenameRefusal(`"${newName}" may be taken for a parameter of the render function.`);
  for (const path of mentioning(word)) {
    const isKey = ({ start, end }: Span) =>
      keys.some((key) => key.path === path && encloses({ start, end }, key.span));
    const read = keysReadIn(parseModule(textOf(path)).body).find(
      (key) => key.kind === 'string' && key.value === word && !isKey(key),
    );
    refuse(path, read, `Python code may read the key "${word}"`);
  }

  // A function that builds the dictionary may also serve a view that renders JSON.
  const rendering = new Set([...keys, ...views].map(functionAround));
  // One that names the template in its body hands the dictionary on, and does not return it.
  const naming = views
    .filter(({ span, variables }) => variables.every((each) => each.span.start !== span.start))
    .filter((view) => functionAround(view)?.body.some((each) => encloses(each, view.span)))
    .map(functionAround);
  const builders = keys.map(functionAround).filter((each) => !naming.includes(each));
  for (const name of distinct(builders.flatMap((each) => each?.name.text ?? []))) {
    for (const path of mentioning(name)) {
      const other = fileAt(path).calls.find(
        (call) =>
          calledName(call) === name &&
          !views.some((view) => view.path === path && encloses(call.node, view.span)) &&
          !rendering.has(functionAround({ path, span: call.node })),
      );
      refuse(path, other?.node, `other code also gets the key "${word}" from ${name}()`);
    }
  }
}

/** The keys in `d[key]`, `d.get(key)`, `d.pop(key)` and `key in d`. */
function keysReadIn(nodes: readonly PythonNode[]): PythonNode[] {
  return nodes.flatMap((node) => [...keysOf(node), ...keysReadIn(childrenOf(node))]);
}

function keysOf(node: PythonNode): readonly PythonNode[] {
  if (node.kind === 'subscript') return node.indices;
  if (node.kind === 'operation') return /^(not )?in$/.test(node.operator) ? node.operands : [];
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return [];
  const isRead = /^(get|pop|setdefault)$/.test(node.callee.member.text);
  return isRead ? node.arguments.slice(0, 1).map(({ value }) => value) : [];
}
