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
    for (const { code, filters } of expressions) {
      const [node] = code.syntax.nodes;
      // A filter may well call what it is given.
      if (filters || (node?.kind !== 'name' && node?.kind !== 'attribute')) continue;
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
