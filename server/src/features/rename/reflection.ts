/** The ways in which Python, in a template or a module, reaches a def or a variable by a string. */
import { isInheritanceName } from '../../analysis/namespaces';
import { contextKeyOf, lastWordOf } from '../../analysis/python-queries';
import type { Family } from '../../analysis/usage/family';
import type { Workspace } from '../../analysis/workspace';
import type { Call, PythonNode } from '../../compiler/python/ast';
import { parseModule } from '../../compiler/python/parse';
import { walk } from '../../compiler/python/walk';
import { valuesOf } from '../../project/lookup/dynamic';
import { distinct, distinctBy } from '../../util/lists';
import { span, touches } from '../../util/span';
import { fits, isKnown, UNKNOWN } from '../../util/string-pattern';
import { fileRange, type FileRange } from '../location';
import { viewFilesOf } from '../references/python-uses';

export interface Reflection {
  /** `def` is a def or a named block, `attribute` a name in `<%! %>`, and `caller` a def inside a call. */
  readonly kind: 'def' | 'attribute' | 'caller';
  /** Patterns of the names that may be meant. */
  readonly names: readonly string[];
  /** The template, its cache or its module. A helper function has none. */
  readonly object?: PythonNode;
}

/** Mako's `get_def`, `has_def` and `invalidate_def`, and helpers such as Flask-Mako's `render_template_def`. */
const TAKES_A_DEF = /_def$|^invalidate_closure$/;
const MAKOS_OWN = /^((get|has|invalidate)_def|invalidate_closure)$/;
const DEF_KEYWORD = /^_?(def_?name|mako_def)$/;
/** A def `card` becomes the function `render_card` of the template's module. */
const FUNCTION_PREFIX = 'render_';

/** A file without this text is not parsed, since `reflectionsOf` would find nothing in it. */
export const REFLECTION_FILTER = /(_defs?|def_?name|invalidate_closure|\.\s*module)\b/;

export function reflectionsOf(node: PythonNode): Reflection[] {
  if (node.kind === 'attribute') return inModule(node.object, [node.member.text]);
  if (node.kind !== 'call') return [];
  const byName = attributeByName(node);
  if (byName) return inModule(byName.object, byName.names);
  const callee = lastWordOf(node.callee) ?? '';
  const object = node.callee.kind === 'attribute' ? node.callee.object : undefined;
  if (object && callee === 'list_defs') return [{ kind: 'def', names: [UNKNOWN], object }];
  if (object && MAKOS_OWN.test(callee))
    return [{ kind: 'def', names: valuesOf(node.arguments[0]?.value), object }];
  const names = node.arguments
    .filter(({ keyword }) => TAKES_A_DEF.test(callee) || DEF_KEYWORD.test(keyword?.text ?? ''))
    .flatMap(({ value }) => valuesOf(value))
    .filter((name) => name !== UNKNOWN);
  return names.length > 0 ? [{ kind: 'def', names }] : [];
}

/** The object and the possible names in a call such as `getattr(ui, name)` or `vars(ui)`. */
export function attributeByName({
  callee,
  arguments: given,
}: Call): { object: PythonNode; names: string[] } | undefined {
  const [first, second] = given.map(({ value }) => value);
  if (!first) return undefined;
  const name = lastWordOf(callee) ?? '';
  if (callee.kind === 'attribute' && /^__getattr(ibute)?__$/.test(name))
    return { object: callee.object, names: valuesOf(first) };
  if (
    callee.kind === 'call' &&
    /^(attrgetter|methodcaller)$/.test(lastWordOf(callee.callee) ?? '')
  ) {
    const paths = callee.arguments.flatMap(({ value }) => valuesOf(value));
    return { object: first, names: paths.map((path) => path.split('.')[0] ?? path) };
  }
  if (/^(vars|dir|getmembers)$/.test(name)) return { object: first, names: [UNKNOWN] };
  return second && /^(get|has|set|del)attr$/.test(name)
    ? { object: first, names: valuesOf(second) }
    : undefined;
}

/** Finds uses such as `context['self'].card()` in a Python module. In a template, rename edits them. */
function contextReflectionsOf(node: PythonNode): Reflection[] {
  const named =
    node.kind === 'attribute' ? { object: node.object, names: [node.member.text] } : undefined;
  const { object, names } =
    named ?? (node.kind === 'call' ? attributeByName(node) : undefined) ?? {};
  if (!object || !names) return [];
  const isAttr = object.kind === 'attribute' && object.member.text === 'attr';
  const key = contextKeyOf(isAttr ? object.object : object) ?? '';
  if (key === 'caller') return [{ kind: 'caller', names }];
  return isInheritanceName(key) ? [{ kind: isAttr ? 'attribute' : 'def', names }] : [];
}

function inModule(object: PythonNode, written: readonly string[]): Reflection[] {
  if (object.kind !== 'attribute' || object.member.text !== 'module') return [];
  const names = written.map((name) => (name === '__dict__' ? UNKNOWN : name));
  const defs = names.flatMap((name) => {
    if (name.startsWith(FUNCTION_PREFIX)) return name.slice(FUNCTION_PREFIX.length);
    return name.startsWith(UNKNOWN) ? name : [];
  });
  return [
    { kind: 'def', names: defs, object },
    { kind: 'attribute', names, object },
  ];
}

/** A longer module would take seconds to parse, so it is only searched as text. */
const LONGEST_PARSED = 1_000_000;
const TAKES_A_NAMESPACE = /["'](self|local|parent|next|caller)["']/;
const ASKS_FOR_A_DEF = /\b(get_def|has_def|list_defs)\b/;

/** Finds where the project's Python takes a template's def or module-level name by a string. */
export function reflectionInPython(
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
    const passesFilter = REFLECTION_FILTER.test(text) || TAKES_A_NAMESPACE.test(text);
    if (
      isView ? !hasWord && !passesFilter : !(hasWord && passesFilter) && !ASKS_FOR_A_DEF.test(text)
    )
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
        // Many objects have a `module`. Outside a view, it counts only as `module.render_NAME`.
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

/** Whether a `.module` is taken from something named like a template, as in `template.module`. */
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
