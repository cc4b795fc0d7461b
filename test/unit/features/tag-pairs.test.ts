import assert from 'node:assert/strict';
import { closeCodeBlock, closeTag, linkedNames } from '../../../server/src/features/tag-pairs';
import { cursorIn, plim, type Example } from '../../support/assistance';
import { markRange } from '../../support/fixture';

function closes(example: Example, expected?: string): void {
  it(`${JSON.stringify(example)} gives ${expected ?? 'nothing'}`, async () => {
    assert.equal(closeTag(await cursorIn(example)), expected);
  });
}

function links(example: Example, ...expected: string[]): void {
  it(`${JSON.stringify(example)} links ${expected.length} names`, async () => {
    const cursor = await cursorIn(example);
    const ranges = linkedNames(cursor)?.ranges ?? [];
    assert.deepEqual(
      ranges.map((range) => markRange(cursor.template.text, range)),
      expected,
    );
  });
}

describe('tag closing', () => {
  closes('<div class="${a > b}">█', '$0</div>');
  closes('<h${level}>█', '$0</h\\${level\\}>');
  closes('<ul>\n% if a:\n<li></li>\n% endif\n</█', 'ul>');
  closes('<main>\n% if a:\n<p class="a">\n% else:\n<p>\n% endif\n</p>\n</█', 'main>');
  closes('% if a:\n<a>\n% else:\n<b>\n% endif\n% if a:\n</█\n% endif', 'a>');
  closes('<p>a < b</█', 'p>');
  closes('<p>█</p>');
  closes('<p><!-- </█ -->');
  closes('<script>█', '$0</script>');
  closes('<script>a = "</█');
  closes('<%def name="f()">█', '$0</%def>');
  closes('<%def name="f()">\n<%def name="g()">█\n</%def>', '$0</%def>');
  closes('<%ui:card title="a">█\n<p>', '$0</%ui:card>');
  closes('<%namespace name="a">█', '$0</%namespace>');
  closes('<%doc>█\n<%doc>a</%doc>', '$0</%doc>');
  closes('<%text>█', '$0</%text>');
  closes('<div><%block>\n  a\n</█', '%block>');
  closes('<div><%block>a</█</%block></div>', '%block>');
  closes('<div><%block></█ a</%block></div>');
  closes('<%block><div>\n</█', 'div>');
  closes({ 'a.py.mako': '<%block>█' }, '$0</%block>');
  for (const typed of ['<br>█', '<%block/>█', '<%include file="a">█', '<%block>█</%block>'])
    closes(typed);
  for (const typed of ['<p>${a >█}', '<p><% a = 1 %>█', '<p>\n% if a >█', '## <p>█']) closes(typed);
  closes({ 'a.py.mako': '<div>█' });
  closes(plim('<div>█'));
});

describe('Enter after the start of a code block', () => {
  const closer = async (example: Example) => closeCodeBlock(await cursorIn(example))?.text;

  for (const typed of ['<%\n  █', '<%!\n  █', '<p>\r\n  <%!\r\n█\r\n</p>', '<%\n█\n<% a = 1 %>'])
    it(`closes ${JSON.stringify(typed)}`, async () => {
      assert.equal(await closer(typed), '\n\t$0\n%>');
    });

  for (const typed of ['<%\n█\n%>', '<%\n█a = 1', '## <%\n█', '<%text><%\n█</%text>', '\n█'])
    it(`leaves ${JSON.stringify(typed)}`, async () => {
      assert.equal(await closer(typed), undefined);
    });
});

describe('linked editing', () => {
  links('😀<di█v>\r\n${"</div>"}\r\n</div>', '😀<«div»>', '</«div»>');
  links('<%ui:card>\n</%ui:ca█rd>', '<%«ui:card»>', '</%«ui:card»>');
  links({ 'a.py.mako': '<%def█ name="f()">\n</%def>' }, '<%«def» name="f()">', '</%«def»>');
  links('<%def na█me="f()">\n</%def>');
  links('<h█${a}></h${b}>');
  links({ 'a.py.mako': '<di█v></div>' });
  links(plim('-de█f f()\n  p'));

  links(
    '% if a:\n<di█v id="a">\n% else:\n<div id="b">\n% endif\n</div>',
    '<«div» id="a">',
    '<«div» id="b">',
    '</«div»>',
  );

  it('works where thousands of end tags match none of thousands of open elements', async () => {
    const cursor = await cursorIn(`<█a></a>${'<div>'.repeat(3000)}${'</p>'.repeat(3000)}`);
    assert.equal(linkedNames(cursor)?.ranges.length, 2);
  });
});
