/** Recognises code that expects something to be missing: `try`, `hasattr` and the like. */
import type { Clause, MakoTree } from '../compiler/mako/tree';
import type { PythonNode } from '../compiler/python/ast';
import type { Span } from '../util/span';
import { contains, isCallOf, lastWordOf, perTree, walkPython } from './python-queries';
import { surroundingsOf, type Surroundings } from './surroundings';

/** A test of a control line's Python, or of the condition of an `if`, `and` or `or`. */
export type ConditionTest = (condition: PythonNode) => boolean;

/** Whether a failure here is caught, is never reached, or lies under a condition that passes `test`. */
export function isGuarded(tree: MakoTree, where: Span, test?: ConditionTest): boolean {
  const around = surroundingsOf(tree, where);
  const isShielded =
    // A control line's Python is only its header, and `with` does not guard its own header.
    (around.mako.at(-1)?.kind !== 'clause' && around.python.some(catches)) ||
    around.mako.some((node) => node.kind === 'clause' && shieldsContent(node));
  if (isShielded || !test) return isShielded;
  return conditionsOver(around, where).some(test);
}

/** Whether a control line is `try`, `with suppress(…)` or an `if` that is never true. */
function shieldsContent({ keyword, header }: Clause): boolean {
  const [statement] = header.syntax.nodes;
  if (statement?.kind !== 'other') return keyword.text === 'try';
  if (statement.construct === 'with')
    return contains(statement, (node) => isCallOf(node, 'suppress', 'raises'));
  const [condition] = statement.children;
  return (
    keyword.text === 'try' ||
    (statement.construct === 'if' && condition?.kind === 'constant' && !condition.value)
  );
}

/** A test for a condition that has a name or a member like this. */
export function naming(word: RegExp): ConditionTest {
  return (condition) => contains(condition, (node) => word.test(lastWordOf(node) ?? ''));
}

/** Whether anything decides if this place is reached, once its def or body runs. */
export function isConditional(tree: MakoTree, where: Span): boolean {
  const { mako, python } = surroundingsOf(tree, where);
  return mako.some(({ kind }) => kind === 'control') || python.some(branches);
}

function conditionsOver({ mako, python }: Surroundings, where: Span): PythonNode[] {
  const headers = mako
    .flatMap((node) => (node.kind === 'control' ? node.clauses : []))
    .filter(({ start }) => start <= where.start)
    .flatMap(({ header }) => header.syntax.nodes);
  return [...headers, ...python.filter(branches).flatMap(conditionOf)];
}

function conditionOf(node: PythonNode): readonly PythonNode[] {
  if (node.kind === 'conditional') return [node.condition];
  return node.kind === 'other' ? node.children.slice(0, 1) : [node];
}

function catches(node: PythonNode): boolean {
  return node.kind === 'other' && (node.construct === 'try' || node.construct === 'with');
}

export function branches(node: PythonNode): boolean {
  if (node.kind === 'operation') return node.operator === 'and' || node.operator === 'or';
  return node.kind === 'conditional' || (node.kind === 'other' && node.construct === 'if');
}

const probedNames = perTree((tree) => {
  const names = new Set<string | undefined>();
  walkPython(tree, (node) => probedBy(node).forEach((name) => names.add(name)));
  return names;
});

/** The `x` of `hasattr(a, 'x')`, `a.get('x')`, `'x' in a` or `x is UNDEFINED`. */
function probedBy(node: PythonNode): (string | undefined)[] {
  const valueOf = (each: PythonNode | undefined) =>
    each?.kind === 'string' ? each.value : undefined;
  if (isCallOf(node, 'hasattr', 'getattr', 'has_def', 'get'))
    return node.arguments.slice(0, 2).map(({ value }) => valueOf(value));
  if (node.kind !== 'operation') return [];
  const { operator, operands } = node;
  if (operator === 'in' || operator === 'not in') return [valueOf(operands[0])];
  const words = /^(?:is|is not|==|!=)$/.test(operator) ? operands.map(lastWordOf) : [];
  return words.includes('UNDEFINED') ? words : [];
}

/** Whether the template's code asks, anywhere, if something of this name exists. */
export function isProbed(tree: MakoTree, name: string): boolean {
  return probedNames(tree).has(name);
}
