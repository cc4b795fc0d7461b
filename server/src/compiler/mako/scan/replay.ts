import { lastIndexAtOrBefore, type Span } from '../../../util/span';
import { changeBetween, type TextChange } from '../../../util/text-change';
import { movedToken } from './move';
import type { Token } from './tokens';

/** One version of a text, as the scanner read it. */
export interface Scan {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** Where a construct starts that has a problem, or whose reading depends on text far after it. */
  readonly doubts: readonly number[];
}

/**
 * Repeats the tokens of the version before, wherever an edit cannot have changed them. The scanner
 * carries nothing from one construct to the next, and any token but text starts a construct. So once
 * it stands at such a token, it would go on as it did last time, until the edit or a doubt.
 */
export class Replay {
  private readonly change: TextChange;
  private readonly lastUnaffected: number;
  private index = 0;

  constructor(
    private readonly earlier: Scan,
    text: string,
  ) {
    this.change = changeBetween(earlier.text, text);
    this.lastUnaffected = startOfLineBefore(text, this.change.start);
  }

  /** Adds the tokens that repeat from `offset` on, and returns where they end. */
  from(offset: number, out: Token[]): number {
    const { tokens, doubts, text } = this.earlier;
    const { end, growth } = this.change;
    const isAbove = offset < this.lastUnaffected;
    // How a construct is read also depends on the character before it.
    if (!isAbove && offset <= end + growth) return offset;
    const by = isAbove ? 0 : growth;
    const start = offset - by;
    while ((tokens[this.index]?.start ?? Infinity) < start) this.index++;
    const first = tokens[this.index];
    if (first?.start !== start || first.kind === 'text') return offset;

    const doubt = doubts[lastIndexAtOrBefore(doubts, start - 1, (each) => each) + 1] ?? Infinity;
    const limit = isAbove ? Math.min(doubt, this.lastUnaffected) : doubt;
    let stop = limit === Infinity ? tokens.length : lastIndexAtOrBefore(tokens, limit, startOf);
    while (tokens[stop]?.kind === 'text') stop--;
    for (; this.index < stop; this.index++) {
      const token = tokens[this.index] as Token;
      out.push(by === 0 ? token : movedToken(token, by));
    }
    return (tokens[stop]?.start ?? text.length) + by;
  }
}

function startOf({ start }: Span): number {
  return start;
}

/** Short of a doubt, the scanner looks ahead only to the end of the next line that is not blank. */
function startOfLineBefore(text: string, offset: number): number {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const above = text.slice(0, lineStart).trimEnd();
  return above.lastIndexOf('\n') + 1;
}
