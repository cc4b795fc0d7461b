import assert from 'node:assert/strict';
import { sourcesAt } from '../../../client/src/preview/cursor';
import type { PageSource } from '../../../server/src/protocol/render';

const URI = 'file:///page.mako';

/** The element that the cursor marks first. Each element's name is one letter, used once. */
function elementAt(marked: string, uri = URI): string | undefined {
  const text = marked.replace('█', '');
  const at = (offset: number) => {
    const lines = text.slice(0, offset).split('\n');
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  };
  const tags = [...text.matchAll(/<(\w)>/g)];
  const sources = tags.map(({ 1: name, index }): PageSource => {
    const closing = text.indexOf(`</${name}>`);
    return {
      uri: URI,
      range: { start: at(index + 1), end: at(index + 2) },
      extent: closing < 0 ? undefined : { start: at(index), end: at(closing + 4) },
    };
  });
  const [best] = sourcesAt(sources, uri, at(marked.indexOf('█')));
  return best === undefined ? undefined : tags[best]?.[1];
}

describe("the element at the editor's cursor", () => {
  for (const [place, text, expected] of [
    ['on its name', '<p><█b>x</b></p>', 'b'],
    ['in its text', '<p><b>x█y</b></p>', 'b'],
    ['after a child', '<p><b>x</b> and █more</p>', 'p'],
    ['in the indentation before it', '<u>\n█  <a>1</a> <b>2</b>\n</u>', 'a'],
    ['after it on its line, when it has no end tag', '<p>\n  <a> <b> █\n</p>', 'b'],
    ['on a line of plain text inside it', '<u>\n<p>\n  te█xt\n</p>\n</u>', 'p'],
    ['on its end tag', '<u>\n<p>\n</p█>\n</u>', 'p'],
  ] as const) {
    it(`is found ${place}`, () => assert.equal(elementAt(text), expected));
  }

  it('is none outside every element, or in another file', () => {
    assert.equal(elementAt('<p>x</p>\n█'), undefined);
    assert.equal(elementAt('<p>█x</p>', 'file:///other.mako'), undefined);
  });
});
