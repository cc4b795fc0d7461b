import assert from 'node:assert/strict';
import { loadTokenizer } from './tokenizer';

/** Each token costs time in proportion to the rules open around it, so their number is limited. */
describe('Thousands of unclosed openers', () => {
  const OPENERS = ['${', '${(', '${f("', '<%', '<% (', '<%def name="', '<a b="', '`', '(', 'a: '];

  for (const language of ['mako', 'plim', 'mako-text']) {
    it(`do not pile up in ${language}`, async () => {
      const tokenize = await loadTokenizer(language);
      const deepest = (text: string) => Math.max(...tokenize(text).map(({ depth }) => depth));
      for (const opener of OPENERS.flatMap((each) => [each, `${each}\n`])) {
        assert.equal(deepest(opener.repeat(1000)), deepest(opener.repeat(100)), opener);
      }
      assert.equal(deepest(`\${${'('.repeat(1000)}`), deepest(`\${${'('.repeat(100)}`));
    });
  }

  it('nor do levels of indentation in Plim', async () => {
    const tokenize = await loadTokenizer('plim');
    const depthAt = (levels: number) =>
      tokenize(Array.from({ length: levels }, (_, level) => `${' '.repeat(level)}p`).join('\n')).at(
        -1,
      )?.depth;
    assert.equal(depthAt(200), depthAt(100));
    assert.notEqual(depthAt(20), depthAt(10));
  });
});
