/** Finds where the project's Python takes a template's def or module-level name by a string. */
import { lastWordOf } from '../../analysis/python-queries';
import type { Family } from '../../analysis/usage/family';
import type { Workspace } from '../../analysis/workspace';
import type { PythonNode } from '../../compiler/python/ast';
import { parseModule } from '../../compiler/python/parse';
import { walk } from '../../compiler/python/walk';
import { span, touches } from '../../util/span';
import { distinct, distinctBy } from '../../util/lists';
import { fits, isKnown, UNKNOWN } from '../../util/string-pattern';
import { fileRange, type FileRange } from '../location';
import { viewFilesOf } from '../references/python-uses';
import { contextReflectionsOf, REFLECTION_CLUE, reflectionsOf } from './reflection';

/** A longer module would take seconds to parse, so its text alone counts against it. */
const LONGEST_PARSED = 1_000_000;
const TAKES_A_NAMESPACE = /["'](self|local|parent|next|caller)["']/;
const ASKS_FOR_A_DEF = /\b(get_def|has_def|list_defs)\b/;

export function takenByPython(
  workspace: Workspace,
  { slots }: Family,
  word: string,
): FileRange | undefined {
  const { project } = workspace;
  const kinds = new Set(slots.map(({ kind }) => (kind === 'member' ? 'def' : kind)));
  const templates = distinct(
    slots
      .filter(({ kind }) => ['member', 'attribute', 'caller'].includes(kind))
      .map(({ path }) => path),
  );
  const ours = new Set(templates.map((path) => project.realPath(path)));
  const views = new Set(templates.flatMap((path) => viewFilesOf(workspace, path)));
  const modules = distinctBy(templates, (path) => project.rootOf(path)).flatMap((path) =>
    project.pythonFiles(path),
  );

  // A helper that passes a computed name to `get_def` may be handed the word by any view.
  let computed: FileRange | undefined;
  let isWordInView = false;
  for (const path of distinct([...views, ...modules])) {
    const text = project.readData(path)?.text ?? '';
    const isView = views.has(path);
    const hasWord = text.includes(word);
    const hasClue = REFLECTION_CLUE.test(text) || TAKES_A_NAMESPACE.test(text);
    if (isView ? !hasWord && !hasClue : !(hasWord && hasClue) && !ASKS_FOR_A_DEF.test(text))
      continue;
    const placeAt = (offset: number) => fileRange(workspace, { path, span: span(offset, offset) });
    if (text.length > LONGEST_PARSED) {
      if (hasWord && ASKS_FOR_A_DEF.test(text)) return placeAt(text.search(ASKS_FOR_A_DEF));
      continue;
    }
    const nodes = nodesOf(text);
    const isWordHere = nodes.some((node) => node.kind === 'string' && node.value === word);
    isWordInView ||= isView && isWordHere;
    const isAnothers = (node: PythonNode): boolean => {
      const named = project.templateMentions(path).filter((each) => touches(node, each.span.start));
      return (
        named.length > 0 &&
        named.every(({ template }) => template && !ours.has(project.realPath(template)))
      );
    };
    for (const node of nodes) {
      for (const { kind, names, object } of [
        ...reflectionsOf(node),
        ...contextReflectionsOf(node),
      ]) {
        const fitting = names.filter((name) => fits(name, word));
        if (!kinds.has(kind) || fitting.length === 0 || isAnothers(node)) continue;
        // Many things have a `module`, so away from a view only a def's function counts.
        const isModule = object !== undefined && lastWordOf(object) === 'module';
        if (
          isModule &&
          !isView &&
          !mayBeTemplate(object) &&
          !(kind === 'def' && fitting.some(isKnown))
        )
          continue;
        if (isView || isWordHere || fitting.some((name) => name !== UNKNOWN))
          return placeAt(node.start);
        computed ??= placeAt(node.start);
      }
    }
  }
  return isWordInView ? computed : undefined;
}

/** `template.module` or `lookup.get_template(name).module`. */
function mayBeTemplate(module: PythonNode): boolean {
  const owner = module.kind === 'attribute' ? module.object : module;
  return /template|tm?pl/i.test(lastWordOf(owner.kind === 'call' ? owner.callee : owner) ?? '');
}

function nodesOf(text: string): PythonNode[] {
  const nodes: PythonNode[] = [];
  try {
    walk(parseModule(text).body, (node) => nodes.push(node));
  } catch (error) {
    // What comes before code that is nested too deeply still counts.
    if (!(error instanceof RangeError)) throw error;
  }
  return nodes;
}
