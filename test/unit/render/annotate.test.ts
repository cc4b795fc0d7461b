import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { annotateHtml, type Highlight } from '../../../server/src/render/page/annotate';
import { fuzzParameters } from '../../support/fuzz';

/** `«…»` marks what the engine printed in the template's stead. */
function annotate(marked: string, failure?: string, source?: number): string {
  const highlights = [...marked.matchAll(/«(.*?)»/g)].map((match, count): Highlight => {
    const start = match.index - 2 * count;
    const end = start + match[0].length - 2;
    return { kind: failure ? 'failure' : 'placeholder', start, end, failure };
  });
  return annotateHtml(marked.replace(/[«»]/g, ''), highlights, () => source);
}

describe('annotated HTML', () => {
  it('names the source of each element, and of nothing that only looks like one', () => {
    assert.equal(
      annotate('<P id=a><br/><!-- <b> --><script>"<i>"</script>', undefined, 7),
      '<P data-mako-source="7" id=a><br data-mako-source="7"/><!-- <b> -->' +
        '<script data-mako-source="7">"<i>"</script>',
    );
  });

  it('wraps a placeholder in text', () => {
    assert.equal(annotate('<p>«name»</p>'), '<p><mako-placeholder>name</mako-placeholder></p>');
  });

  for (const html of [
    '<a href="«url»">x</a>',
    '<«tag»>x',
    '<title>«title»</title>',
    '<style>a { color: «colour» }</style>',
    '<select><option>«label»</select>',
    '<svg><text>«label»</text></svg>',
    '<!-- «note» -->',
  ]) {
    it(`adds no element to ${html}`, () => {
      assert.equal(annotate(html), html.replace(/[«»]/g, ''));
    });
  }

  it('keeps the message of a failure as text', () => {
    assert.equal(
      annotate('«!»', '"><img>'),
      '<mako-failure title="&#34;&#62;&#60;img&#62;">!</mako-failure>',
    );
  });

  it('puts a failure among attributes on its element', () => {
    assert.equal(annotate('<a href="«!»">', 'No'), '<a data-mako-failure="No" href="!">');
  });

  it('is the same page to a browser, whatever the markup', () => {
    const piece = fc.constantFrom(
      ...['<p>', '</p>', '<table>', '<tr>', '<td>', '</table>', '<svg>', '</svg>', '<br/>', 'x'],
      ...['<script>', '</script>', '<textarea>', '</textarea>', '<!--', '-->', '<a b="', '">', '<'],
    );
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const html = pieces.join('');
      const page = serialize(parse(annotate(html, undefined, 1)));
      assert.equal(page.replaceAll(' data-mako-source="1"', ''), serialize(parse(html)));
    });
    fc.assert(property, fuzzParameters(500));
  });
});
