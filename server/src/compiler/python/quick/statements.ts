/** The fast Python parser's rules for statements that have a body. */
import type { PythonNode } from '../ast';
import { asTarget, expression, expressions, loopTarget } from './expressions';
import { giveUp, type Reader } from './lexer';
import { callArguments, parameters } from './lists';
import { primary } from './primaries';
import { simpleLine } from './simple-statements';

/** Adds the lines that have this indentation. */
export function block(reader: Reader, indent: number, body: PythonNode[]): PythonNode[] {
  while (reader.indent === indent) {
    const compound = COMPOUNDS.get(reader.kind);
    if (compound) body.push(compound(reader, reader.start, indent));
    else simpleLine(reader, body);
  }
  return reader.indent < indent ? body : giveUp();
}

type Compound = (reader: Reader, from: number, indent: number) => PythonNode;

const COMPOUNDS = new Map<string, Compound>([
  ['if', ifStatement],
  ['while', whileStatement],
  ['for', forStatement],
  ['try', tryStatement],
  ['with', withStatement],
  ['def', definition],
  ['class', definition],
  ['@', definition],
]);

/** Adds what follows the colon of a statement with this indentation. */
function suite(reader: Reader, indent: number, body: PythonNode[] = []): PythonNode[] {
  reader.expect(':');
  if (!reader.take('newline')) return simpleLine(reader, body);
  if (reader.indent <= indent) giveUp();
  reader.enter();
  return reader.leave(block(reader, reader.indent, body));
}

function continuesWith(reader: Reader, indent: number, keyword: string): boolean {
  return reader.indent === indent && reader.is(keyword);
}

function optionalSuite(
  reader: Reader,
  indent: number,
  keyword: string,
  body: PythonNode[],
): PythonNode[] {
  if (!continuesWith(reader, indent, keyword)) return body;
  reader.next();
  return suite(reader, indent, body);
}

function condition(reader: Reader): PythonNode {
  const { kind, start: from } = reader;
  const first = expression(reader);
  if (kind !== 'name' || first.kind !== 'name' || !reader.take(':=')) return first;
  const targets = [asTarget(first, 'write')];
  const value = expression(reader);
  const { start, end } = reader.since(from);
  return { kind: 'assignment', start, end, operator: ':=', targets, value };
}

function ifStatement(reader: Reader, from: number, indent: number): PythonNode {
  reader.next();
  reader.enter();
  const children = suite(reader, indent, [condition(reader)]);
  if (continuesWith(reader, indent, 'elif'))
    children.push(ifStatement(reader, reader.start, indent));
  else optionalSuite(reader, indent, 'else', children);
  return reader.leave(reader.other(from, 'if', children));
}

function whileStatement(reader: Reader, from: number, indent: number): PythonNode {
  reader.next();
  const children = suite(reader, indent, [condition(reader)]);
  return reader.other(from, 'while', optionalSuite(reader, indent, 'else', children));
}

function forStatement(reader: Reader, from: number, indent: number): PythonNode {
  reader.next();
  const target = loopTarget(reader);
  const iterable = expressions(reader);
  const body = suite(reader, indent);
  const otherwise = optionalSuite(reader, indent, 'else', []);
  const { start, end } = reader.since(from);
  return { kind: 'for', start, end, target, iterable, body, otherwise };
}

function tryStatement(reader: Reader, from: number, indent: number): PythonNode {
  reader.next();
  const children = suite(reader, indent);
  const isHandled = continuesWith(reader, indent, 'except');
  if (!isHandled && !continuesWith(reader, indent, 'finally')) giveUp();
  for (let catchesAll = false; !catchesAll && continuesWith(reader, indent, 'except');) {
    const clauseStart = reader.start;
    reader.next();
    catchesAll = reader.is(':');
    const head = catchesAll ? [] : [expression(reader)];
    if (reader.take('as')) head.push({ kind: 'name', ...reader.identifier(), use: 'write' });
    children.push(reader.other(clauseStart, 'except', suite(reader, indent, head)));
  }
  optionalSuite(reader, indent, 'else', children);
  return reader.other(from, 'try', optionalSuite(reader, indent, 'finally', children));
}

function withStatement(reader: Reader, from: number, indent: number): PythonNode {
  reader.next();
  // The parentheses may be those of a list of items.
  if (reader.is('(')) giveUp();
  const items = [withItem(reader)];
  while (reader.take(',')) items.push(withItem(reader));
  return reader.other(from, 'with', suite(reader, indent, items));
}

function withItem(reader: Reader): PythonNode {
  const from = reader.start;
  const value = expression(reader);
  if (!reader.take('as')) return value;
  const targets = [asTarget(primary(reader), 'write')];
  const { start, end } = reader.since(from);
  return { kind: 'assignment', start, end, operator: 'as', targets, value };
}

function definition(reader: Reader, from: number, indent: number): PythonNode {
  const decorators: PythonNode[] = [];
  while (reader.take('@')) {
    decorators.push(expression(reader));
    reader.expect('newline');
    if (reader.indent !== indent) giveUp();
  }
  const isClass = reader.take('class');
  if (!isClass) reader.expect('def');
  const name = reader.identifier();
  if (isClass) {
    const bases = reader.take('(') ? callArguments(reader) : [];
    const body = suite(reader, indent);
    const { start, end } = reader.since(from);
    return { kind: 'class', start, end, name, decorators, body, bases };
  }
  reader.expect('(');
  const list = parameters(reader, ')');
  const returns = reader.take('->') ? expression(reader) : undefined;
  const body = suite(reader, indent);
  const { start, end } = reader.since(from);
  return { kind: 'function', start, end, name, decorators, body, parameters: list, returns };
}
