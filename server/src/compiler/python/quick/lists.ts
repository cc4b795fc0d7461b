/**
 * The fast Python parser's rules for arguments, indices and parameters. Each starts after the
 * opening token, and consumes the closing one.
 */
import type { Argument, PythonNode, Parameter } from '../ast';
import { expression } from './expressions';
import { giveUp, type Reader } from './lexer';
import { comprehension } from './primaries';

/** Longer lists are left to Pyright, since our check for repeated names takes quadratic time. */
const LONGEST_LIST = 200;

export function callArguments(reader: Reader): Argument[] {
  const list: Argument[] = [];
  while (!reader.take(')')) {
    const next = argument(reader, list.length === 0);
    const { keyword, unpack } = next;
    const last = list[list.length - 1];
    const isAfterNamed = last !== undefined && (last.keyword !== undefined || last.unpack === '**');
    if (isAfterNamed && !keyword && unpack !== '**') giveUp();
    if (keyword && list.some((earlier) => earlier.keyword?.text === keyword.text)) giveUp();
    if (list.push(next) > LONGEST_LIST || (!reader.take(',') && !reader.is(')'))) giveUp();
  }
  return list;
}

function argument(reader: Reader, isFirst: boolean): Argument {
  const { kind, start: from } = reader;
  const unpack = kind === '*' || kind === '**' ? kind : undefined;
  if (unpack) reader.next();
  let value = expression(reader);
  let keyword: Argument['keyword'];
  if (kind === 'name' && value.kind === 'name' && reader.take('=')) {
    keyword = { start: value.start, end: value.end, text: value.text };
    value = expression(reader);
  } else if (isFirst && !unpack && reader.is('for')) {
    value = comprehension(reader, from, [value]);
    if (!reader.is(')')) giveUp();
  }
  const { start, end } = reader.since(from);
  return { start, end, keyword, unpack, value };
}

export function indices(reader: Reader): PythonNode[] {
  const list = [index(reader)];
  while (reader.take(',')) list.push(index(reader));
  reader.expect(']');
  return list;
}

/** A slice ends with its last expression, or else with its first colon. */
function index(reader: Reader): PythonNode {
  const from = reader.start;
  const first = reader.is(':') ? undefined : expression(reader);
  if (first && !reader.is(':')) return first;
  const children = first ? [first] : [];
  let lastEnd = first ? reader.previousEnd : reader.end;
  for (let colons = 0; colons < 2 && reader.take(':'); colons++) {
    if (reader.is(':') || reader.is(']') || reader.is(',')) continue;
    children.push(expression(reader));
    lastEnd = reader.previousEnd;
  }
  const { start, end } = reader.place(from, lastEnd);
  return { kind: 'other', start, end, construct: 'expression', children };
}

/** Parses the parameters of a function, which end at `)`, or of a lambda, which end at `:`. */
export function parameters(reader: Reader, closer: ')' | ':'): Parameter[] {
  const list: Parameter[] = [];
  while (!reader.take(closer)) {
    const first = reader.start;
    const last = list[list.length - 1];
    const category = categoryOf(reader, last);
    const isStarred = category === 'variadic' || category === 'keywords';
    const from = isStarred ? first : reader.start;
    const name = reader.identifier();
    const annotation = closer === ')' && reader.take(':') ? expression(reader) : undefined;
    const defaultValue = !isStarred && reader.take('=') ? expression(reader) : undefined;
    if (category === 'ordinary' && last?.defaultValue && !defaultValue) giveUp();
    if (list.length > LONGEST_LIST || list.some((each) => each.name.text === name.text)) giveUp();
    const { start, end } = reader.since(from);
    list.push({ start, end, name, category, annotation, defaultValue });
    if (!reader.take(',') && !reader.is(closer)) giveUp();
  }
  return list;
}

function categoryOf(reader: Reader, last: Parameter | undefined): Parameter['category'] {
  if (last?.category === 'keywords') giveUp();
  if (reader.take('**')) return 'keywords';
  if (last && last.category !== 'ordinary') return 'keyword-only';
  if (!reader.take('*')) return 'ordinary';
  return reader.take(',') ? 'keyword-only' : 'variadic';
}
