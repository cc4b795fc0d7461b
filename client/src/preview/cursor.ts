import type { PageSource, Position, Range } from '../../../server/src/protocol/render';

type Test = (source: PageSource, cursor: Position) => boolean;

/** The tests of whether the cursor is at a source, from the closest fit to the loosest. */
const MATCHES: Test[] = [
  ({ range }, cursor) => contains(range, cursor),
  ({ extent }, cursor) =>
    !!extent &&
    contains(extent, cursor) &&
    [extent.start.line, extent.end.line].includes(cursor.line),
  ({ range }, cursor) => range.start.line === cursor.line,
  ({ extent }, cursor) => !!extent && contains(extent, cursor),
];

/** The indexes of the sources at the cursor, best first. The preview marks the first that it shows. */
export function sourcesAt(sources: readonly PageSource[], uri: string, cursor: Position): number[] {
  return sources
    .flatMap((source, number) => {
      const strength = source.uri === uri ? MATCHES.findIndex((test) => test(source, cursor)) : -1;
      return strength < 0 ? [] : { number, strength, start: source.range.start };
    })
    .sort((a, b) => a.strength - b.strength || byNearness(a.start, b.start, cursor))
    .map(({ number }) => number);
}

/** Orders first the sources that start before the cursor, innermost first, and then the later ones. */
function byNearness(a: Position, b: Position, cursor: Position): number {
  const bothBefore = compare(a, cursor) <= 0 && compare(b, cursor) <= 0;
  return bothBefore ? compare(b, a) : compare(a, b);
}

function contains({ start, end }: Range, position: Position): boolean {
  return compare(start, position) <= 0 && compare(position, end) <= 0;
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
