import { dedentBlock } from '../../python/dedent';
import type { Fragment } from '../../python/fragment';
import { parseModule } from '../../python/parse';
import { memoizeByText } from '../../python/text-cache';
import { shift, type Span } from '../../../util/span';
import type { DiagnosticCollector } from '../diagnostics';

const MAY_MISLEAD = /"""|'''|\\$/m;

/**
 * Mako indents a block to place it in a function, apart from the lines that it takes to be inside a
 * string. It counts triple quotes even in comments, so it can leave out lines of code.
 */
export function checkIndentation(code: Fragment, diagnostics: DiagnosticCollector): void {
  if (code.syntax.diagnostics.length > 0 || !MAY_MISLEAD.test(code.text)) return;
  const misread = findMisreadLine(code.text);
  if (!misread) return;
  const message =
    'Mako takes this line to go on into the next, and misplaces the code after it. Remove the unpaired triple quotes or the final backslash.';
  diagnostics.generated(shift(misread, code.start), message);
}

const findMisreadLine = memoizeByText((block): Span | null => {
  const { text, map } = dedentBlock(block);
  let [inString, afterBackslash, isBelowBackslash, offset] = [false, false, false, 0];
  let indented = 'def f():\n try:\n  pass\n';
  const openers: { line: Span; indentedEnd: number }[] = [];
  for (const line of text.split('\n')) {
    const isLeftAlone = inString || afterBackslash;
    // Python indents a statement as far as a lone backslash above it, and Pyright does not.
    const isLoneBackslash: boolean = !isLeftAlone && /^[ \t]*\\$/.test(line);
    if (isLoneBackslash) indented += `  ${line.slice(0, -1)}`;
    else indented += `${isLeftAlone ? '' : '  '}${isBelowBackslash ? line.trimStart() : line}\n`;
    isBelowBackslash = isLoneBackslash;
    if ((line.match(/"""|'''/g)?.length ?? 0) % 2 === 1) inString = !inString;
    afterBackslash = line.endsWith('\\');
    if (!isLeftAlone && (inString || afterBackslash)) {
      const start = offset + line.length - line.trimStart().length;
      openers.push({ line: { start, end: offset + line.length }, indentedEnd: indented.length });
    }
    offset += line.length + 1;
  }
  const [diagnostic] = parseModule(`${indented} finally:pass\n`).diagnostics;
  if (!diagnostic) return null;
  const opener = openers.findLast(({ indentedEnd }) => indentedEnd <= diagnostic.end) ?? openers[0];
  return opener ? map.toSource(opener.line) : null;
});
