import { ExcerptBuilder, type Excerpt } from '../excerpt';
import type { Context } from './context';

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

/** Resolves Python's backslash escapes in a quoted attribute value. */
export function resolveEscapes(context: Context, value: Excerpt): Excerpt {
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
  // Plim spells such characters as escapes first, and the user's backslash then disarms that one.
  const digits = code.toString(16);
  return code <= 0xffff ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}
