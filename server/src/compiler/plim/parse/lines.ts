import type { BracketKind } from '../brackets';
import { Excerpt } from '../excerpt';
import { skipSpace } from '../whitespace';
import { Closers } from './closers';

export interface Line {
  /** In characters: a tab counts as one. */
  readonly indent: number;
  /** Without the indentation and the line break. */
  readonly content: Excerpt;
}

export interface Bookmark {
  readonly index: number;
  readonly offset: number;
  readonly last: Excerpt;
}

/** Hands out the lines of a document. Only LF and CRLF end a line. */
export class Lines {
  /** Where the next line starts, in the document. */
  offset = 0;
  /** Nothing that was read since `seek` depends on the text from here on. */
  reach = 0;
  /** Counts lines since `seek`. */
  private index = 0;
  private last: Excerpt;
  private lastEnd?: number;
  /** The line at `offset`, and where it ends. */
  private raw?: Excerpt;
  private rawEnd = 0;
  private upcoming?: Line;
  private rereadUpTo = 0;
  private closers?: Closers;

  constructor(private readonly document: Excerpt) {
    this.last = document.slice(0, 0);
  }

  /** Starts afresh at the start of a line. */
  seek(offset: number): void {
    this.reach = offset;
    this.rereadUpTo = 0;
    this.goTo({ index: 0, offset, last: this.document.slice(offset, offset) });
  }

  /** Whether the lines to come will read the same after a `seek` to here. */
  get isSettled(): boolean {
    return this.rereadUpTo <= this.index;
  }

  /** Where the last line taken ends, not counting blank ones. */
  get end(): number {
    return (this.lastEnd ??= this.last.firstLine().end);
  }

  /** Whether a construct has ended because it saw a line that is not its own. */
  get hasLookedAhead(): boolean {
    return this.upcoming !== undefined;
  }

  /** The next line that is not blank. */
  peek(): Line | undefined {
    for (let raw = this.peekRaw(); raw && !this.upcoming; raw = this.peekRaw()) {
      const indent = skipSpace(raw.text);
      if (indent === raw.text.length) this.advance();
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

  /** The next line as it stands, blank or not, with its line break as LF. */
  peekRaw(): Excerpt | undefined {
    if (this.raw) return this.raw;
    const { document, offset } = this;
    const { text } = document;
    const afterBreak = text.indexOf('\n', offset) + 1;
    this.reach = Math.max(this.reach, afterBreak || Infinity);
    if (offset === text.length) return undefined;
    this.rawEnd = afterBreak || text.length;
    return (this.raw = withUnixLineBreak(document.slice(offset, this.rawEnd)));
  }

  takeRaw(): Excerpt | undefined {
    const raw = this.peekRaw();
    if (!raw) return undefined;
    this.advance();
    this.upcoming = undefined;
    if (skipSpace(raw.text) < raw.text.length) {
      this.last = raw;
      this.lastEnd = undefined;
    }
    return raw;
  }

  bookmark(): Bookmark {
    return { index: this.index, offset: this.offset, last: this.last };
  }

  /** Goes back, unless that would read a line for the third time: recovery has to stay linear. */
  rewind(bookmark: Bookmark): void {
    if (bookmark.index < this.rereadUpTo && this.index > bookmark.index + 1) return;
    this.rereadUpTo = Math.max(this.rereadUpTo, this.index - 1);
    this.goTo(bookmark);
  }

  /** Whether the lines still to come close `depth` open brackets. */
  canClose(kind: BracketKind, depth: number): boolean {
    const closers = (this.closers ??= new Closers(this.document.text));
    const { closes, reach } = closers.search(kind, this.offset, depth);
    this.reach = Math.max(this.reach, reach);
    return closes;
  }

  private advance(): void {
    this.index++;
    this.offset = this.rawEnd;
    this.raw = undefined;
  }

  private goTo({ index, offset, last }: Bookmark): void {
    this.index = index;
    this.offset = offset;
    this.last = last;
    this.raw = this.upcoming = this.lastEnd = undefined;
  }
}

function withUnixLineBreak(line: Excerpt): Excerpt {
  if (!line.text.endsWith('\r\n')) return line;
  const length = line.text.length - 2;
  return Excerpt.join(line.slice(length), [line.slice(0, length), '\n']);
}
