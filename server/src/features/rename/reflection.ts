/** The ways in which Python, in a template or a module, reaches a def or a variable by a string. */
import { contextKeyOf, lastWordOf } from '../../analysis/python-queries';
import { isInheritanceName } from '../../analysis/namespaces';
import type { Call, PythonNode } from '../../compiler/python/ast';
import { valuesOf } from '../../project/lookup/dynamic';
import { UNKNOWN } from '../../util/string-pattern';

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

/** Text without this has no reflections. */
export const REFLECTION_CLUE = /(_defs?|def_?name|invalidate_closure|\.\s*module)\b/;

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

/** `getattr(ui, name)`, `attrgetter(name)(ui)`, `vars(ui)` and their kin. */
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

/** In a module, `context['self'].card()` and its kin. In a template they are references. */
export function contextReflectionsOf(node: PythonNode): Reflection[] {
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
