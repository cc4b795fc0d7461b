import { lastIndexAtOrBefore, shift, type Span } from '../../util/span';
import { namesIn } from '../mako/names/python-names';
import type { Code } from '../mako/tree';
import type { PythonNode } from '../python/ast';
import { dedentBlock } from '../python/dedent';
import { textOf, type Python } from './python-writer';
import type { Unit } from './unit';

interface Line extends Span {
  readonly python: Python[];
}

/** Whole lines that hold whole statements. */
interface Run {
  readonly firstLine: number;
  readonly statements: PythonNode[];
}

/** Writes the statements of `<% %>` or `<%! %>`, each under its own guard. */
export function writeCodeBlock({ out, dialect }: Unit, { code }: Code): void {
  const lines = linesOf(code.text, code.start);
  const runs = runsOf(code.syntax.nodes, lines);
  let inString = false;
  let afterBackslash = false;
  runs.forEach(({ firstLine, statements }, index) => {
    const extent = { start: statements[0]?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
    const origin = shift(extent, code.start);
    dialect.guard(origin, namesIn(statements), () => {
      for (const { python } of lines.slice(firstLine, runs[index + 1]?.firstLine)) {
        const text = textOf(python);
        if (inString || afterBackslash) out.unindentedLine(python, origin);
        else if (text.trim()) out.line(python, origin);
        // Mako tells the lines of a long string by counting triple quotes, of either kind.
        if ((text.match(/"""|'''/g)?.length ?? 0) % 2 === 1) inString = !inString;
        afterBackslash = text.endsWith('\\');
      }
    });
  });
}

/** The lines of a code block, dedented. Their spans count from the start of the block. */
function linesOf(text: string, offset: number): Line[] {
  let start = 0;
  const lines = text.split('\n').map(({ length }): Line => {
    start += length + 1;
    return { start: start - length - 1, end: start - 1, python: [] };
  });
  const dedented = dedentBlock(text);
  let index = 0;
  for (const { source, generated, verbatim } of dedented.map.segments) {
    let at = offset + source.start;
    dedented.text
      .slice(generated.start, generated.end)
      .split('\n')
      .forEach((piece, breaksBefore) => {
        if (breaksBefore > 0) index++;
        const copy = { text: piece, start: at, end: at + piece.length };
        if (piece) lines[index]?.python.push(verbatim ? copy : piece);
        at = copy.end + 1;
      });
  }
  return lines;
}

function runsOf(statements: readonly PythonNode[], lines: readonly Line[]): Run[] {
  const lineAt = (offset: number): number =>
    lastIndexAtOrBefore(lines, offset, ({ start }) => start);
  const runs: Run[] = [];
  let lastLine = -1;
  for (const statement of statements) {
    const decorator = 'decorators' in statement ? statement.decorators[0] : undefined;
    const line = lineAt((decorator ?? statement).start);
    const previous = runs.at(-1);
    const startsLine = line > lastLine && /^[\w@]/.test(textOf(lines[line]?.python ?? []));
    const isContinued = textOf(lines[line - 1]?.python ?? []).endsWith('\\');
    if (!previous) runs.push({ firstLine: 0, statements: [statement] });
    else if (startsLine && !isContinued) runs.push({ firstLine: line, statements: [statement] });
    else previous.statements.push(statement);
    lastLine = lineAt(statement.end - 1);
  }
  return runs;
}
