/** The fast Python parser's rules for expressions, from tuples and lambdas down to operators. */
import type { Name, PythonNode } from '../ast';
import { giveUp, MOST_NESTING, type Reader } from './lexer';
import { parameters } from './lists';
import { primary } from './primaries';

/** How tightly an operator binds. */
export const Level = {
  Or: 1,
  And: 2,
  Not: 3,
  Comparison: 4,
  BitwiseOr: 5,
  BitwiseXor: 6,
  BitwiseAnd: 7,
  Shift: 8,
  Sum: 9,
  Product: 10,
  Sign: 11,
  Power: 12,
};

const LEVELS = new Map<string, number>(
  (
    [
      [Level.Or, 'or'],
      [Level.And, 'and'],
      [Level.Comparison, '< > == != <= >= in is not'],
      [Level.BitwiseOr, '|'],
      [Level.BitwiseXor, '^'],
      [Level.BitwiseAnd, '&'],
      [Level.Shift, '<< >>'],
      [Level.Sum, '+ -'],
      [Level.Product, '* / // % @'],
      [Level.Power, '**'],
    ] as const
  ).flatMap(([level, operators]) => operators.split(' ').map((each) => [each, level] as const)),
);

/** One expression, or a tuple of them without parentheses. */
export function expressions(
  reader: Reader,
  item: (reader: Reader) => PythonNode = expression,
): PythonNode {
  const from = reader.start;
  const first = item(reader);
  if (!reader.is(',')) return first;
  const items = [first];
  let lastEnd = reader.previousEnd;
  while (reader.take(',') && !reader.is('newline') && !reader.is('=') && !reader.is('in')) {
    items.push(item(reader));
    lastEnd = reader.previousEnd;
  }
  // In Pyright's tree, a final comma belongs neither to the tuple nor to its statement.
  reader.previousEnd = lastEnd;
  const { start, end } = reader.since(from);
  return { kind: 'tuple', start, end, items };
}

export function expression(reader: Reader): PythonNode {
  const from = reader.start;
  if (reader.take('lambda')) {
    reader.enter();
    const list = parameters(reader, ':');
    const body = expression(reader);
    const { start, end } = reader.since(from);
    return reader.leave({ kind: 'lambda', start, end, parameters: list, body });
  }
  const whenTrue = operation(reader, Level.Or);
  if (!reader.take('if')) return whenTrue;
  reader.enter();
  const condition = operation(reader, Level.Or);
  reader.expect('else');
  const whenFalse = expression(reader);
  const { start, end } = reader.since(from);
  return reader.leave({ kind: 'conditional', start, end, condition, whenTrue, whenFalse });
}

/** Parses an expression whose operators bind at least as tightly as `loosest`. */
export function operation(reader: Reader, loosest: number): PythonNode {
  const from = reader.start;
  reader.enter();
  let left = operand(reader, loosest);
  for (let count = 0; ; count++) {
    const level = LEVELS.get(reader.kind);
    if (level === undefined || level < loosest) return reader.leave(left);
    if (count > MOST_NESTING) giveUp();
    const operator = binaryOperator(reader);
    const operands = [left, operation(reader, levelToTheRightOf(level))];
    const { start, end } = reader.since(from);
    left = { kind: 'operation', start, end, operator, operands };
  }
}

/** Like Pyright, we nest a chain of comparisons to the right. */
function levelToTheRightOf(level: number): number {
  if (level === Level.Power) return Level.Sign;
  return level === Level.Comparison ? level : level + 1;
}

function binaryOperator(reader: Reader): string {
  const { kind } = reader;
  reader.next();
  if (kind === 'not') return reader.take('in') ? 'not in' : giveUp();
  return kind === 'is' && reader.take('not') ? 'is not' : kind;
}

function operand(reader: Reader, loosest: number): PythonNode {
  const { kind } = reader;
  if (kind === 'not' && loosest <= Level.Not) return prefixed(reader, Level.Not);
  const isSign = kind === '-' || kind === '+' || kind === '~';
  return isSign ? prefixed(reader, Level.Sign) : primary(reader);
}

/** The current token as an operator, and what follows it. */
export function prefixed(reader: Reader, level: number): PythonNode {
  const { kind: operator, start: from } = reader;
  reader.next();
  const operands = [operation(reader, level)];
  const { start, end } = reader.since(from);
  return { kind: 'operation', start, end, operator, operands };
}

/** Parses the target between `for` and `in`, and consumes the `in`. */
export function loopTarget(reader: Reader): PythonNode {
  const target = asTarget(expressions(reader, primary), 'write');
  reader.expect('in');
  return target;
}

/** An expression that turned out to be assigned or deleted. */
export function asTarget(node: PythonNode, use: Name['use']): PythonNode {
  const { start, end } = node;
  if (node.kind === 'name') return { kind: 'name', start, end, text: node.text, use };
  if (node.kind === 'attribute' || node.kind === 'subscript') return node;
  if ((node.kind !== 'tuple' && node.kind !== 'list') || use === 'update') giveUp();
  return { kind: node.kind, start, end, items: node.items.map((item) => asTarget(item, use)) };
}
