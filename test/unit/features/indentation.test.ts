import assert from 'node:assert/strict';
import { alignAfterKey } from '../../../server/src/features/indentation';
import { cursorIn, inserts, plim, type Example } from '../../support/assistance';

/** Without `expected`, the text stays as it is. */
function becomes(example: Example, expected?: string): void {
  it(`${JSON.stringify(example)} ${expected ? 'is aligned' : 'stays'}`, async () => {
    const { template, offset } = await cursorIn(example);
    const key = template.text.slice(0, offset).replace(/ +$/, '').slice(-1);
    const result = alignAfterKey(template, offset, key).reduceRight(
      (text, edit) => text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end),
      template.text,
    );
    assert.equal(result, expected ?? template.text);
  });
}

describe('a keyword that continues or ends a block', () => {
  describe('in Mako', () => {
    becomes('% if a:\n  b\n  % else█', '% if a:\n  b\n% else');
    becomes(
      '\t% for a in b:\n\t\t% if a:\n\t\t\t%endif█',
      '\t% for a in b:\n\t\t% if a:\n\t\t%endif',
    );
    becomes('<p>\n  % if a:\n  b\n% endif█', '<p>\n  % if a:\n  b\n  % endif');
    becomes('% if a:\n  b\n  % elif█\n% endif', '% if a:\n  b\n% elif\n% endif');
    becomes('% if a:\r\n  % elif b:\r\n    █', '% if a:\r\n% elif b:\r\n  ');
    becomes({ 'a.py.mako': '% try:\n    a\n    % except█' }, '% try:\n    a\n% except');
    becomes('<%\n  a = 1\n  %>█', '<%\n  a = 1\n%>');
    becomes(' <%def name="f()">\n   </%def>█', ' <%def name="f()">\n </%def>');
    becomes('a\n  %>█');
    becomes('% if a:\n  % endfor█');
    becomes('  % else█');
    becomes('% if a:\n<%text>\n  % else█\n</%text>\n% endif');
    becomes('% if a:\n  - else█');
    inserts('% if a:\n  b\n  % end█', 'endif', '% if a:\n  b\n% endif');
  });

  describe('in Plim', () => {
    becomes(plim('-if a\n  ul\n    li b\n    -else█'), '-if a\n  ul\n    li b\n-else');
    becomes(
      plim('p\n  -if a\n    -for b in c\n      i\n      - elif█'),
      'p\n  -if a\n    -for b in c\n      i\n  - elif',
    );
    becomes(
      plim('-if a\n  -if b\n    i\n  -else\n    u\n    -else█'),
      '-if a\n  -if b\n    i\n  -else\n    u\n-else',
    );
    becomes(plim('-try\n  p\n  -except E\n    █'), '-try\n  p\n-except E\n  ');
    becomes(plim('-if a\n  -if b\n    i\n-else█'));
    becomes(plim('-if a\n  -if b\n    i\n  -else█'));
    becomes(plim('-if a\n  -md\n    - else█'));
    becomes(plim('-if a\n  i\np\n  -else█'));
    inserts(plim('-if a\n  p b\n  -el█'), 'else', '-if a\n  p b\n-else\n\t$0');
  });
});
