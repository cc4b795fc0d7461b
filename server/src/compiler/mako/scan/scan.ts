import { span, type Span } from '../../span';
import type { Text } from '../tree';
import { scanControlLine } from './control-line';
import { scanCode, scanExpression } from './python';
import type { Source } from './source';
import { scanTagOpening } from './tag';
import type { TagOpening, Token } from './tokens';

const ENCODING_COMMENT = /#[^\n]*coding[:=]\s*[-\p{L}\p{N}_.][^\n]*\n/uy;
const TEXT_END = /\$\{|<\/?%|\\\r?\n|\n(?=[ \t]*(?:%|##))/g;
const ESCAPED_PERCENT = /(\s*)%(%+)/y;
const UNREAD_CONTROL_LINE = /[ \t]*(?:%|##)/y;
const TAG_CLOSING = /(<\/%[ \t]*)([^ \t>]{1,500})[ \t]*>/y;
const HALF_TYPED_CLOSING = /(<\/%[ \t]*)([\w.:]+)(?![\w.:])(?=[ \t]*(?:\r?\n|$))/y;

export function scan(source: Source): Token[] {
  const tokens: Token[] = [];
  let offset = scanEncodingComment(source, tokens);
  while (offset < source.text.length) offset = scanNext(source, offset, tokens);
  return tokens;
}

function scanEncodingComment(source: Source, tokens: Token[]): number {
  const end = source.find('\n', 0) < 0 ? 0 : source.skip(ENCODING_COMMENT, 0);
  if (end > 0)
    tokens.push({ kind: 'comment', start: 0, end, style: 'encoding', content: span(1, end - 1) });
  return end;
}

/** Adds what starts at `start`, and returns where it ends. */
function scanNext(source: Source, start: number, tokens: Token[]): number {
  const { text } = source;
  const add = (token: Token | Span): number => {
    if ('kind' in token) tokens.push(token);
    return token.end;
  };
  if (text.startsWith('${', start)) return add(scanExpression(source, start));
  if (text.startsWith('<%doc>', start)) return add(scanDoc(source, start));
  if (text.startsWith('<%', start)) {
    const tag = scanTagOpening(source, start);
    const end = add(tag ?? scanCode(source, start));
    return tag?.type === 'text' && !tag.selfClosing ? add(scanRawText(source, tag)) : end;
  }
  if (text.startsWith('</%', start)) return add(scanTagClosing(source, start));
  if (start === 0 || text[start - 1] === '\n') {
    const line = scanControlLine(source, start);
    if (line) return add(line);
    const escape = source.match(ESCAPED_PERCENT, start);
    if (escape) {
      const percent = start + (escape[1]?.length ?? 0);
      add(textNode(start, percent));
      return add(textNode(percent + 1, start + escape[0].length));
    }
    // A control line with a lone CR in it is none, and Mako drops its first character.
    if (start > 0 && source.match(UNREAD_CONTROL_LINE, start)) return start + 1;
  }
  const stop = source.match(TEXT_END, start);
  if (!stop) return add(textNode(start, text.length));
  add(textNode(start, stop[0] === '\n' ? stop.index + 1 : stop.index));
  return stop[0].endsWith('\n') ? stop.index + stop[0].length : stop.index;
}

function textNode(start: number, end: number): Text | Span {
  return start < end ? { kind: 'text', start, end } : { start, end };
}

function scanDoc(source: Source, start: number): Token {
  const from = start + '<%doc>'.length;
  const close = source.find('</%doc>', from);
  if (close < 0)
    source.problems.compile(span(start, from), 'This <%doc> is never closed. End it with </%doc>.');
  const end = close < 0 ? from : close + '</%doc>'.length;
  return { kind: 'comment', start, end, style: 'doc', content: span(from, Math.max(from, close)) };
}

function scanRawText(source: Source, tag: TagOpening): Text | Span {
  const close = source.find('</%text>', tag.end);
  if (close === tag.end)
    source.problems.syntax(tag, 'Mako cannot read an empty <%text>. Remove it.');
  return textNode(tag.end, Math.max(tag.end, close));
}

function scanTagClosing(source: Source, start: number): Token | Span {
  const match = source.match(TAG_CLOSING, start);
  // Mako drops the "<" of what is no closing tag, and prints the rest.
  if (!match) return span(start, start + 1);
  const halfTyped = match[0].includes('\n') ? source.match(HALF_TYPED_CLOSING, start) : null;
  const { 0: whole, 1: before = '', 2: name = '' } = halfTyped ?? match;
  const end = start + whole.length;
  if (halfTyped) source.problems.syntax(span(start, end), 'This closing tag has no ">".');
  const nameStart = start + before.length;
  return { kind: 'tag-closing', start, end, name: source.word(nameStart, nameStart + name.length) };
}
