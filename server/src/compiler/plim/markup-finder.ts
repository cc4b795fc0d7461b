import { lastIndexAtOrBefore } from '../span';
import type { MappedText } from '../span-map';

/** A tag, the end of a value or of an expression, or the start of another expression. */
const MARKUP = /[<}]|"(?!')|\$\{|\n%/y;

/**
 * Finds where Plim next writes markup of its own. Plim leaves few line breaks, so this is the place
 * at which to give up on an expression that the user left open.
 */
export function markupFinder({ text, map }: MappedText): (offset: number) => number {
  let starts: number[] | undefined;
  const startsMarkup = (offset: number): boolean => {
    MARKUP.lastIndex = offset;
    return MARKUP.test(text);
  };
  return (offset) => {
    starts ??= map.segments
      .filter(({ verbatim, generated }) => !verbatim && startsMarkup(generated.start))
      .map(({ generated }) => generated.start);
    return starts[lastIndexAtOrBefore(starts, offset - 1, (start) => start) + 1] ?? text.length;
  };
}
