import type { PlimResult } from './compile';

/** A tag, the end of a value or of an expression, or the start of another expression. */
const MARKUP = /[<}]|"(?!')|\$(?=\{)|\n(?=%)/g;

/**
 * Finds where Plim next writes markup of its own. Plim leaves few line breaks, so this is the place
 * at which to give up on an expression that the user left open.
 */
export function markupFinder({ text, map }: PlimResult): (offset: number) => number {
  const search = (from: number): number => {
    for (MARKUP.lastIndex = from; MARKUP.test(text);) {
      const at = MARKUP.lastIndex - 1;
      const segment = map.segmentAt(at);
      if (segment?.generated.start === at && !segment.verbatim) return at;
    }
    return text.length;
  };
  // Many open expressions in one text would each search all of it.
  let last = { from: Infinity, at: 0 };
  return (offset) => {
    if (offset < last.from || offset > last.at) last = { from: offset, at: search(offset) };
    return last.at;
  };
}
