/**
 * The fast Python parser's rules for names, literals and brackets, with the attributes, calls and
 * subscripts after them.
 */
import type { ComprehensionLoop, Dictionary, PythonNode } from '../ast';
import { expression, Level, loopTarget, operation, prefixed } from './expressions';
import { giveUp, MOST_NESTING, type Reader } from './lexer';
import { callArguments, indices } from './lists';
import { strings } from './strings';

export function primary(reader: Reader): PythonNode {
  const from = reader.start;
  let node = atom(reader);
  for (let count = 0; count < MOST_NESTING; count++) {
    if (reader.take('.')) {
      const member = reader.identifier();
      const { start, end } = reader.since(from);
      node = { kind: 'attribute', start, end, object: node, member };
    } else if (reader.take('(')) {
      const list = callArguments(reader);
      const { start, end } = reader.since(from);
      node = { kind: 'call', start, end, callee: node, arguments: list };
    } else if (reader.take('[')) {
      const list = indices(reader);
      const { start, end } = reader.since(from);
      node = { kind: 'subscript', start, end, object: node, indices: list };
    } else {
      return node;
    }
  }
  return giveUp();
}

function atom(reader: Reader): PythonNode {
  const { kind, word: text, start: from } = reader;
  if (kind === 'string') return strings(reader);
  reader.next();
  if (kind === '(' || kind === '[' || kind === '{') {
    reader.enter();
    return reader.leave(kind === '{' ? braced(reader, from) : bracketed(reader, from, kind));
  }
  if (kind === '...') return reader.other(from, 'expression', []);
  const { start, end } = reader.since(from);
  if (kind === 'name') return { kind: 'name', start, end, text, use: 'read' };
  if (kind === 'number') {
    const value = Number(reader.text.slice(from, reader.previousEnd));
    return { kind: 'constant', start, end, value };
  }
  if (kind !== 'None' && kind !== 'True' && kind !== 'False') giveUp();
  return { kind: 'constant', start, end, value: kind === 'None' ? null : kind === 'True' };
}

function bracketed(reader: Reader, from: number, opener: '(' | '['): PythonNode {
  const closer = opener === '(' ? ')' : ']';
  const items: PythonNode[] = [];
  while (!reader.take(closer)) {
    const isUnpacked = reader.is('*');
    const item = isUnpacked ? prefixed(reader, Level.BitwiseOr) : expression(reader);
    if (items.length === 0 && !isUnpacked) {
      if (reader.is('for')) return comprehension(reader, from, [item], closer);
      if (opener === '(' && reader.take(')')) return inParentheses(reader, from, item);
    }
    items.push(item);
    if (!reader.take(',') && (!reader.is(closer) || (opener === '(' && items.length === 1)))
      giveUp();
  }
  const { start, end } = reader.since(from);
  return { kind: opener === '(' ? 'tuple' : 'list', start, end, items };
}

/** As in Pyright's tree, any node but a name includes its parentheses in its span. */
function inParentheses(reader: Reader, from: number, node: PythonNode): PythonNode {
  return node.kind === 'name' ? node : Object.assign(node, reader.since(from));
}

function braced(reader: Reader, from: number): PythonNode {
  const entries: Dictionary['entries'][number][] = [];
  const items: PythonNode[] = [];
  while (!reader.take('}')) {
    if (reader.take('**')) {
      entries.push({ value: operation(reader, Level.BitwiseOr) });
    } else {
      const key = expression(reader);
      const value = reader.take(':') ? expression(reader) : undefined;
      if (reader.is('for') && entries.length + items.length === 0) {
        return comprehension(reader, from, value ? [key, value] : [key], '}');
      }
      if (value) entries.push({ key, value });
      else items.push(key);
    }
    if (!reader.take(',') && !reader.is('}')) giveUp();
  }
  const { start, end } = reader.since(from);
  if (items.length === 0) return { kind: 'dictionary', start, end, entries };
  return entries.length === 0 ? { kind: 'set', start, end, items } : giveUp();
}

/** From the first `for` on. A generator that is a call's only argument has no closer of its own. */
export function comprehension(
  reader: Reader,
  from: number,
  results: PythonNode[],
  closer?: string,
): PythonNode {
  const loops: ComprehensionLoop[] = [];
  while (reader.take('for')) {
    const target = loopTarget(reader);
    const iterable = operation(reader, Level.Or);
    const conditions: PythonNode[] = [];
    while (reader.take('if')) conditions.push(operation(reader, Level.Or));
    loops.push({ target, iterable, conditions });
  }
  if (closer) reader.expect(closer);
  const { start, end } = reader.since(from);
  return { kind: 'comprehension', start, end, results, loops };
}
