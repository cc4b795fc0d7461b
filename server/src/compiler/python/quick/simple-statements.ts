/** The fast Python parser's rules for statements that have no body, including imports. */
import type { Identifier } from '../../../util/span';
import type { ImportedName, PythonNode } from '../ast';
import { asTarget, expression, expressions } from './expressions';
import { giveUp, type Reader } from './lexer';
import { primary } from './primaries';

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

/** From just after `import`. */
function importOf(reader: Reader, from: number): PythonNode {
  const names = [aliased(reader, moduleName(reader))];
  while (reader.take(',')) names.push(aliased(reader, moduleName(reader)));
  const { start, end } = reader.since(from);
  return { kind: 'import', start, end, names };
}

/** From just after `from`. */
function importFrom(reader: Reader, from: number): PythonNode {
  const moduleStart = reader.start;
  let text = '';
  while (reader.take('.')) text += '.';
  if (!text || !reader.is('import')) text += moduleName(reader).text;
  const module = { ...reader.since(moduleStart), text };
  reader.expect('import');
  const names = importedNames(reader);
  const { start, end } = reader.since(from);
  return { kind: 'import', start, end, from: module, names };
}

function importedNames(reader: Reader): ImportedName[] {
  const from = reader.start;
  if (reader.take('*')) return [{ name: { text: '*', ...reader.since(from) } }];
  const isEnclosed = reader.take('(');
  const names = [aliased(reader, reader.identifier())];
  while (reader.take(',') && !(isEnclosed && reader.is(')'))) {
    names.push(aliased(reader, reader.identifier()));
  }
  if (isEnclosed) reader.expect(')');
  return names;
}

function moduleName(reader: Reader): Identifier {
  const from = reader.start;
  let { text } = reader.identifier();
  while (reader.take('.')) text += `.${reader.identifier().text}`;
  const { start, end } = reader.since(from);
  return { start, end, text };
}

function aliased(reader: Reader, name: Identifier): ImportedName {
  return { name, alias: reader.take('as') ? reader.identifier() : undefined };
}
