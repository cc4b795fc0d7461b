import assert from 'node:assert/strict';
import fc from 'fast-check';
import { markupOf } from '../../../server/src/analysis/markup/elements';
import { isTag, tokenAt, tokensOf } from '../../../server/src/analysis/markup/tokens';
import { compileTemplate } from '../../../server/src/compiler/compile';
import { fuzzParameters } from '../../support/fuzz';

/** Each element as its tags. In `source`, ` ; ` stands for a line break. */
function pairs(source: string, expected: string[], language: 'mako' | 'plim' = 'mako'): void {
  it(source, () => {
    const { tree } = compileTemplate(source.replaceAll(' ; ', '\n'), language);
    const elements = markupOf(tree).elements.map(({ startTags, endTags }) =>
      [...startTags, ...endTags].map(({ start, end }) => tree.text.slice(start, end)).join(''),
    );
    assert.deepEqual(elements, expected);
  });
}

describe('the elements of a template', () => {
  pairs('<ul><li>a<br><LI>b</li></ul></p>', ['<ul></ul>', '<li>', '<LI></li>']);
  pairs('<p title="${a > b}">${"</p>"}<!-- </p> --></P>', ['<p title="${a > b}"></P>']);
  pairs('<script>"<b>"</script><style></style>', ['<script></script>', '<style></style>']);
  pairs('<b>1 < 2</b>', ['<b></b>']);

  describe('with a tag that a condition chooses', () => {
    pairs('<p 0> ; % if a: ; <p 1> ; % elif b: ; <p 2> ; % else: ; <p 3> ; % endif ; </p></P>', [
      '<p 0></P>',
      '<p 1><p 2><p 3></p>',
    ]);
    pairs('<p 0><p 1> ; % if a: ; </p> ; % else: ; </P> ; % endif ; </p >', [
      '<p 0></p >',
      '<p 1></p></P>',
    ]);
    pairs('% if a: ; <p 1> ; % endif ; % if not a: ; <p 2> ; % endif ; </p>', ['<p 1><p 2></p>']);
    pairs('<p><b> ; % if a: ; </p> ; % else: ; </b></P> ; % endif', ['<p></p></P>', '<b></b>']);
  });

  describe('under equal conditions', () => {
    pairs('<p 0> ; % if a: ; <p 1> ; % endif ; x ; % if a: ; </p> ; % endif ; </P>', [
      '<p 0></P>',
      '<p 1></p>',
    ]);
    pairs(
      '% if a: ; <p 1> ; % else: ; <p 2> ; % endif ; %if a : ; </p> ; % else: ; </P> ; % endif',
      ['<p 1></p>', '<p 2></P>'],
    );
    pairs(
      '% if a: ; <a> ; % else: ; <b> ; % endif ; % if not a: ; </b> ; % else: ; </a> ; % endif',
      ['<a></a>', '<b></b>'],
    );
  });

  describe('in a loop', () => {
    pairs('% for a in b: ; % if a: ; <p 1><i></p> ; % else: ; <p 2><b></P> ; % endif ; % endfor', [
      '<p 1></p>',
      '<i>',
      '<p 2></P>',
      '<b>',
    ]);
    pairs('<tr 1> ; % for a in b: ; % if a: ; </tr><tr 2> ; % endif ; % endfor ; </TR>', [
      '<tr 1></tr>',
      '<tr 2></TR>',
    ]);
    pairs('<p 0> ; % for a in b: ; % if a: ; <p 1> ; % else: ; </p> ; % endif ; % endfor ; </P>', [
      '<p 0></P>',
      '<p 1></p>',
    ]);
  });

  describe('in Plim', () => {
    pairs(
      'main ;   -if a ;     <p 1> ;   -else ;     <p 2> ;   b x ;   </p>',
      ['<main></main>', '<p 1><p 2></p>', '<b></b>'],
      'plim',
    );
  });
});

describe('the tokens of HTML', () => {
  const pieces = `<|>|</|/>|=|"|'| |\n|a|<a|<a>|</a>|<a b="<i>">| c="d"|<!--|-->|<script>|</script>|<style>|</style|<!doctype html>`;
  const html = fc
    .array(fc.constantFrom(...pieces.split('|')), { maxLength: 20 })
    .map((parts) => ({ start: 7, text: parts.join('') }));

  it('cover the text without a gap', () => {
    const property = fc.property(html, (blanked) => {
      const slices = tokensOf(blanked).map(({ start, end }) =>
        blanked.text.slice(start - blanked.start, end - blanked.start),
      );
      assert.equal(slices.join(''), blanked.text);
    });
    fc.assert(property, fuzzParameters(300));
  });

  it('are the same at a cursor as in a full scan', () => {
    const property = fc.property(html, (blanked) => {
      for (const token of tokensOf(blanked)) {
        const inside = token.start + 1;
        if (inside < token.end) assert.deepEqual(tokenAt(blanked, inside), token);
      }
    });
    fc.assert(property, fuzzParameters(300));
  });

  it('give attributes without their quotes, also while one is missing', () => {
    const token = tokenAt({ start: 0, text: `<a HREF=x hidden id='y' title="z` }, 1);
    assert(isTag(token) && token.kind === 'start-tag');
    assert.deepEqual(
      token.attributes.map(({ name, value }) => [name.text, value?.text]),
      [
        ['href', 'x'],
        ['hidden', undefined],
        ['id', 'y'],
        ['title', 'z'],
      ],
    );
  });
});
