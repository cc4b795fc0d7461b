import { span, type Span } from '../../../util/span';
import { BracketScanner } from '../brackets';

export interface Interpolation extends Span {
  readonly closed: boolean;
}

/** Each `${…}` of a text. One that is not closed before the next is taken to end with its line. */
export function findInterpolations(text: string): Interpolation[] {
  const found: Interpolation[] = [];
  for (let start = text.indexOf('${'); start >= 0;) {
    const next = text.indexOf('${', start + 2);
    const candidate = text.slice(start, next < 0 ? undefined : next);
    const length = closedLength(candidate);
    const end = start + (length ?? candidate.search(/\n|$/));
    found.push({ ...span(start, end), closed: length !== undefined });
    start = next;
  }
  return found;
}

function closedLength(text: string): number | undefined {
  const scanner = new BracketScanner(text);
  let depth = 1;
  for (
    let at = scanner.nextBracket('braces', 2);
    at < text.length;
    at = scanner.nextBracket('braces', at + 1)
  ) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return undefined;
}
