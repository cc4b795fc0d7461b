import type { PythonNode } from '../ast';
import { asTarget, expression, expressions } from './expressions';
import { importFrom, importOf } from './imports';
import { giveUp } from './lexer';
import { primary } from './primaries';
import type { Reader } from './reader';

const UPDATES = new Set('+= -= *= /= //= %= **= <<= >>= &= |= ^= @='.split(' '));

/** Adds the statements up to the end of the line. */
export function simpleLine(reader: Reader, body: PythonNode[]): PythonNode[] {
  do body.push(simpleStatement(reader));
  while (reader.take(';'));
  reader.expect('newline');
  return body;
}

function simpleStatement(reader: Reader): PythonNode {
  const from = reader.start;
  const kind = reader.kind;
  switch (kind) {
    case 'pass':
      reader.next();
      return reader.other(from, 'statement', []);
    case 'break':
    case 'continue':
      reader.next();
      return { kind, ...reader.since(from) };
    case 'return': {
      reader.next();
      const value = reader.is('newline') ? undefined : expressions(reader);
      const { start, end } = reader.since(from);
      return { kind, start, end, value };
    }
    case 'import':
    case 'from':
      reader.next();
      return kind === 'import' ? importOf(reader, from) : importFrom(reader, from);
    case 'raise':
    case 'assert': {
      reader.next();
      const children = kind === 'raise' && reader.is('newline') ? [] : [expression(reader)];
      if (reader.take(kind === 'raise' ? 'from' : ',')) children.push(expression(reader));
      return reader.other(from, 'statement', children);
    }
    case 'yield':
      reader.next();
      return reader.other(from, 'yield', reader.is('newline') ? [] : [expressions(reader)]);
    case 'del':
      reader.next();
      return reader.other(from, 'del', [asTarget(primary(reader), 'delete')]);
    case 'global': {
      reader.next();
      const names = [reader.identifier()];
      while (reader.take(',')) names.push(reader.identifier());
      return { kind, ...reader.since(from), names };
    }
    default:
      return expressionStatement(reader);
  }
}

function annotated(reader: Reader, from: number, target: PythonNode): PythonNode {
  if (target.kind !== 'name' && target.kind !== 'attribute') giveUp();
  const annotation = expression(reader);
  const value = reader.take('=') ? expressions(reader) : undefined;
  const { start, end } = reader.since(from);
  return { kind: 'assignment', start, end, operator: '=', targets: [target], annotation, value };
}

function expressionStatement(reader: Reader): PythonNode {
  const from = reader.start;
  let value = expressions(reader);
  if (reader.take(':')) return annotated(reader, from, asTarget(value, 'write'));
  const operator = reader.kind;
  if (operator !== '=' && !UPDATES.has(operator)) return value;
  const targets: PythonNode[] = [];
  do {
    reader.next();
    targets.push(asTarget(value, operator === '=' ? 'write' : 'update'));
    value = expressions(reader);
  } while (operator === '=' && reader.is('='));
  const { start, end } = reader.since(from);
  return { kind: 'assignment', start, end, operator, targets, value };
}
