/** The fast Python parser's rules for string literals and f-strings. */
import type { PythonNode } from '../ast';
import { expression } from './expressions';
import { giveUp, type Reader } from './lexer';

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3}|[^])/g;
const ESCAPED: Partial<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ '\n': '', '\\': '\\', '"': '"', "'": "'" },
};
/** A field whose end can be found without parsing it, or else a brace, which may be doubled. */
const FIELD = /\{\{|\}\}|\{([^{}!:#\\\n]+)(?:![rsa])?(?::[^{}\\\n'"=]*)?\}|[{}]/g;

/** One literal, or several side by side. */
export function strings(reader: Reader): PythonNode {
  const { text, start: from } = reader;
  const isBytes = reader.word.includes('b');
  const parts: (string | PythonNode)[] = [];
  let value = '';
  let isFormatted = false;
  let contentStart = -1;
  let contentEnd = -1;
  while (reader.is('string')) {
    const { word: prefix, start, end } = reader;
    const quote = start + prefix.length;
    const quotes = end - quote >= 6 && text[quote + 1] === text[quote] ? 3 : 1;
    contentEnd = end - quotes;
    if (contentStart < 0) contentStart = quote + quotes;
    if (prefix.includes('b') !== isBytes) giveUp();
    const content = text.slice(quote + quotes, contentEnd);
    if (prefix.includes('f')) {
      isFormatted = true;
      addFormatted(reader, content, quote + quotes, parts);
    } else {
      const piece = valueOf(content, prefix);
      parts.push(piece);
      value += piece;
    }
    reader.seek(end, 'string');
  }
  const { start, end } = reader.since(from);
  if (isFormatted) return { kind: 'format-string', start, end, parts };
  return { kind: 'string', start, end, value, content: reader.place(contentStart, contentEnd) };
}

function valueOf(content: string, prefix: string): string {
  if (prefix.includes('b') && /[^ -~\n]|\\u/.test(content)) giveUp();
  if (prefix.includes('r') || !content.includes('\\')) return content;
  return content.replace(ESCAPE, (escape) => {
    if (/^.[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 8));
    if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
    return /[xuUN]/.test(escape) ? giveUp() : (ESCAPED[escape.charAt(1)] ?? escape);
  });
}

function addFormatted(
  reader: Reader,
  content: string,
  base: number,
  parts: (string | PythonNode)[],
) {
  if (/\\[^nt]/.test(content)) giveUp();
  let offset = 0;
  for (const { 0: field, 1: code, index } of content.matchAll(FIELD)) {
    if (field === '{{' || field === '}}') continue;
    if (code === undefined) giveUp();
    if (index > offset) parts.push(content.slice(offset, index));
    reader.seek(base + index + 1, '{');
    parts.push(expression(reader));
    if (reader.start !== base + index + 1 + code.length) giveUp();
    // The lexer has counted the closing brace, but never saw the opening one.
    if (reader.is('}')) reader.brackets++;
    offset = index + field.length;
  }
  if (offset < content.length) parts.push(content.slice(offset));
}
