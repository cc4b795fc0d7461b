import { BracketScanner, type BracketKind } from '../brackets';

/** Most brackets close this soon. For the others the whole text is counted, once. */
const NEARBY_LINES = 30;

/** Tells whether the lines from some offset on close the brackets that are open there. */
export class Closers {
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
