import assert from 'node:assert/strict';
import { LONG_LINE } from '../../../syntaxes/src/rules';
import { assertScopes } from './highlighting';
import { loadTokenizer } from './tokenizer';

/** Each token costs time in proportion to the rules open around it, so their number is limited. */
describe('Thousands of unclosed openers', () => {
  const OPENERS = ['${', '${(', '${f("', '<%', '<% (', '<%def name="', '<a b="', '`', '(', 'a: '];

  for (const language of ['mako', 'plim', 'mako-text']) {
    it(`do not pile up in ${language}`, async () => {
      const tokenize = await loadTokenizer(language);
      const deepest = (text: string) => Math.max(...tokenize(text).map(({ depth }) => depth));
      for (const opener of OPENERS.flatMap((each) => [each, `${each}\n`])) {
        // A very long line opens one rule of its own.
        assert.ok(deepest(opener.repeat(1000)) <= deepest(opener.repeat(100)) + 1, opener);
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

describe('A very long line', () => {
  const line = `«var» ${'a'.repeat(LONG_LINE)} = \${«b»};`;
  const scopes = ['-storage', 'source.python', 'storage.type.js'];

  for (const [where, language, example] of [
    ['in a script', 'mako', `<script>\n${line}\n«var» c`],
    ['after <script>', 'mako', `<script>${line}\n«var» c`],
    ['that is a whole script', 'mako', `<script>${line}</script>\n<script>«var» c</script>`],
    ['in an event handler', 'mako', `<a onclick="${line}"\n  onblur="«var» c">`],
    ['in a Plim block', 'plim', `script\n  ${line}\n  «var» c`],
    ['in a host', 'mako-javascript', `${line}\n«var» c`],
  ] as const) {
    it(`${where} is kept from JavaScript's grammar, but not from Mako's`, async () => {
      assertScopes(await loadTokenizer(language), example, ...scopes);
    });
  }
});
