/**
 * Searches a template's Python, and recognises idioms in it. Prose and comments change no answer.
 */
import type { MakoTree } from '../compiler/mako/tree';
import { fragmentsOf, walk as walkMako } from '../compiler/mako/walk';
import type { PythonNode } from '../compiler/python/ast';
import { rootsOf } from '../compiler/python/fragment';
import { walk } from '../compiler/python/walk';
import { remember } from '../util/memo';
import { shift, type Span } from '../util/span';
import type { Binding, Placed } from './names/model';

/** Visits every Python node of a template, parents first. Its offsets count from `base`. */
export function walkPython(tree: MakoTree, visit: (node: PythonNode, base: number) => void): void {
  walkMako(tree, (holder) => {
    for (const { syntax, start } of fragmentsOf(holder))
      walk(rootsOf(syntax), (node) => {
        visit(node, start);
      });
  });
}

/**
 * Makes a cached search for the nodes that pass a test. A text that `prefilter` misses is not
 * walked.
 */
export function pythonSearch(
  prefilter: RegExp,
  test: (node: PythonNode) => boolean,
): (tree: MakoTree) => readonly Placed[] {
  return perTree((tree) => {
    const found: Placed[] = [];
    if (prefilter.test(tree.text))
      walkPython(tree, (node, base) => test(node) && found.push({ node, base }));
    return found;
  });
}

export function spanOf({ node, base }: Placed): Span {
  return shift(node, base);
}

/** Whether a node, or one inside it, passes a test. */
export function contains(root: PythonNode, test: (node: PythonNode) => boolean): boolean {
  let found = false;
  walk([root], (node) => !(found ||= test(node)));
  return found;
}

/** Whether a node calls a function or method with one of these names. */
export function isCallOf(
  node: PythonNode,
  ...names: string[]
): node is PythonNode & { kind: 'call' } {
  return node.kind === 'call' && names.includes(lastWordOf(node.callee) ?? '');
}

/** The `return` and `yield` statements. */
export const exitsOf = pythonSearch(
  /return|yield/,
  (node) => node.kind === 'return' || (node.kind === 'other' && node.construct === 'yield'),
);

/** The calls that can read a variable without naming it. */
export const reflectionsOf = pythonSearch(
  /locals|globals|vars|eval|exec/,
  (node) =>
    isCallOf(node, 'locals', 'globals', 'vars', 'eval', 'exec') && node.callee.kind === 'name',
);

/** The value of a variable that is assigned just once. */
export function soleValueOf({ kind, writes }: Binding): PythonNode | undefined {
  return kind === 'variable' && writes.length === 1 ? writes[0]?.value?.node : undefined;
}

/** The `x` of `context['x']` or `context.get('x')`. */
export function contextKeyOf(node: PythonNode): string | undefined {
  const key = contextKeyIn(node);
  return key?.kind === 'string' ? key.value : undefined;
}

/** The key in `context[key]` or `context.get(key)`, whatever expression it is. */
export function contextKeyIn(node: PythonNode): PythonNode | undefined {
  if (node.kind === 'subscript') return isContext(node.object) ? node.indices[0] : undefined;
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
  const { object, member } = node.callee;
  return member.text === 'get' && isContext(object) ? node.arguments[0]?.value : undefined;
}

function isContext(node: PythonNode): boolean {
  return node.kind === 'name' && node.text === 'context';
}

/** The literal first argument of a call of `….method(…)`. */
export function argumentOf(node: PythonNode, method: string): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
  const first = node.arguments[0]?.value;
  return node.callee.member.text === method && first?.kind === 'string' ? first.value : undefined;
}

export function dotsIn(node: PythonNode): number {
  return node.kind === 'attribute' ? 1 + dotsIn(node.object) : 0;
}

/** The `card` of `card` or of `ui.card`. */
export function lastWordOf(node: PythonNode): string | undefined {
  if (node.kind === 'attribute') return node.member.text;
  return node.kind === 'name' ? node.text : undefined;
}

/** `a.b.c` as text, for a name or a chain of members that starts at a name. */
export function dottedNameOf(node: PythonNode): string | undefined {
  if (node.kind !== 'attribute') return node.kind === 'name' ? node.text : undefined;
  const object = dottedNameOf(node.object);
  return object && `${object}.${node.member.text}`;
}

const declarationsOf = pythonSearch(
  /global|nonlocal/,
  ({ kind }) => kind === 'global' || kind === 'nonlocal',
);

/** Whether a `global` or `nonlocal` lets another function assign this name. */
export function isDeclaredOuter(tree: MakoTree, name: string): boolean {
  return declarationsOf(tree).some(
    ({ node }) =>
      (node.kind === 'global' || node.kind === 'nonlocal') &&
      node.names.some(({ text }) => text === name),
  );
}

/** Makes a function that works out its answer once for each tree. */
export function perTree<T>(find: (tree: MakoTree) => T): (tree: MakoTree) => T {
  const known = new WeakMap<MakoTree, T>();
  return (tree) => remember(known, tree, () => find(tree));
}
