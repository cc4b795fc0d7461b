import assert from 'node:assert/strict';
import { Search } from '../../../server/src/analysis/usage/search';
import { planMoves } from '../../../server/src/features/rename/move-files';
import { applyEdits } from '../../support/edits';
import { fixture, ROOT, type Files } from '../../support/fixture';
import { mapFiles } from '../../support/marked';

/** In the files, `«old→new»` is a reference before and after the moves. */
function moves(name: string, requested: Record<string, string>, files: Files): void {
  it(name, async () => {
    const side = (which: string) =>
      mapFiles(files, (text) => text.replace(/«(.*?)→(.*?)»/g, which));
    const f = await fixture(side('$1'));
    const list = Object.entries(requested).map(([from, to]) => ({
      from: f.pathOf(from),
      to: f.pathOf(to),
    }));
    const { edits } = await planMoves(new Search(f.workspace), list, [ROOT]);
    const editsOf = (file: string) => edits.filter(({ path }) => path === f.pathOf(file));
    const edited = mapFiles(side('$1'), (text, file) => applyEdits(text, editsOf(file)));
    assert.deepEqual(edited, side('$2'));
  });
}

const roots = (...directories: string[]) => ({ 'mako-plim.json': JSON.stringify({ directories }) });

describe('moving files', () => {
  moves(
    'keeps the style of each reference',
    { 'lib.mako': 'ui/parts.mako' },
    {
      ...roots('.'),
      'lib.mako': '',
      'a.mako':
        '<%include file="«lib.mako→ui/parts.mako»"/><%inherit file="«./lib.mako→./ui/parts.mako»"/>',
      'ui/b.mako': `<%namespace name="a" file='«/lib.mako→/ui/parts.mako»'/><%include file="«../lib.mako→parts.mako»"/>`,
      'pages/c.plim':
        '-inherit «../lib.mako→../ui/parts.mako»\r\n-namespace name="a" «/lib.mako→/ui/parts.mako»\r\n',
      'd.mako': `😀\${local.get_namespace('«lib.mako→ui/parts.mako»')} lib.mako`,
    },
  );
  moves(
    "rewrites a template's own relative references",
    { 'page.plim': 'shop/page.plim' },
    {
      'page.plim':
        '-inherit «base.mako→../base.mako»\n-include /base.mako\n-include page.plim\n-include gone.mako',
      'base.mako': '',
    },
  );
  moves(
    'moves a folder, and leaves what moves together',
    { parts: 'shared/parts' },
    {
      'parts/a.mako': '<%include file="b.mako"/><%inherit file="«../base.mako→../../base.mako»"/>',
      'parts/b.mako': '',
      'parts2/a.mako': '',
      'base.mako':
        '<%include file="«parts/a.mako→shared/parts/a.mako»"/><%include file="parts2/a.mako"/>',
    },
  );
  moves(
    'moves several at once',
    { 'a.mako': 'x/b.mako', 'b.mako': 'x/a.mako' },
    {
      'a.mako': '<%include file="«b.mako→a.mako»"/>',
      'b.mako': '',
      'c.mako': '<%include file="«a.mako→x/b.mako»"/>',
    },
  );
  moves(
    'changes nothing when a root is renamed',
    { templates: 'views' },
    {
      ...roots('templates'),
      'templates/base.mako': '',
      'templates/shop/a.mako': '<%inherit file="/base.mako"/><%include file="../base.mako"/>',
    },
  );
  moves(
    'follows a reference through another root',
    { 'theme/base.mako': 'theme/layout.mako' },
    {
      ...roots('site', 'theme'),
      'theme/base.mako': '',
      'site/a.mako': '<%inherit file="«base.mako→layout.mako»"/>',
    },
  );
  moves(
    'needs no edit for a move to another root',
    { 'site/base.mako': 'theme/base.mako' },
    {
      ...roots('site', 'theme'),
      'site/base.mako': '',
      'site/a.mako': '<%inherit file="base.mako"/><%include file="/base.mako"/>',
    },
  );
  moves(
    'leaves a namesake alone',
    { 'a/lib.mako': 'a/ui.mako' },
    {
      'a/lib.mako': '',
      'b/lib.mako': '',
      'b/page.mako': '<%include file="lib.mako"/>',
    },
  );
  moves(
    'rewrites asset specifications and views',
    { 'app/base.mako': 'app/t/layout.mako' },
    {
      'app/__init__.py': '',
      'app/views.py': `from pyramid.view import view_config\n@view_config(renderer='«app:base#row.mako→app:t/layout#row.mako»')\ndef v(request):\n    return {}\n`,
      'app/base.mako': '<%def name="row()"/>',
      'app/a.mako': '<%inherit file="«app:base.mako→app:t/layout.mako»"/>',
    },
  );
  moves(
    'rewrites what is written out in a computed path',
    { rows: 'cells', 'app.mako': 'site.mako' },
    {
      'rows/a.mako': '',
      'app.mako': '',
      'page.mako': `<%inherit file="\${context.get('layout', '«app.mako→site.mako»')}"/><%include file="«rows→cells»/\${kind}.mako"/>`,
    },
  );
});
