import assert from 'node:assert/strict';
import { compilePlim, markupFinder } from '../../../../server/src/compiler/plim/compile';
import { lines } from './helpers';

describe('An expression that is left open in Plim', () => {
  const examples: [line: string, expression: string][] = [
    ['| Hi ${a < b.', '${a < b.'],
    ['a href="/${page." Home', '${page.'],
    ['p = "abc', '${"abc'],
  ];

  for (const [line, expression] of examples) {
    it(`reaches no further than the user's own text: ${line}`, () => {
      const plim = compilePlim(lines(line, 'p = after("x")'));
      const start = plim.text.indexOf('${');
      assert.equal(plim.text.slice(start, markupFinder(plim)(start + 2)), expression);
    });
  }
});
