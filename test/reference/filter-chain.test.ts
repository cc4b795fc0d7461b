import assert from 'node:assert/strict';
import { join } from 'node:path';
import { filterChainOf } from '../../server/src/analysis/filter-chain';
import { fixture } from '../support/fixture';
import { runReference } from '../support/reference';

const cases = [[], ['a'], ['a', 'b'], ['n', 'a']].flatMap((defaultFilters) =>
  ['', 'c', 'c, d', 'n, c', 'c, n'].flatMap((page) =>
    ['', '| e', '| f, e', '| n', '| e, n, f'].map((own) => ({
      defaultFilters,
      text: `${page && `<%page expression_filter="${page}"/>`}\${'' ${own}}`,
    })),
  ),
);

describe('the filter chain that a hover shows', () => {
  it('is the order in which the real Mako calls the filters', async () => {
    const shown = [];
    for (const { defaultFilters, text } of cases) {
      const settings = JSON.stringify({ defaultFilters });
      const { template } = await fixture({ 'main.mako': text, 'mako-plim.json': settings });
      const expression = template.tree.children.find((node) => node.kind === 'expression');
      const { filters } = filterChainOf(template, expression!);
      shown.push(filters.map((filter) => filter.text).join(''));
    }
    assert.deepEqual(shown, runReference(join(__dirname, 'filter_chain.py'), cases));
  });
});
