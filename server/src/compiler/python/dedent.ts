import { MappedTextBuilder, type MappedText } from '../span-map';

const TAB_SIZE = 8;

/**
 * The Python that Mako makes of a `<% %>` block: tabs become spaces, lines end in LF, and the margin
 * of the first line of code comes off every line that has it. Lines that Mako takes to continue a
 * string or a backslash are left alone.
 */
export function dedentBlock(text: string): MappedText {
  const builder = new MappedTextBuilder();
  let margin: number | undefined;
  let openQuotes: string | undefined;
  let afterBackslash = false;
  for (let start = 0; start <= text.length;) {
    const lineFeed = text.indexOf('\n', start);
    const next = lineFeed < 0 ? text.length : lineFeed;
    const end = lineFeed > start && text[lineFeed - 1] === '\r' ? next - 1 : next;
    const line = text.slice(start, end);
    if (openQuotes || afterBackslash) {
      builder.copy(line, start);
    } else {
      const indentation = indentationOf(line);
      if (/^[ \t]*[^# \t]/.test(line)) margin ??= indentation;
      appendWithoutTabs(builder, line, start, margin && indentation >= margin ? margin : 0);
    }
    if (lineFeed >= 0) builder.copy('\n', lineFeed);
    openQuotes = tripleQuotesAfter(line, openQuotes);
    afterBackslash = line.endsWith('\\');
    start = next + 1;
  }
  return builder.build();
}

function indentationOf(line: string): number {
  let column = 0;
  for (const character of line) {
    if (character === ' ') column++;
    else if (character === '\t') column += TAB_SIZE - (column % TAB_SIZE);
    else break;
  }
  return column;
}

function appendWithoutTabs(
  builder: MappedTextBuilder,
  line: string,
  lineStart: number,
  margin: number,
): void {
  let column = 0;
  let offset = lineStart;
  for (const piece of line.includes('\t') ? line.split(/(\t)/) : [line]) {
    const width = piece === '\t' ? TAB_SIZE - (column % TAB_SIZE) : piece.length;
    const cut = Math.min(width, Math.max(0, margin - column));
    if (piece === '\t') builder.write(' '.repeat(width - cut), { start: offset, end: offset + 1 });
    else if (cut < width) builder.copy(piece.slice(cut), offset + cut);
    column += width;
    offset += piece.length;
  }
}

/** Mako knows only triple quotes and `#` here, so a `#` inside a short string ends its search too. */
function tripleQuotesAfter(line: string, openBefore: string | undefined): string | undefined {
  let open = openBefore;
  const mark = /"""|'''|#/g;
  for (let match = mark.exec(line); match; match = mark.exec(line)) {
    if (!open && match[0] === '#') break;
    if (!open) open = match[0];
    else if (open === match[0]) open = undefined;
  }
  return open;
}
