/** Converts Python's record of where each piece of output came from into spans of the templates. */
import { lastIndexAtOrBefore, type Span } from '../../util/span';
import type { EngineMark, SourceMark } from '../engine';
import type { ProgramLoader } from './programs';
import { errorOf, spanInTree } from './errors';
import type { EngineOutput } from './messages';

/** One group of five numbers in `EngineOutput.sources`. */
type SourceRecord = [start: number, end: number, template: number, site: number, skipped: number];

export function marksOf(
  report: EngineOutput,
  programs: ProgramLoader,
): { sourceMarks: SourceMark[]; marks: EngineMark[] } {
  const toUtf16 = utf16Offsets(report.output);
  const spanOf = (start: number, end: number): Span => ({
    start: toUtf16(start),
    end: toUtf16(end),
  });

  const sourceMarks: SourceMark[] = [];
  for (let at = 0; at < report.sources.length; at += 5) {
    const [start, end, id, siteOrLine, skipped] = report.sources.slice(at, at + 5) as SourceRecord;
    const { template, python } = programs.program(id) ?? {};
    if (!template || !python) continue;
    const site = python.sites[siteOrLine];
    const span = template.toSource(site ?? spanInTree(python, [-siteOrLine, 0, -siteOrLine, null]));
    const mark = { path: template.path, span, output: spanOf(start, end) };
    sourceMarks.push(site?.isLiteral ? { ...mark, copiedFrom: site.start + skipped } : mark);
  }

  const errors = report.failures.map((failure) => errorOf(failure, programs));
  const marks = report.marks.flatMap(([kind, start, end, failure]): EngineMark[] => {
    const output = spanOf(start, end);
    if (kind !== 'failure') return [{ kind, output }];
    const error = errors[failure];
    return error ? [{ kind, output, error }] : [];
  });
  return { sourceMarks, marks: marks.sort((a, b) => a.output.start - b.output.start) };
}

/** Gives a function from Python's offsets, which count code points, to JavaScript's. */
function utf16Offsets(text: string): (offset: number) => number {
  const pairs = [...text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g)].map(
    ({ index }, before) => index - before,
  );
  return (offset) => offset + lastIndexAtOrBefore(pairs, offset - 1, (pair) => pair) + 1;
}
