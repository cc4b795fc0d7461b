/** Cuts a Python file down to the functions that matter, so that it is faster to parse. */
import type { Span } from '../../util/span';

/** A string, a comment, or the start of a line that is not the end of something in brackets. */
const TOKEN =
  /("""|''')(?:\\[\s\S]|[\s\S])*?(?:\1|$)|"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?|#.*|\n[ \t]*(?=[^\s#)\]}])/g;
const OPENING = /@|(?:async +)?def +(\w+)/y;
const USED_NAME = /\b\w+(?=\()|(?<=[=(,] ?)\w+/g;

interface OuterFunction extends Span {
  readonly name: string;
}

/**
 * Blanks the functions that are neither of interest nor used by the remaining code, and keeps all
 * offsets. Parsing dominates the time spent on a project's Python, and few functions concern
 * templates.
 */
export function excerptOf(text: string, isOfInterest: (source: string) => boolean): string {
  const functions = outerFunctions(text);
  const others = functions.filter(({ start, end }) => !isOfInterest(text.slice(start, end)));
  const used = new Set(['__init__', ...(without(text, others).match(USED_NAME) ?? [])]);
  return without(
    text,
    others.filter(({ name }) => !used.has(name)),
  );
}

/** The functions and methods that are in no other function, with their decorators. */
function outerFunctions(text: string): OuterFunction[] {
  const functions: OuterFunction[] = [];
  let open: { start: number; indent: number; name?: string } | undefined;
  const atLine = (lineStart: number, start: number): void => {
    const indent = start - lineStart;
    if (open && indent > open.indent) return;
    if (open?.name) functions.push({ start: open.start, end: lineStart - 1, name: open.name });
    OPENING.lastIndex = start;
    const opening = OPENING.exec(text);
    const decorated = open && !open.name ? open.start : start;
    open = opening ? { start: decorated, indent, name: opening[1] } : undefined;
  };
  atLine(0, 0);
  // `test` gives the end of each token without the cost of building a match.
  for (TOKEN.lastIndex = 0; TOKEN.test(text);) {
    const end = TOKEN.lastIndex;
    let lineStart = end;
    while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--;
    if (text[lineStart - 1] === '\n') atLine(lineStart, end);
  }
  if (open?.name) functions.push({ start: open.start, end: text.length, name: open.name });
  return functions;
}

/** Each span becomes a statement that does nothing, padded with a comment. */
function without(text: string, spans: readonly Span[]): string {
  const pieces = spans.flatMap(({ start, end }, index) => [
    text.slice(spans[index - 1]?.end ?? 0, start),
    '0'.padEnd(end - start, '#'),
  ]);
  return pieces.join('') + text.slice(spans.at(-1)?.end ?? 0);
}
