import { BracketScanner, type BracketKind } from '../brackets';
import { Excerpt, ExcerptBuilder } from '../excerpt';
import { skipSpace } from '../whitespace';

export interface Line {
  /** In characters: a tab counts as one. */
  readonly indent: number;
  /** Without the indentation and the line break. */
  readonly content: Excerpt;
}

export interface Bookmark {
  readonly index: number;
  readonly last: Excerpt;
}

/** Hands out the lines of a document. Only LF and CRLF end a line. */
export class Lines {
  /** Each with its line break. */
  private readonly lines: Excerpt[] = [];
  private index = 0;
  private last: Excerpt;
  private upcoming?: Line;
  private rereadUpTo = 0;
  private readonly closable: Partial<Record<BracketKind, Uint32Array>> = {};

  constructor(document: Excerpt) {
    const whole = withUnixLineBreaks(document);
    for (let start = 0; start < whole.text.length;) {
      const end = whole.text.indexOf('\n', start) + 1 || whole.text.length;
      this.lines.push(whole.slice(start, end));
      start = end;
    }
    this.last = whole.slice(0, 0);
  }

  /** Where the last line taken ends, not counting blank ones. */
  get end(): number {
    return this.last.firstLine().end;
  }

  /** Whether a construct has ended because it saw a line that is not its own. */
  get hasLookedAhead(): boolean {
    return this.upcoming !== undefined;
  }

  /** The next line that is not blank. */
  peek(): Line | undefined {
    for (let raw = this.peekRaw(); raw && !this.upcoming; raw = this.peekRaw()) {
      const indent = skipSpace(raw.text);
      if (indent === raw.text.length) this.index++;
      else this.upcoming = { indent, content: raw.slice(indent).firstLine() };
    }
    return this.upcoming;
  }

  /** Takes the next line that is not blank, if it is indented by more than `indent`. */
  takeDeeperThan(indent: number): Line | undefined {
    const line = this.peek();
    if (!line || line.indent <= indent) return undefined;
    this.takeRaw();
    return line;
  }

  skipDeeperThan(indent: number): void {
    while (this.takeDeeperThan(indent));
  }

  /** The next line as it stands, blank or not. */
  peekRaw(): Excerpt | undefined {
    return this.lines[this.index];
  }

  takeRaw(): Excerpt | undefined {
    const raw = this.peekRaw();
    if (!raw) return undefined;
    this.index++;
    this.upcoming = undefined;
    if (skipSpace(raw.text) < raw.text.length) this.last = raw;
    return raw;
  }

  bookmark(): Bookmark {
    return { index: this.index, last: this.last };
  }

  /** Goes back, unless that would read a line for the third time: recovery has to stay linear. */
  rewind({ index, last }: Bookmark): void {
    if (index < this.rereadUpTo && this.index > index + 1) return;
    this.rereadUpTo = Math.max(this.rereadUpTo, this.index - 1);
    this.index = index;
    this.last = last;
    this.upcoming = undefined;
  }

  /** Whether the lines still to come close `depth` open brackets. */
  canClose(kind: BracketKind, depth: number): boolean {
    const closable = (this.closable[kind] ??= this.countClosable(kind));
    return (closable[this.index] ?? 0) >= depth;
  }

  private countClosable(kind: BracketKind): Uint32Array {
    const counts = new Uint32Array(this.lines.length + 1);
    for (let index = this.lines.length - 1; index >= 0; index--) {
      const { surplus, missing } = new BracketScanner(this.lines[index]?.text ?? '').balance(kind);
      counts[index] = surplus + Math.max(0, (counts[index + 1] ?? 0) - missing.length);
    }
    return counts;
  }
}

function withUnixLineBreaks(document: Excerpt): Excerpt {
  if (!document.text.includes('\r\n')) return document;
  const builder = new ExcerptBuilder();
  let from = 0;
  for (const { index } of document.text.matchAll(/\r\n/g)) {
    builder.add(document.slice(index, index + 2), document.slice(from, index), '\n');
    from = index + 2;
  }
  return builder.add(document, document.slice(from)).build();
}
