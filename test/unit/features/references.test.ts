import assert from 'node:assert/strict';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { Search } from '../../../server/src/analysis/usage/search';
import { findHighlights } from '../../../server/src/features/references/references';
import { findReferences } from '../../../server/src/features/references/references';
import { fixture, markRange, type Files } from '../../support/fixture';
import { markedFixture } from '../../support/marked';

function finds(name: string, files: Files | string, includeDeclaration = true): void {
  it(name, async () => {
    const { f, expected, mark } = await markedFixture(files);
    const found = await findReferences(
      new Search(f.workspace),
      f.template,
      f.offset,
      includeDeclaration,
    );
    assert.deepEqual(mark(found), expected);
  });
}

const VIEW = (renderer: string, result = '{}') => `
  from pyramid.view import view_config

  @view_config(renderer='${renderer}')
  def home(request):
      return ${result}
`;

describe('find references', () => {
  finds('of a def, in both languages, but not of its namesakes', {
    'lib.mako': '<%def name="«ca█rd»()"/>${«card»()} card ${item.card}',
    'a.mako': '<%namespace name="ui" file="lib.mako"/><%ui:«card»>x</%ui:«card»>',
    'b.plim': '-namespace name="parts" lib.mako\n-call parts:«card»\n  p = parts.«card»()',
    'c.mako': '<%def name="card()"/>${card()}',
  });
  finds('without the declaration', '<%def name="card()"/>${«ca█rd»()}', false);
  finds('through an alias of the def', {
    'lib.mako': '<%def name="«ca█rd»()"/>',
    'a.mako': '<%namespace name="ui" file="lib.mako"/><% x = ui.«card» %>${«x»()}',
  });
  finds('of a def that Pyramid renders alone', {
    'app/__init__.py': '',
    'app/views.py': VIEW('app:page#«row».mako'),
    'app/page.mako': '<%def name="«ro█w»()"/>',
  });
  finds('of a function in a module namespace', {
    'helpers.py': 'def «shout»(context):\n    pass\n',
    'a.mako': '<%namespace name="h" module="helpers"/>${h.«sho█ut»()}',
    'b.plim': '-namespace module="helpers" import="«shout»"\n= «shout»()',
  });
  finds('of a context variable, on the same page only', {
    'app/__init__.py': '',
    'app/views.py': VIEW('app:page.mako', "{'«user»': 1}"),
    'app/base.plim': 'p = «user»\n= next.body()',
    'app/page.mako': `<%inherit file="base.plim"/>\${«us█er»} \${context.get('«user»')}`,
    'app/other.mako': '${user}',
  });
  finds('of a template', {
    'app/__init__.py': '',
    'app/views.py': VIEW('«app:lib.mako»'),
    'app/lib.mako': '',
    'app/a.mako': '<%include file="«li█b.mako»"/><%include file="b.plim"/>',
    'app/b.plim': '-inherit «./lib.mako»',
    'app/c.mako': `\${local.get_namespace('«lib.mako»')}`,
  });
  finds('of the template itself, from its top', {
    'lib.mako': '█<p>',
    'a.mako': '<%include file="«lib.mako»"/>',
  });
  finds('on half-typed text', '<%def name="«card»()"/>\n${«ca█rd»(1, \n<p>${«card»()}');
  finds('of nothing in plain text', '<%def name="card()"/> ca█rd');
  finds('with CRLF, tabs and astral characters', {
    'a.mako': '😀\r\n\t<%def name="«ca█rd»()"/>\r\n😀\t${«card»()}',
    'b.plim': '-namespace import="«card»" a.mako\r\np\r\n\t| 😀 ${«card»()}\r\n',
  });

  it('stops when its request is cancelled', async () => {
    const f = await fixture('<%def name="ca█rd()"/>');
    const checkpoint = () => assert.fail('cancelled');
    const search = new Search(f.workspace, { checkpoint });
    await assert.rejects(findReferences(search, f.template, f.offset, true), /cancelled/);
  });
});

describe('highlights', () => {
  async function highlights(files: Files | string): Promise<string[]> {
    const f = await fixture(files);
    const found = await findHighlights(f.workspace, f.template, f.offset);
    return found.map(({ kind, range }) => {
      const access = kind === DocumentHighlightKind.Write ? 'write' : 'read';
      return `${access} ${markRange(f.template.text, range)}`;
    });
  }

  it('tell writes from reads, within one scope', async () => {
    assert.deepEqual(await highlights('<% n = 1 %>\n${n█}\n<%def name="f(n)">${n}</%def>'), [
      'write <% «n» = 1 %>',
      'read ${«n»}',
    ]);
  });

  it('join an override with its call of the parent, and stay in the file', async () => {
    const files = {
      'base.mako': '<%block name="title"/>',
      'page.plim': '-inherit base.mako\n-block tit█le\n  = parent.title()',
    };
    assert.deepEqual(await highlights(files), ['write -block «title»', 'read = parent.«title»()']);
  });

  it('show a Plim call once, though its Mako has two tags', async () => {
    const files = { 'a.plim': '-def ca█rd()\n  p\n-call self:card\n  p' };
    assert.deepEqual(await highlights(files), ['write -def «card»()', 'read -call self:«card»']);
  });
});
