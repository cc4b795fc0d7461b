import assert from 'node:assert/strict';
import { SymbolKind, type DocumentSymbol, type SelectionRange } from 'vscode-languageserver';
import { Search } from '../../../server/src/analysis/usage/search';
import { findFolds } from '../../../server/src/features/structure/folding';
import { findLinks } from '../../../server/src/features/structure/links';
import { findOutline } from '../../../server/src/features/structure/outline';
import { findSelections } from '../../../server/src/features/structure/selection';
import { findWorkspaceSymbols } from '../../../server/src/features/structure/workspace-symbols';
import { dedent, fixture, type Files } from '../../support/fixture';

describe('the outline', () => {
  async function outline(files: Files | string): Promise<string[]> {
    const kindOf = (kind: number) =>
      Object.entries(SymbolKind).find(([, value]) => value === kind)![0];
    const show = ({ kind, name, detail, range, children }: DocumentSymbol): string[] => [
      [kindOf(kind), name, detail, `${range.start.line}-${range.end.line}`]
        .filter(Boolean)
        .join(' '),
      ...children!.flatMap(show).map((line) => `  ${line}`),
    ];
    return findOutline((await fixture(files)).template).flatMap(show);
  }

  it('of Mako', async () => {
    const text = `
      <%page args="user"/>
      <%namespace name="ui" file="lib.mako"/>
      <%namespace file="charts.plim" import="bar"/>
      <%! import os; LIMIT = 3 %>
      <%block name="main">
        <%block name="side"/><% local_name = 1 %>
      </%block>
      <%def name="card(title, wide=False)">
        <%ui:table>
          <%def name="head()"/>
        </%ui:table>
      </%def>`;
    assert.deepEqual(await outline(text), [
      'Variable user 0-0',
      'Namespace ui lib.mako 1-1',
      'Namespace charts.plim bar 2-2',
      'Variable LIMIT 3-3',
      'Method main 4-6',
      '  Method side 5-5',
      'Function card (title, wide) 7-11',
      '  Module ui:table 8-10',
      '    Function head () 9-9',
    ]);
  });

  it('of Plim', async () => {
    const text =
      '-namespace name="ui" lib.mako\n-def card(title)\n  -def inner()\n    p\n  p\n\n-block side\n  p';
    assert.deepEqual(await outline({ 'a.plim': text }), [
      'Namespace ui lib.mako 0-0',
      'Function card (title) 1-4',
      '  Function inner () 2-3',
      'Method side 6-7',
    ]);
  });

  it('of half-typed text has no symbol without a name', async () => {
    assert.deepEqual(await outline('<%block name=" "/><%def name=""/><%def name="card(">'), [
      'Function card () 0-0',
    ]);
  });
});

describe('workspace symbols', () => {
  it('match letters in order, in both languages, best first', async () => {
    const f = await fixture({
      'a.mako': '<%def name="calendar_day()"/>\n<%def name="menu()"/>\n## <%def name="card()"/>',
      'b.plim': '-block post_card\n  p\n-def Card()\n  p',
    });
    const found = await findWorkspaceSymbols(new Search(f.workspace), 'card');
    assert.deepEqual(
      found.map((each) => f.show(each)),
      [
        'b.plim: -def «Card»()',
        'b.plim: -block «post_card»',
        'a.mako: <%def name="«calendar_day»()"/>',
      ],
    );
  });
});

describe('folding', () => {
  async function folds(
    files: Files | string,
    printsHtml = true,
    limit?: number,
  ): Promise<string[]> {
    return findFolds((await fixture(files)).template, printsHtml, limit).map(
      ({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? ''}`.trim(),
    );
  }

  const PAGE = `
    <%def name="card()">
      % if a:
        <ul>
          <li>one
          <li>\${'</ul>'}
        </ul>
      % else:
        none
      % endif
    </%def>`;

  it('of tags, clauses and elements leaves the closing line in sight', async () => {
    assert.deepEqual(await folds(PAGE), ['0-8', '1-5', '2-4', '6-7']);
    assert.deepEqual(await folds(dedent(PAGE).replaceAll('\n', '\r\n')), [
      '0-8',
      '1-5',
      '2-4',
      '6-7',
    ]);
  });

  it('keeps the outermost within a limit', async () => {
    assert.deepEqual(await folds(PAGE, true, 3), ['0-8', '1-5', '6-7']);
  });

  it('of comments, imports, regions and code', async () => {
    const text = `
      ## one
      ## two
      <%namespace name="a" file="a.mako"/>
      <%namespace name="b" file="b.mako"/>
      ## region Set-up
      <%
        def f():
          pass
      %>
      ## endregion
      <%doc>
        words
      </%doc>
      <script>
        if (a < b) {
          go();
        }
      </script>`;
    assert.deepEqual(await folds(text), [
      '0-1 comment',
      '2-3 imports',
      '4-9 region',
      '5-7',
      '6-7',
      '10-11 comment',
      '13-16',
      '14-15',
    ]);
  });

  it('leaves out an element that crosses a clause', async () => {
    assert.deepEqual(await folds('% if a:\n<div>\n% endif\ntext\n</div>'), ['0-1']);
  });

  it('goes by indentation in Plim, and where the output is not HTML', async () => {
    const plim = '/ one\n/ two\nul\n\t-for a in b\n\t\tli\n\n\t\tli\n\tli\n\np';
    assert.deepEqual(await folds({ 'a.plim': plim }), ['0-1 comment', '2-7', '3-6']);
    assert.deepEqual(await folds('def f():\n  return <a>\n\n</a>', false), ['0-1']);
  });
});

describe('selection ranges', () => {
  async function selections(files: Files | string): Promise<string[]> {
    const { template, offset } = await fixture(files);
    const texts = (selection?: SelectionRange): string[] => {
      if (!selection) return [];
      const { start, end } = template.lines.spanOf(selection.range);
      return [template.text.slice(start, end), ...texts(selection.parent)];
    };
    return texts(findSelections(template, [offset], true)[0]).slice(0, -1);
  }

  it('grow through Python, HTML and Mako', async () => {
    assert.deepEqual(await selections('<%block>😀<b>x ${f(a=item.na█me)}</b></%block>\n'), [
      'name',
      'item.name',
      'a=item.name',
      'f(a=item.name)',
      '${f(a=item.name)}',
      'x ${f(a=item.name)}',
      '<b>x ${f(a=item.name)}</b>',
      '😀<b>x ${f(a=item.name)}</b>',
      '<%block>😀<b>x ${f(a=item.name)}</b></%block>',
    ]);
  });

  it("grow through Plim's lines", async () => {
    assert.deepEqual(await selections({ 'a.plim': 'ul\n  li id=a.█b\n    i\n  li\np' }), [
      'b',
      'a.b',
      'id=a.b',
      'li id=a.b',
      'li id=a.b\n    i',
      'li id=a.b\n    i\n  li',
      'ul\n  li id=a.b\n    i\n  li',
    ]);
  });
});

describe('document links', () => {
  async function links(files: Files): Promise<string[]> {
    const f = await fixture({ ...files, 'lib.mako': '', 'helpers.py': '' });
    return findLinks(f.workspace, f.template).map(
      ({ range, target }) => `${f.show({ path: f.path, range })} ${target}`,
    );
  }

  it('lead from the names of templates and modules that exist', async () => {
    const text =
      '<%include file="lib.mako"/>\n<%include file="no.mako"/>\n<%namespace name="h" module="helpers"/>';
    assert.deepEqual(await links({ 'a.mako': text }), [
      'a.mako: <%include file="«lib.mako»"/> /project/lib.mako',
      'a.mako: <%namespace name="h" module="«helpers»"/> /project/helpers.py',
    ]);
    assert.deepEqual(await links({ 'a.plim': '-inherit /lib.mako' }), [
      'a.plim: -inherit «/lib.mako» /project/lib.mako',
    ]);
  });
});
