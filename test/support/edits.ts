import { LineIndex, type Range } from '../../server/src/util/line-index';

/** The text after edits that do not overlap. */
export function applyEdits(
  text: string,
  edits: readonly { range: Range; newText: string }[],
): string {
  const lines = new LineIndex(text);
  return edits
    .map(({ range, newText }) => ({ ...lines.spanOf(range), newText }))
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end),
      text,
    );
}
