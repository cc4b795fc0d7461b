import assert from 'node:assert/strict';
import { inlineCode, toMarkup } from '../../../server/src/features/documentation';

describe("a user's text in a hover or a completion", () => {
  const hostile = 'a\x1b[2J\u202eb';
  const paragraphs = [
    { text: hostile },
    { code: hostile, language: 'python' },
    inlineCode(hostile),
  ];

  for (const kind of ['markdown', 'plaintext'] as const) {
    it(`has no control character as ${kind}`, () => {
      const { value } = toMarkup(paragraphs, kind);
      assert.equal(value.match(/a\ufffd\\?\[2J\ufffdb/g)?.length, 3);
    });
  }

  it('starts no heading after a carriage return', () => {
    assert.equal(toMarkup([{ text: 'a\r# b' }], 'markdown').value, 'a  \n\\# b');
  });
});
