import type { Excerpt } from '../excerpt';
import type { PlimAttribute, ValueAttribute } from '../tree';
import type { LineCursor } from './cursor';
import { resolveEscapes } from './escapes';

/** The characters that end each part of an attribute. */
export interface AttributeTerminators {
  readonly name: readonly string[];
  readonly value: readonly string[];
  readonly spread: readonly string[];
}

export const BARE: AttributeTerminators = {
  name: [' ', '=', ':', '|', ','],
  value: [' ', '=', ':', '|', ',', '?'],
  spread: [' ', '\n', ':', '|', ',', '*', '\\'],
};

export const PARENTHESIZED: AttributeTerminators = {
  name: [' ', '=', ')'],
  value: [...BARE.value, ')', '\n'],
  spread: [...BARE.spread, ')'],
};

const NUMBER = /^[-+]?(?:\d*\.\d+|\d+%?)/;

/** Reads one attribute. If none stands here, the cursor stays where it was. */
export function readAttribute(
  cursor: LineCursor,
  terminators: AttributeTerminators,
): PlimAttribute | undefined {
  const { place, position } = cursor;
  if (cursor.accept('**') && !cursor.atEnd) {
    const value = cursor.readWord(terminators.spread);
    return { kind: 'spread', start: position, end: value.end, value };
  }
  cursor.returnTo(place);
  const name = cursor.readWord(terminators.name);
  if (name.text && cursor.accept('=')) {
    if (!cursor.atEnd) return readValue(cursor, name, terminators);
  } else if (name.text && terminators === PARENTHESIZED && !cursor.atEnd) {
    return { kind: 'flag', start: name.start, end: name.end, name };
  }
  cursor.returnTo(place);
  return undefined;
}

function readValue(
  cursor: LineCursor,
  name: Excerpt,
  terminators: AttributeTerminators,
): ValueAttribute {
  const string = cursor.readString();
  const literal = string ? resolveEscapes(cursor.context, string) : cursor.match(NUMBER);
  if (string ?? literal.text) {
    return {
      kind: 'literal',
      start: name.start,
      end: cursor.position,
      name,
      value: literal.trimEnd(),
    };
  }
  const written = cursor.readWord(terminators.value);
  if (cursor.repair && /^["']/.test(written.text)) {
    // In `a="${x` the quote is still to be closed, so it does not start a Python string.
    return { kind: 'literal', start: name.start, end: written.end, name, value: written.slice(1) };
  }
  const questionMark = cursor.accept('?');
  return {
    kind: questionMark ? 'conditional' : 'expression',
    start: name.start,
    end: (questionMark ?? written).end,
    name,
    value: unwrap(written).trimEnd(),
  };
}

/** After `${` or `(`, Plim takes the last character for the closer, whatever it is. */
function unwrap(value: Excerpt): Excerpt {
  const opener = /^(?:\$\{|\()/.exec(value.text)?.[0];
  if (!opener) return value;
  const last = Array.from(value.text.slice(-2)).at(-1) ?? '';
  return value.slice(opener.length, value.text.length - last.length);
}
