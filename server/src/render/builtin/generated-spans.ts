import type { GeneratedPython } from '../../compiler/codegen/generate';
import { LineIndex } from '../../util/line-index';
import type { Span } from '../../util/span';
import { remember } from '../../util/memo';
import type { TemplateFrame } from './messages';

const indexes = new WeakMap<GeneratedPython, LineIndex>();

/** The part of the Mako tree for which this range of generated code was written. */
export function spanInTree(
  python: GeneratedPython,
  range: NonNullable<TemplateFrame['range']>,
): Span {
  const lines = remember(indexes, python, () => new LineIndex(python.text));
  const offsetAt = (line: number, column: number | null): number => {
    const { start, end } = lines.lineSpan(line - 1);
    if (column === null) return end;
    return start + Buffer.from(python.text.slice(start, end)).toString('utf8', 0, column).length;
  };
  const [line, column, endLine, endColumn] = range;
  let [start, end] = [offsetAt(line, column), offsetAt(endLine, endColumn)];
  const code = python.text.slice(start, end);
  start += code.length - code.trimStart().length;
  // Python gives all of a compound statement where only its first line is at fault.
  if (/^\s*(?:with|for|def|try)\b/.test(code)) end = offsetAt(line, null);
  // Where one end is the generator's own code, the whole construct that it was written for counts.
  const first = python.map.toSource({ start, end: start + 1 });
  const last = python.map.toSource({ start: end - 1, end });
  return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}
