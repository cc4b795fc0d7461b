import type { Expression } from '../../compiler/mako/tree';
import type { Node } from '../../compiler/python/ast';
import { shift, span } from '../../compiler/span';
import type { Rule } from '../rule';
import { defNamedBy } from '../support/def-calls';

export const uncalledDef: Rule = {
  code: 'uncalled-def',
  level: 'warning',
  summary: 'A def is printed instead of called.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check({ template: { names }, expressions, resolver }) {
    for (const { code } of expressions.filter(printsAName)) {
      const node = code.syntax.nodes[0] as Node;
      const where = shift(node, code.start);
      const scope = names.occurrenceAt(where.start)?.scope;
      if (!scope || !defNamedBy(resolver, node, scope)) continue;
      yield {
        span: where,
        message: `This prints the def itself, as "<function …>". Call it: ${code.text.trim()}().`,
        fixes: [{ title: 'Call it', span: span(where.end, where.end), text: '()' }],
      };
    }
  },
};

function printsAName({ code, filters }: Expression): boolean {
  const kind = code.syntax.nodes[0]?.kind;
  // A filter may well call what it is given.
  return !filters && (kind === 'name' || kind === 'attribute');
}
