import assert from 'node:assert/strict';
import { marked, outline } from './helpers';

describe('recovery in Mako', () => {
  it('reports each of several mistakes on its own line', () => {
    const diagnostics = marked(`
      \${row["k"]
      <p title="\${f(a}">it's</p>
      % if x
      <%
        a = = 1
        b = 2
        c = 3 4
      %>
      % endif
      <%def name="g(a b)"></%def>`);
    assert.deepEqual(
      diagnostics.map((diagnostic) => parseInt(diagnostic)),
      [1, 2, 3, 5, 7, 10],
    );
  });

  it('ends an unclosed expression or block before the next construct', () => {
    assert.equal(outline('<b>${a.</b>${b}'), '"<b>" expression "</b>" expression');
    assert.equal(outline('<% a = 1\n<%def name="f()"/><% b %>'), 'code def() code');
  });

  it('blames the inner line whose end is missing, by indentation', () => {
    const template = `
      % if a:
        % if b:
          x
        % if c:
        % endif
      % endif
      after`;
    assert.deepEqual(marked(template), ['2: % «if» b:']);
    assert.equal(outline(template), 'if(if("x" if())) "after"');
  });

  it('gives a branch to the line that takes it', () => {
    const template = '% if a:\n% for b in c:\n% elif d:\n% endif';
    assert.deepEqual(marked(template), ['2: % «for» b in c:']);
    assert.equal(outline(template), 'if(for()) elif()');
  });

  it('keeps later defs at the top level when one is not closed', () => {
    const template = `
      <%def name="a()">
        <%def name="inner()"></%def>
      <%def name="b()"></%def>`;
    assert.deepEqual(marked(template), ['1: «<%def» name="a()">']);
    assert.equal(outline(template), 'def(def()) def()');
  });

  it('reads a line or a closing tag that lacks its "%" as it was meant', () => {
    assert.equal(outline('<%def name="f()">a</def>b'), 'def("a") "b"');
    assert.equal(outline('a\nfor b in c:\nd\n% endfor'), '"a" for("d")');
  });

  it('takes a namespace without its slash as empty', () => {
    assert.equal(
      outline('<%namespace name="a" file="b">\n<%def name="f()"/>'),
      'namespace() def()',
    );
  });

  it('does not let a stray ending close the tag around it', () => {
    assert.deepEqual(marked('<%def name="f()">\n</%block>\n% endif\n</%def>'), [
      '2: «</%block>»',
      '3: % «endif»',
    ]);
  });

  it('pairs a tag that it cannot read with its closing tag', () => {
    assert.equal(outline('<%ui:card a=1>x</%ui:card>y'), 'ui:card("x") "y"');
  });

  it('refuses deep nesting once, and reads on', () => {
    const template = `${'% if a:\n'.repeat(5000)}${'% endif\n'.repeat(5000)}\${1 +}`;
    assert.deepEqual(marked(template), ['101: % «if» a:', '10001: ${1 «+»}']);
  });
});
