import { filterChainOf, filtersIn } from '../../analysis/filter-chain';
import { shift, span } from '../../util/span';
import type { Rule } from '../rule';

/** Filters whose point is to see the value itself. */
const SERIALISER = /^(?:[\w.]+\.)?(?:dumps|(?:safe_)?dump|to_?json|jsonify|pformat|repr|len)$/;
const STRINGIFIER = /^(?:str|unicode|h|x|u|entity|decode\.\w+|(?:\w+\.)*(?:html_)?escape\w*)$/;

export const filterGetsString: Rule = {
  code: 'filter-gets-string',
  level: 'warning',
  summary: 'A serialising filter gets a string, since the default filters run first.',
  offsets: 'tree',
  *check({ template, expressions }) {
    for (const expression of expressions.filter(({ filters }) => filters)) {
      const { filters, code } = expression;
      const [first] = filtersIn(filters);
      const node = filters?.syntax.nodes[0];
      if (!first || !node || !SERIALISER.test(first)) continue;
      if (/string$/.test(code.syntax.nodes[0]?.kind ?? '')) continue;
      const chain = filterChainOf(template, expression).filters.map(({ text }) => text);
      const earlier = chain.slice(0, chain.indexOf(first)).find((name) => STRINGIFIER.test(name));
      if (!earlier) continue;
      const where = shift(node, filters.start);
      yield {
        span: where,
        message: `${first} gets a string here, not the value, because the filter "${earlier}" runs before it. Write "n, ${first}", or call ${first}(…) in the expression.`,
        fixes: [
          { title: 'Skip the default filters', span: span(where.start, where.start), text: 'n, ' },
        ],
      };
    }
  },
};
