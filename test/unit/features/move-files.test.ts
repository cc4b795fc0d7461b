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

describe('the plan for a move', () => {
  async function plan(requested: Record<string, string>, files: Files) {
    const f = await fixture(files);
    const list = Object.entries(requested).map(([from, to]) => ({
      from: f.pathOf(from),
      to: f.pathOf(to),
    }));
    const { companions, warnings } = await planMoves(new Search(f.workspace), list, [ROOT]);
    const carried = companions.map(({ from, to }) => `${from} ${to}`.replaceAll(`${ROOT}/`, ''));
    return { carried, warnings };
  }

  const THEMED = {
    ...roots('theme', 'base'),
    'theme/a.mako': '',
    'base/b.mako': '',
    'theme/c.mako': '',
    'base/c.mako': '',
  };
  const WARNINGS: [Record<string, string>, string[]][] = [
    [
      { 'theme/a.mako': 'theme/b.mako' },
      ['theme/b.mako will hide base/b.mako, which a later root has as "/b.mako".'],
    ],
    [
      { 'base/b.mako': 'base/a.mako' },
      ['base/a.mako will be hidden by theme/a.mako, which an earlier root has as "/a.mako".'],
    ],
    [
      { 'theme/c.mako': 'theme/d.mako' },
      ['Moving theme/c.mako uncovers base/c.mako, which "/c.mako" will then lead to.'],
    ],
    [{ 'base/b.mako': 'theme/b.mako' }, []],
    [{ 'base/c.mako': 'base/d.mako' }, []],
    [{ 'theme/c.mako': 'theme/d.mako', 'base/c.mako': 'base/d.mako' }, []],
    [{ theme: 'skin' }, []],
  ];
  for (const [requested, expected] of WARNINGS) {
    it(`tells what ${JSON.stringify(requested)} hides or uncovers`, async () => {
      assert.deepEqual((await plan(requested, THEMED)).warnings, expected);
    });
  }

  it('tells of a reference that it cannot write', async () => {
    const files = { 'a.mako': '<%include file="b.mako"/>', 'b.mako': '' };
    const { warnings } = await plan({ 'b.mako': 'b"c.mako' }, files);
    assert.match(warnings.join(), /"b.mako" at a.mako:1 is not updated/);
  });

  it('tells of a computed path that a file leaves', async () => {
    const files = {
      'a.mako': '<%include file="rows/${kind}.mako"/>',
      'rows/x.mako': '',
      'rows/y.mako': '',
    };
    const { warnings } = await plan({ 'rows/x.mako': 'x.mako' }, files);
    assert.match(warnings.join(), /at a.mako:1 is not updated, as it is computed/);
    assert.deepEqual((await plan({ rows: 'lines' }, files)).warnings, []);
  });

  const DATA = {
    'p/a.mako': '',
    'p/a.mako.preview.json': '{}',
    'p/a.mako.preview.py': '',
    'p/mako-plim.preview.json': '{}',
  };

  it("takes the template's own data files along", async () => {
    assert.deepEqual((await plan({ 'p/a.mako': 'b.mako' }, DATA)).carried, [
      'p/a.mako.preview.json b.mako.preview.json',
      'p/a.mako.preview.py b.mako.preview.py',
    ]);
  });

  it('leaves out a data file that moves anyway', async () => {
    assert.deepEqual(await plan({ p: 'q' }, DATA), { carried: [], warnings: [] });
    const { carried } = await plan(
      { 'p/a.mako': 'a.mako', 'p/a.mako.preview.py': 'a.mako.preview.py' },
      DATA,
    );
    assert.deepEqual(carried, ['p/a.mako.preview.json a.mako.preview.json']);
  });

  it('overwrites no data file', async () => {
    assert.deepEqual(
      await plan({ 'p/a.mako': 'b.mako' }, { ...DATA, 'b.mako.preview.json': '{}' }),
      {
        carried: ['p/a.mako.preview.py b.mako.preview.py'],
        warnings: ['p/a.mako.preview.json stays, as b.mako.preview.json exists already.'],
      },
    );
  });
});
