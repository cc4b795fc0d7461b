import type { Problems } from '../problems';
import type { Clause, MakoTree } from '../tree';

const LATER_CLAUSE = /^(?:elif|else|except|finally)$/;

/** Mako takes a backslash to continue any control line, but then finds its colon by a pattern. */
export function checkContinuedClause(tree: MakoTree, clause: Clause, problems: Problems): void {
  const { keyword, header, line } = clause;
  if (/^[^:\n]*\\\r?\n/.test(header.text) && LATER_CLAUSE.test(keyword.text)) {
    const message = `Mako cannot compile a "% ${keyword.text}" that goes on over several lines. Put it on one line.`;
    problems.generated(keyword, message);
  } else if (/^[ \t]*#.*\\\r?\n[^:\r\n]+\r?\n$/.test(tree.text.slice(header.end, line.end))) {
    const message = 'The backslash that ends this comment takes the next line with it. Remove it.';
    problems.generated(keyword, message);
  }
}
