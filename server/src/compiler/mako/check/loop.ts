import { rootsOf } from '../../python/fragment';
import { readsName } from '../../python/names';
import { shift, span } from '../../../util/span';
import type { DiagnosticCollector } from '../diagnostics';
import type { Clause, MakoTree } from '../tree';
import { childrenOf, fragmentsOf, type AnyNode } from '../walk';

/** To provide `loop`, Mako rewrites the `% for` line by pattern, and only simple lines fit. */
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
  const hasOddTarget = /[^\w\s,()]|,\s*$/.test(header.text.slice(target.start, target.end));
  const isContinued = header.text.includes('\n');
  const hasColonInComment = tree.text.slice(comment.start, comment.end).includes(':');
  const isCramped = !/^for\s.*\sin\s/s.test(header.text.slice(0, iterable.start));
  if (!(hasOddTarget || isContinued || hasColonInComment || isCramped) || !usesLoop(clause)) return;
  const lead = 'With "loop" in its body, a "% for" line';
  if (hasOddTarget) {
    diagnostics.generated(shift(target, header.start), `${lead} can assign only to plain names.`);
  } else if (isContinued) {
    diagnostics.generated(
      shift(iterable, header.start),
      `${lead} cannot go on over several lines.`,
    );
  } else if (isCramped) {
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
