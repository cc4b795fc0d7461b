import type { Identifier } from '../../../util/span';
import { detached } from '../../../util/text-change';
import { DiagnosticCollector } from '../diagnostics';

/** After this many failed searches to the end of the file, ends are guessed, to stay linear. */
const FAILED_SEARCH_LIMIT = 20;

/** The text being scanned, its diagnostics, and the caches that keep repeated searches linear. */
export class ScanState {
  readonly diagnostics = new DiagnosticCollector();
  /** Set when tokens are kept across edits: a V8 substring would keep its whole old text alive. */
  copiesSlices = false;
  private readonly found = new Map<string, { from: number; at: number }>();
  private failedSearches = 0;
  private markedUnreusable = 0;

  constructor(
    readonly text: string,
    readonly nextMarkup?: (offset: number) => number,
    readonly customTags: readonly string[] = [],
  ) {}

  match(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  /** Where a pattern's match ends, or else `offset`. Unlike `match`, it allocates nothing. */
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

  slice(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return this.copiesSlices ? detached(slice) : slice;
  }

  word(start: number, end: number): Identifier {
    return { start, end, text: this.slice(start, end) };
  }

  get maySearchFar(): boolean {
    return this.failedSearches < FAILED_SEARCH_LIMIT;
  }

  noteFailedSearch(): void {
    this.failedSearches++;
  }

  /**
   * Marks the current construct as depending on distant text, so it is scanned after every edit.
   */
  markUnreusable(): void {
    this.markedUnreusable++;
  }

  /** Grows whenever a construct is found that must be scanned again after every edit. */
  get unreusableCount(): number {
    return this.diagnostics.all.length + this.failedSearches + this.markedUnreusable;
  }
}
