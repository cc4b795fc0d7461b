import type { DiagnosticCollector } from '../diagnostics';
import type { Clause, MakoTree } from '../tree';
import { BRANCH_KEYWORDS } from '../vocabulary';

/** Mako takes a backslash to continue any control line, but then finds its colon by a pattern. */
export function checkContinuedClause(
  tree: MakoTree,
  clause: Clause,
  diagnostics: DiagnosticCollector,
): void {
  const { keyword, header, line } = clause;
  if (BRANCH_KEYWORDS.has(keyword.text) && /^[^:\n]*\\\r?\n/.test(header.text)) {
    const message = `Mako cannot compile a "% ${keyword.text}" that goes on over several lines. Put it on one line.`;
    diagnostics.generated(keyword, message);
  } else if (/^[ \t]*#.*\\\r?\n[^:\r\n]+\r?\n$/.test(tree.text.slice(header.end, line.end))) {
    const message = 'The backslash that ends this comment takes the next line with it. Remove it.';
    diagnostics.generated(keyword, message);
  }
}
