/** Checks for control lines that are valid Python, but that Mako cannot compile. */
import { shift, span } from '../../../util/span';
import { rootsOf } from '../../python/fragment';
import { readsName } from '../../python/names';
import type { DiagnosticCollector } from '../diagnostics';
import type { Clause, MakoTree } from '../tree';
import { BRANCH_KEYWORDS } from '../vocabulary';
import { childrenOf, fragmentsOf, type AnyNode } from '../walk';

/**
 * To provide `loop`, Mako rewrites the `% for` line with a regex that matches only simple lines.
 */
export function checkLoopHeader(
  tree: MakoTree,
  clause: Clause,
  diagnostics: DiagnosticCollector,
): void {
  const { header } = clause;
  const [statement] = header.syntax.nodes;
  if (statement?.kind !== 'for' || header.syntax.diagnostics.length > 0) return;
  const { target, iterable } = statement;
  const comment = span(header.end, clause.line.end);
  const hasComplexTarget = /[^\w\s,()]|,\s*$/.test(header.text.slice(target.start, target.end));
  const isContinued = header.text.includes('\n');
  const hasColonInComment = tree.text.slice(comment.start, comment.end).includes(':');
  const lacksSpaces = !/^for\s.*\sin\s/s.test(header.text.slice(0, iterable.start));
  if (!(hasComplexTarget || isContinued || hasColonInComment || lacksSpaces) || !usesLoop(clause))
    return;
  const lead = 'With "loop" in its body, a "% for" line';
  if (hasComplexTarget) {
    diagnostics.generated(shift(target, header.start), `${lead} can assign only to plain names.`);
  } else if (isContinued) {
    diagnostics.generated(
      shift(iterable, header.start),
      `${lead} cannot go on over several lines.`,
    );
  } else if (lacksSpaces) {
    diagnostics.generated(clause.keyword, `${lead} needs a space after "for" and around "in".`);
  } else {
    diagnostics.generated(clause.keyword, `${lead} cannot have a colon in its comment.`);
  }
}

function usesLoop(node: AnyNode): boolean {
  const own = node.kind === 'tag' ? [] : fragmentsOf(node);
  return (
    own.some(({ syntax }) => readsName(rootsOf(syntax), 'loop')) || childrenOf(node).some(usesLoop)
  );
}

/** Mako lets a backslash continue any control line, but then fails on some continued lines. */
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
