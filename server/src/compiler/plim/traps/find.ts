import type { CompileDiagnostic } from '../../diagnostic';
import { lastIndexAtOrBefore } from '../../../util/span';
import type { PlimNode, PlimTree } from '../tree';
import { walk } from '../walk';
import { trapInClause, trapInControl } from './clauses';
import { missingQuote, quotesInDirective, trapInCall, unclosedSignature } from './directives';
import { joinedWords, misplacedFilter } from './joined-lines';

/**
 * Finds lines that Plim accepts but turns into text that Mako is sure to refuse. Mako's complaint
 * would be about text the user never wrote, so these name the cause instead. `diagnostics` is sorted.
 */
export function findTraps(
  tree: PlimTree,
  diagnostics: readonly CompileDiagnostic[],
): CompileDiagnostic[] {
  const traps: CompileDiagnostic[] = [];
  walk(tree, (node) => {
    const found = trapIn(node);
    if (!found) return;
    const { start, end } = 'head' in node ? node.head : node;
    const last = diagnostics[lastIndexAtOrBefore(diagnostics, end, ({ span }) => span.start)];
    if (!last || last.span.start < start) traps.push(found);
  });
  return traps;
}

function trapIn(node: PlimNode): CompileDiagnostic | undefined {
  switch (node.kind) {
    case 'control':
      return trapInControl(node);
    case 'clause':
      return trapInClause(node) ?? (node.condition && joinedWords(node.condition));
    case 'output':
      return misplacedFilter(node) ?? joinedWords(node.expression);
    case 'directive':
      return (
        missingQuote(node) ?? quotesInDirective(node) ?? trapInCall(node) ?? unclosedSignature(node)
      );
    default:
      return undefined;
  }
}
