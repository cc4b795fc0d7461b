import type { Identifier } from '../../span';
import { Problems } from '../problems';

/** Searching to the end of the file this often is still linear; after that, we only guess. */
const FAILED_SEARCH_LIMIT = 20;

/** The text being scanned, with what keeps repeated searches in it linear. */
export class Source {
  readonly problems = new Problems();
  private readonly found = new Map<string, { from: number; at: number }>();
  private failedSearches = 0;

  constructor(
    readonly text: string,
    readonly nextMarkup?: (offset: number) => number,
    readonly customTags: readonly string[] = [],
  ) {}

  match(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  /** Where a sticky pattern that may match nothing ends. */
  skip(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }

  /** `indexOf` that does not search the same stretch twice in a row. */
  find(needle: string, from: number): number {
    const last = this.found.get(needle);
    if (last && last.from <= from && (last.at < 0 || from <= last.at)) return last.at;
    const at = this.text.indexOf(needle, from);
    this.found.set(needle, { from, at });
    return at;
  }

  /** Before the line's LF or CRLF. */
  lineEnd(offset: number): number {
    const lineFeed = this.find('\n', offset);
    if (lineFeed < 0) return this.text.length;
    return lineFeed > offset && this.text[lineFeed - 1] === '\r' ? lineFeed - 1 : lineFeed;
  }

  word(start: number, end: number): Identifier {
    return { start, end, text: this.text.slice(start, end) };
  }

  get maySearchFar(): boolean {
    return this.failedSearches < FAILED_SEARCH_LIMIT;
  }

  noteFailedSearch(): void {
    this.failedSearches++;
  }
}
