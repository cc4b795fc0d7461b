import { lastIndexAtOrBefore, span, type Span } from '../../util/span';
import type * as Engine from '../engine';
import type { Locator } from '../locator';
import type { OutputMark, Page } from '../../protocol/render';
import { annotateHtml, type Highlight } from './annotate';
import { Origins } from './origins';

/** Longer output is shown without links to its source, which would take seconds to work out. */
const LINKED_CHARACTERS = 2_000_000;

/** The output, with what the pane needs to link it to its source. */
export function buildPage(result: Engine.RenderSuccess, isHtml: boolean, locator: Locator): Page {
  const { output } = result;
  const failed = result.marks.filter((mark) => mark.kind === 'failure');
  const { failures, indexOf } = distinctFailures(failed, locator);
  if (output.length > LINKED_CHARACTERS) {
    return { html: isHtml ? output : undefined, marks: [], sources: [], failures };
  }
  const origins = new Origins(result.sourceMarks, locator);
  const special = result.marks.map((mark) => ({
    ...mark.output,
    kind: mark.kind,
    source: mark.kind === 'failure' ? origins.ofError(mark.error) : origins.of(mark.output),
    failure: mark.kind === 'failure' ? indexOf.get(mark) : undefined,
  }));
  const highlights = special.map((mark): Highlight => {
    const error = mark.failure === undefined ? undefined : failures[mark.failure];
    return { ...mark, failure: error && `${error.type}: ${error.message}` };
  });
  const html = isHtml
    ? annotateHtml(output, highlights, (element) => origins.ofElement(element))
    : undefined;
  const ordinary = result.sourceMarks.flatMap((mark) =>
    outside(mark.output, special).flatMap((piece): OutputMark[] =>
      mark.copiedFrom === undefined
        ? [{ ...piece, kind: 'value', source: origins.of(piece) }]
        : linesOf(piece, output).map((line) => ({
            ...line,
            kind: 'text',
            source: origins.of(line),
          })),
    ),
  );
  const marks = [...special, ...ordinary].sort((a, b) => a.start - b.start);
  return { html, marks, sources: origins.sources, failures };
}

/** Removes duplicates, so that an expression that fails on each turn of a loop is one failure. */
function distinctFailures(marks: readonly { error: Engine.RenderError }[], locator: Locator) {
  const failures: Page['failures'] = [];
  const indexOf = new Map<object, number>();
  const known = new Map<string, number>();
  for (const mark of marks) {
    const { type, message, traceback } = mark.error;
    const key = JSON.stringify([type, message, traceback.at(-1)]);
    const index = known.get(key) ?? failures.push(locator.error(mark.error)) - 1;
    known.set(key, index);
    indexOf.set(mark, index);
  }
  return { failures, indexOf };
}

/** What is left of `whole` without the `holes`, which are in order. */
function outside(whole: Span, holes: readonly Span[]): Span[] {
  const pieces: Span[] = [];
  let start = whole.start;
  let index = lastIndexAtOrBefore(holes, start, (hole) => hole.end) + 1;
  for (let hole = holes[index]; hole && hole.start < whole.end; hole = holes[++index]) {
    pieces.push(span(start, hole.start));
    start = hole.end;
  }
  return [...pieces, span(start, whole.end)].filter((piece) => piece.start < piece.end);
}

/** Each line's text, without the white space around it. */
function linesOf({ start, end }: Span, output: string): Span[] {
  return [...output.slice(start, end).matchAll(/\S[^\r\n]*/g)].map(({ 0: text, index }) =>
    span(start + index, start + index + text.trimEnd().length),
  );
}
