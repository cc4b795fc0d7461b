/** The Plim parser's input: lines with their indentation, with lookahead and backtracking. */
import { BracketScanner, type BracketKind } from '../brackets';
import { Excerpt } from '../excerpt';
import { skipSpace } from '../whitespace';

/**
 * How many lines to search for a closing bracket before counting all brackets in the text, once.
 */
const NEARBY_LINES = 30;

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
  /** How far into the text the parser has looked since `seek`. */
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
  private closers?: ClosingBracketSearch;

  constructor(private readonly document: Excerpt) {
    this.last = document.slice(0, 0);
  }

  /** Starts afresh at the start of a line. */
  seek(offset: number): void {
    this.reach = offset;
    this.rereadUpTo = 0;
    this.goTo({ index: 0, offset, last: this.document.slice(offset, offset) });
  }

  /** Whether no backtracking is pending, so that a `seek` to here would give the same lines. */
  get isSettled(): boolean {
    return this.rereadUpTo <= this.index;
  }

  /** Where the last line taken ends, not counting blank ones. */
  get end(): number {
    return (this.lastEnd ??= this.last.firstLine().end);
  }

  /** Whether the next line has been peeked at and not yet taken. */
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
    const closers = (this.closers ??= new ClosingBracketSearch(this.document.text));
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

/** Tells whether the lines from some offset on close the brackets that are open there. */
class ClosingBracketSearch {
  /** By the start of a line, how many brackets it and the later ones close. */
  private readonly counts: Partial<Record<BracketKind, Map<number, number>>> = {};

  constructor(private readonly text: string) {}

  /** `reach` is how far into the text the answer looked. */
  search(kind: BracketKind, from: number, depth: number): { closes: boolean; reach: number } {
    const { text } = this;
    let open = depth;
    for (let start = from, count = 0; count < NEARBY_LINES; count++) {
      const end = text.indexOf('\n', start) + 1;
      if (end === 0) break;
      const { surplus, missing } = new BracketScanner(text.slice(start, end)).balance(kind);
      if (surplus >= open) return { closes: true, reach: end };
      open += missing.length - surplus;
      start = end;
    }
    const counts = (this.counts[kind] ??= this.countAll(kind));
    return { closes: (counts.get(from) ?? 0) >= depth, reach: Infinity };
  }

  private countAll(kind: BracketKind): Map<number, number> {
    const { text } = this;
    const counts = new Map<number, number>();
    for (let end = text.length, count = 0; end > 0;) {
      const start = end < 2 ? 0 : text.lastIndexOf('\n', end - 2) + 1;
      const { surplus, missing } = new BracketScanner(text.slice(start, end)).balance(kind);
      count = surplus + Math.max(0, count - missing.length);
      if (count > 0) counts.set(start, count);
      end = start;
    }
    return counts;
  }
}

/** A line that starts with a dash and a keyword. */
export interface DashLine extends Line {
  readonly keyword: Excerpt;
  readonly rest: Excerpt;
}

/** Plim does not look for the end of a keyword: `-format` is `-for mat`. */
export function matchKeyword(line: Line, keywords: readonly string[]): DashLine | undefined {
  const { content } = line;
  if (!content.text.startsWith('-')) return undefined;
  const start = skipSpace(content.text, 1);
  const keyword = keywords.find((candidate) => content.text.startsWith(candidate, start));
  if (!keyword) return undefined;
  const end = start + keyword.length;
  return {
    indent: line.indent,
    content,
    keyword: content.slice(start, end),
    rest: content.slice(end),
  };
}

/** Takes the next line, if it has this indentation and one of these keywords. */
export function takeDashLine(
  lines: Lines,
  keywords: readonly string[],
  indent: number,
): DashLine | undefined {
  const line = lines.peek();
  const found = line?.indent === indent ? matchKeyword(line, keywords) : undefined;
  if (found) lines.takeRaw();
  return found;
}
