import { lastIndexAtOrBefore, type Span } from './span';

/** Counted from 0, in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Converts between offsets and positions. Lines end as in editors: at LF, CRLF or a lone CR. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const { starts } = this;
    if (text.includes('\r')) {
      const lineBreak = /\r\n?|\n/g;
      while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1))
        starts.push(at + 1);
    }
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    const line = lastIndexAtOrBefore(this.starts, inside, (start) => start);
    return { line, character: inside - (this.starts[line] ?? 0) };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(0, character), end);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  /** A line without its line break. */
  lineSpan(line: number): Span {
    const start = this.starts[Math.max(0, line)] ?? this.text.length;
    const next = this.starts[Math.max(0, line) + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (this.text.endsWith('\r\n', next) ? 2 : 1) };
  }
}
