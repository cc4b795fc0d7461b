import { span } from '../../../util/span';
import { scanSwappedClosing, scanTagClosing, scanTagOpening } from './tag';
import { scanControlLine } from './control-line';
import { scanCode, scanExpression } from './python';
import { Replay, type Scan } from './replay';
import type { ScanState } from './state';
import type { Token } from './tokens';

const ENCODING_COMMENT = /#[^\n]*coding[:=]\s*[-\p{L}\p{N}_.][^\n]*\n/uy;
const TEXT_END = /\$\{|<\/?%|\\\r?\n|\n(?=[ \t]*(?:%|##))/g;
const ESCAPED_PERCENT = /\s*%%+/y;
const UNREAD_CONTROL_LINE = /[ \t]*(?:%|##)/y;

/**
 * Cuts a template into tokens. `earlier` is the scan of its previous version, whose tokens are
 * reused where possible; it must have had the same custom tags.
 */
export function scan(source: ScanState, earlier?: Scan): Scan {
  return new Scanner(source).run(earlier && new Replay(earlier, source.text));
}

/** Each method adds what starts at an offset, and returns where it ends. */
class Scanner {
  private readonly tokens: Token[] = [];

  constructor(private readonly source: ScanState) {}

  run(replay?: Replay): Scan {
    const { source, tokens } = this;
    const { text } = source;
    const unreusableStarts: number[] = [];
    source.copiesSlices = replay !== undefined;
    for (let offset = this.encodingComment(); offset < text.length;) {
      const start = replay && source.maySearchFar ? replay.from(offset, tokens) : offset;
      if (start === text.length) break;
      const before = source.unreusableCount;
      offset = this.next(start);
      if (source.unreusableCount > before || !source.maySearchFar) unreusableStarts.push(start);
    }
    return { text, tokens, unreusableStarts };
  }

  private encodingComment(): number {
    const { source } = this;
    const end = source.find('\n', 0) < 0 ? 0 : source.skip(ENCODING_COMMENT, 0);
    if (end === 0) return 0;
    const content = span(1, end - 1);
    return this.add({ kind: 'comment', start: 0, end, style: 'encoding', content });
  }

  private next(start: number): number {
    const { source } = this;
    const { text } = source;
    const first = text[start];
    if (first === '$' && text[start + 1] === '{') return this.add(scanExpression(source, start));
    if (first === '<' && text[start + 1] === '%') return this.opening(start);
    if (first === '<' && text.startsWith('/%', start + 1)) {
      const closing = scanTagClosing(source, start);
      if (closing) return this.add(closing);
      // Mako drops the "<" of what is not a closing tag, and prints the rest.
      source.markUnreusable();
      return start + 1;
    }
    const startsLine = start === 0 || text[start - 1] === '\n';
    return (startsLine ? this.markedLine(start) : undefined) ?? this.textRun(start);
  }

  private opening(start: number): number {
    const { source } = this;
    if (source.text.startsWith('<%doc>', start)) return this.add(scanDoc(source, start));
    const swapped = scanSwappedClosing(source, start);
    if (swapped) return this.add(swapped);
    const tag = scanTagOpening(source, start);
    const end = this.add(tag ?? scanCode(source, start));
    if (tag?.type !== 'text' || tag.selfClosing) return end;
    const close = source.find('</%text>', end);
    if (close < 0) source.markUnreusable();
    if (close === end)
      source.diagnostics.syntax(tag, 'Mako cannot read an empty <%text>. Remove it.');
    return this.text(end, Math.max(end, close));
  }

  /** A line that starts with `%` or `##`. */
  private markedLine(start: number): number | undefined {
    const { source } = this;
    const line = scanControlLine(source, start);
    if (line) return 'kind' in line ? this.add(line) : line.end;
    const escapeEnd = source.skip(ESCAPED_PERCENT, start);
    if (escapeEnd > start) {
      const percent = source.text.indexOf('%', start);
      this.text(start, percent);
      return this.text(percent + 1, escapeEnd);
    }
    // A line with a lone CR is not a control line, and Mako drops its first character.
    if (source.skip(UNREAD_CONTROL_LINE, start) === start) return undefined;
    source.markUnreusable();
    return start > 0 ? start + 1 : undefined;
  }

  private textRun(start: number): number {
    const { text } = this.source;
    const stop = this.source.skip(TEXT_END, start);
    if (stop === start) return this.text(start, text.length);
    if (text[stop - 1] !== '\n') return this.text(start, stop - (text[stop - 2] === '/' ? 3 : 2));
    const backslash = stop - (text[stop - 2] === '\r' ? 3 : 2);
    this.text(start, backslash >= start && text[backslash] === '\\' ? backslash : stop);
    return stop;
  }

  private text(start: number, end: number): number {
    return start < end ? this.add({ kind: 'text', start, end }) : end;
  }

  private add(token: Token): number {
    this.tokens.push(token);
    return token.end;
  }
}

function scanDoc(source: ScanState, start: number): Token {
  const from = start + '<%doc>'.length;
  const close = source.find('</%doc>', from);
  if (close < 0)
    source.diagnostics.compile(
      span(start, from),
      'This <%doc> is never closed. End it with </%doc>.',
    );
  const end = close < 0 ? from : close + '</%doc>'.length;
  return { kind: 'comment', start, end, style: 'doc', content: span(from, Math.max(from, close)) };
}
