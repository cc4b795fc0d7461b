import { ExcerptBuilder, type Excerpt } from '../excerpt';
import type { PlimAttribute, ValueAttribute } from '../tree';
import type { Context } from './context';
import type { LineCursor } from './cursor';

const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[\w -]+\}|.)/gsu;

const SINGLE_LETTER: Readonly<Record<string, string>> = {
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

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

/** Resolves Python's backslash escapes in a quoted attribute value. */
function resolveEscapes(context: Context, value: Excerpt): Excerpt {
  if (!value.text.includes('\\')) return value;
  const builder = new ExcerptBuilder();
  let from = 0;
  for (const { 0: written, index } of value.text.matchAll(ESCAPE)) {
    const escape = value.slice(index, index + written.length);
    const meaning = meaningOf(written);
    if (meaning === undefined) {
      const message = `"${written}" is not a complete Python escape. For a backslash, write two.`;
      const fix = { title: 'Double the backslash', span: escape.span, text: `\\${written}` };
      context.report('UnicodeDecodeError', escape, message, fix);
    } else if (meaning !== written) {
      builder.add(escape, value.slice(from, index), meaning);
      from = index + written.length;
    }
  }
  return builder.add(value, value.slice(from)).build();
}

function meaningOf(escape: string): string | undefined {
  const letter = escape.charAt(1);
  if (/[0-7]/.test(letter)) return String.fromCodePoint(parseInt(escape.slice(1), 8));
  if (letter === 'N') return escape.length > 2 ? escape : undefined;
  if ('xuU'.includes(letter)) {
    const code = parseInt(escape.slice(2), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }
  const code = escape.codePointAt(1) ?? 0;
  if (code <= 0xff) return SINGLE_LETTER[letter] ?? escape;
  // Plim first rewrites such a character as `\u…`, and the user's backslash then escapes that one.
  const digits = code.toString(16);
  return code <= 0xffff ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}
