import { eachPiece, textOf, type Markup } from './markup';

/** About a tenth of a second. */
const MOST_STEPS = 5_000_000;

/**
 * Whether HTML is beyond the language service's parser, which looks through all open elements for
 * each end tag that matches none.
 */
export function isTangled(markup: Markup): boolean {
  const open: string[] = [];
  const counts = new Map<string, number>();
  const count = (name: string, change: number) =>
    counts.set(name, (counts.get(name) ?? 0) + change);
  let steps = 0;
  eachPiece(markup, (piece) => {
    const tag = piece.kind === 'tag' ? /^<(\/?)([\w:.-]+)/.exec(textOf(markup, piece)) : null;
    const name = tag?.[2]?.toLowerCase();
    if (name === undefined) return false;
    if (!tag?.[1]) {
      open.push(name);
      count(name, 1);
    } else if (counts.get(name)) {
      for (const closed of open.splice(open.lastIndexOf(name))) count(closed, -1);
    } else {
      steps += open.length;
    }
    return steps > MOST_STEPS;
  });
  return steps > MOST_STEPS;
}
