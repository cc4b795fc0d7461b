import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { Search } from '../../../server/src/analysis/usage/search';
import { Workspace } from '../../../server/src/analysis/workspace';
import { findReferences } from '../../../server/src/features/references/references';
import type { FileEdit } from '../../../server/src/features/rename/edits';
import { planMoves } from '../../../server/src/features/rename/move-files';
import { rename } from '../../../server/src/features/rename/rename';
import { groupBy } from '../../../server/src/util/lists';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { joinPath, normalizePath, relativePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import { applyEdits } from '../../support/edits';
import type { Files } from '../../support/fixture';
import { fuzzParameters } from '../../support/fuzz';
import { linkedFolder } from '../../support/linked-folder';
import { runReference } from '../../support/reference';

/** The folder `site`, whose page is `m.mako`. The editor opens it directly, or through `link`. */
class Site {
  readonly folder: string;
  readonly workspace: Workspace;

  constructor(
    files: Files,
    opened: string,
    private readonly roots = ['.'],
  ) {
    const all = { 'mako-plim.json': JSON.stringify({ directories: roots }), ...files };
    const inSite = Object.entries(all).map(([name, text]) => [`site/${name}`, text] as const);
    const top = linkedFolder({ ...Object.fromEntries(inSite), link: '-> site' });
    this.folder = joinPath(normalizePath(top), opened);
    this.workspace = new Workspace(
      createProject({ files: new NodeFileSystem(), folders: [this.folder] }),
    );
  }

  path(name: string): string {
    return joinPath(this.folder, name);
  }

  render(): string {
    const input = { roots: this.roots, page: '/m.mako' };
    return runReference(join(__dirname, 'render_page.py'), input, { cwd: this.folder }) as string;
  }

  async references(file: string, word: string): Promise<string[]> {
    const template = await this.template(file);
    const found = await findReferences(
      new Search(this.workspace),
      template,
      template.text.indexOf(word),
      true,
    );
    return found.map(({ path }) => relativePath(this.folder, path)).sort();
  }

  async renaming(file: string, word: string, newName = 'much_longer'): Promise<FileEdit[]> {
    const template = await this.template(file);
    const options = { newName, folders: [this.folder] };
    return rename(new Search(this.workspace), template, template.text.indexOf(word), options);
  }

  /** Returns the warnings. */
  async move(from: string, to: string): Promise<string[]> {
    const move = { from: this.path(from), to: this.path(to) };
    const plan = await planMoves(new Search(this.workspace), [move], [this.folder]);
    this.apply(plan.edits);
    for (const each of [...plan.companions, move]) {
      fs.mkdirSync(dirname(each.to), { recursive: true });
      fs.renameSync(each.from, each.to);
    }
    return plan.warnings;
  }

  /** Returns the names of the files. */
  apply(edits: readonly FileEdit[]): string[] {
    const byFile = groupBy(edits, ({ path }) => path);
    for (const [path, own] of byFile)
      fs.writeFileSync(path, applyEdits(fs.readFileSync(path, 'utf8'), own));
    return [...byFile.keys()].map((path) => relativePath(this.folder, path)).sort();
  }

  private async template(file: string) {
    await this.workspace.links.complete();
    return this.workspace.template(this.path(file))!;
  }
}

const CARD = '<%def name="card(title)">[${title}]</%def>';
const uses = (file: string) => `<%namespace name="ui" file="${file}"/>\${ui.card(title=1)}`;
const includes = (...files: string[]) => files.map((file) => `<%include file="${file}"/>`).join('');
/** One page in two folders, where its relative references lead to different files. */
const TWO_SKINS = {
  'm.mako': includes('a/page.mako', 'b/page.mako'),
  'a/page.mako': uses('ui.mako'),
  'b/page.mako': '-> ../a/page.mako',
  'a/ui.mako': CARD,
  'b/ui.mako': CARD.replace('[', '('),
};

for (const [how, opened] of [
  ['directly', 'site'],
  ['through a link', 'link'],
] as const) {
  describe(`In a workspace with symbolic links that is opened ${how}`, () => {
    function renames(
      title: string,
      files: Files,
      [file, word]: [string, string],
      edited: string[],
    ) {
      it(`a rename ${title}`, async () => {
        const site = new Site(files, opened);
        const before = site.render();
        assert.doesNotMatch(before, /^failed/);
        assert.deepEqual(site.apply(await site.renaming(file, word)), edited);
        assert.equal(site.render(), before);
      });
    }

    function moves(
      title: string,
      files: Files,
      [from, to]: [string, string],
      warnings: RegExp[] = [],
      roots?: string[],
    ) {
      it(`a move ${title}`, async () => {
        const site = new Site(files, opened, roots);
        const before = site.render();
        assert.doesNotMatch(before, /^failed/);
        const given = await site.move(from, to);
        assert.equal(site.render(), before);
        assert.equal(given.length, warnings.length, given.join('\n'));
        warnings.forEach((warning, index) => assert.match(given[index]!, warning));
      });
    }

    const viaFolder = { 'lib/ui.mako': CARD, shared: '-> lib', 'm.mako': uses('/shared/ui.mako') };
    const both = ['lib/ui.mako', 'm.mako'];
    renames('reaches a use through a linked folder', viaFolder, ['lib/ui.mako', 'card'], both);
    renames('reaches the def from such a use', viaFolder, ['m.mako', 'card'], both);
    renames('reaches a keyword', viaFolder, ['lib/ui.mako', 'title'], both);
    renames(
      'reaches a namespace that only get_namespace names',
      { ...viaFolder, 'm.mako': '${local.get_namespace("/shared/ui.mako").card(1)}' },
      ['lib/ui.mako', 'card'],
      both,
    );
    renames(
      'reaches an override',
      {
        'lib/base.mako': '<%block name="head">old</%block>',
        shared: '-> lib',
        'm.mako': '<%inherit file="/shared/base.mako"/><%block name="head">new</%block>',
      },
      ['lib/base.mako', 'head'],
      ['lib/base.mako', 'm.mako'],
    );
    renames(
      'edits a file with two paths once',
      {
        'ui.mako': CARD,
        'm.mako': includes('alias.mako'),
        'real.mako': `${uses('/ui.mako')} tail`,
        'alias.mako': '-> real.mako',
      },
      ['ui.mako', 'card'],
      ['real.mako', 'ui.mako'],
    );
    renames(
      'edits what a word means in each folder',
      TWO_SKINS,
      ['b/ui.mako', 'card'],
      ['a/page.mako', 'a/ui.mako', 'b/ui.mako'],
    );

    it('a rename is refused where a word is a context variable under another path', async () => {
      const page = '<%namespace file="ui.mako" import="*"/>${card(1)}';
      const site = new Site({ ...TWO_SKINS, 'a/page.mako': page, 'b/ui.mako': '' }, opened);
      await assert.rejects(
        site.renaming('a/ui.mako', 'card'),
        /b\/page.mako:1, "card" means something else/,
      );
    });

    it('a rename is refused where it collides in a child behind a link', async () => {
      const child = '<%inherit file="/shared/ui.mako"/><%def name="box()"/>';
      const site = new Site({ ...viaFolder, 'm.mako': child }, opened);
      await assert.rejects(site.renaming('lib/ui.mako', 'card', 'box'), /collide/);
    });

    it('a rename is refused where a link leads out of the workspace', async () => {
      const site = new Site({ ...viaFolder, '../far/ui.mako': CARD, shared: '-> ../far' }, opened);
      await assert.rejects(site.renaming('m.mako', 'card'), /far\/ui.mako, outside the workspace/);
    });

    it('an unsaved buffer counts for every path, and takes the edits', async () => {
      const site = new Site(viaFolder, opened);
      const { project } = site.workspace;
      await site.workspace.links.complete();
      project.open(site.path('shared/ui.mako'), `\n${CARD}`);
      const edits = await site.renaming('m.mako', 'card');
      assert.deepEqual(
        edits
          .map(({ path, range }) => `${relativePath(site.folder, path)}:${range.start.line}`)
          .sort(),
        ['m.mako:0', 'shared/ui.mako:1'],
      );
      assert.equal(project.read(site.path('lib/ui.mako'))?.text, `\n${CARD}`);
      project.open(site.path('lib/ui.mako'), CARD);
      await assert.rejects(
        site.renaming('m.mako', 'card'),
        /one file, but are open with different texts/,
      );
    });

    it('references list each place once', async () => {
      const site = new Site({ ...viaFolder, 'alias.mako': '-> m.mako' }, opened);
      assert.deepEqual(await site.references('lib/ui.mako', 'card'), both);
      assert.deepEqual(await site.references('lib/ui.mako', '<'), ['m.mako']);
    });

    moves('keeps to a linked folder', viaFolder, ['lib/ui.mako', 'lib/parts/x.mako']);
    moves('starts from a linked folder', { ...viaFolder, 'm.mako': uses('lib/ui.mako') }, [
      'shared/ui.mako',
      'shared/x.mako',
    ]);
    moves('leaves a linked folder', viaFolder, ['lib/ui.mako', 'x.mako']);
    moves('follows a link that is renamed', viaFolder, ['shared', 'common']);
    moves(
      'goes around a linked folder that it breaks',
      viaFolder,
      ['lib', 'kit'],
      [/link shared\. Point it at kit/],
    );
    const viaFile = {
      'm.mako': includes('alias.mako'),
      'alias.mako': '-> real.mako',
      'real.mako': includes('x.mako'),
      'x.mako': 'X',
    };
    moves(
      'goes around a linked file that it breaks',
      viaFile,
      ['real.mako', 'sub/new.mako'],
      [/link alias\.mako\. Point it at sub\/new\.mako/],
    );
    moves(
      'goes around a relative link that is moved',
      viaFile,
      ['alias.mako', 'sub/alias.mako'],
      [/link alias\.mako\. Point it at real\.mako/],
    );
    moves('edits a file with two paths once', viaFile, ['x.mako', 'much/longer.mako']);
    moves(
      'carries a link together with its target',
      { 'm.mako': includes('a/alias.mako'), 'a/alias.mako': '-> real.mako', 'a/real.mako': 'X' },
      ['a', 'deep/b'],
    );
    moves(
      'finds a text that suits both paths of a file',
      { ...TWO_SKINS, 'a/page.mako': uses('../ui.mako'), 'ui.mako': CARD },
      ['ui.mako', 'a/kit.mako'],
    );
    moves(
      'works in a root that is a link',
      { 'src/m.mako': includes('x.mako', '/x.mako'), 'src/x.mako': 'X', root: '-> src' },
      ['src/x.mako', 'src/sub/y.mako'],
      [],
      ['root'],
    );

    it('a move says so where no text suits both paths of a file', async () => {
      const warnings = await new Site(TWO_SKINS, opened).move('a/ui.mako', 'a/kit.mako');
      assert.match(
        warnings.join(),
        /"ui.mako" at a\/page.mako:1 is not updated, as symbolic links/,
      );
    });

    it('a move leaves the uses of a broken link alone where it has a meaning of its own', async () => {
      const site = new Site(TWO_SKINS, opened);
      assert.match((await site.move('a/page.mako', 'a/new.mako')).join(), /link b\/page.mako/);
      assert.equal(
        fs.readFileSync(site.path('m.mako'), 'utf8'),
        includes('a/new.mako', 'b/page.mako'),
      );
    });

    it("a move updates a view's name for a file in a linked folder", async () => {
      const view = (name: string) =>
        `from mako.lookup import TemplateLookup\nTemplateLookup(['.']).get_template('${name}')\n`;
      const site = new Site(
        { 'lib/x.mako': '', shared: '-> lib', 'app.py': view('shared/x.mako') },
        opened,
      );
      assert.deepEqual(await site.move('lib/x.mako', 'lib/y.mako'), []);
      assert.equal(fs.readFileSync(site.path('app.py'), 'utf8'), view('shared/y.mako'));
    });
  });
}

describe('In a random site with symbolic links and two roots, the real Mako renders the same text', () => {
  const LINKS = {
    'one/s': '-> lib',
    'two/t': '-> ../one/lib',
    'one/lib/al.mako': '-> ../x.mako',
    'two/w.mako': '-> ../one/lib/y.mako',
  };
  const PAGES = ['one/x.mako', 'one/lib/y.mako'];
  const LEAVES = ['one/z.mako', 'one/lib/z.mako', 'two/z.mako', 'two/v.mako', 'two/lib/v.mako'];
  const leaf = fc.constantFrom(
    'z.mako',
    './z.mako',
    '/z.mako',
    '/v.mako',
    'v.mako',
    '/s/z.mako',
    '/t/z.mako',
    '/lib/z.mako',
  );
  const page = fc.constantFrom(
    'x.mako',
    '/lib/y.mako',
    's/y.mako',
    '/t/y.mako',
    'w.mako',
    's/al.mako',
    '/lib/al.mako',
  );
  const sites = fc
    .tuple(fc.array(page, { minLength: 1, maxLength: 3 }), leaf, leaf)
    .map(([pages, ...leaves]): Files => ({
      ...LINKS,
      ...Object.fromEntries(LEAVES.map((name) => [name, CARD.replace('[', name)])),
      ...Object.fromEntries(PAGES.map((name, index) => [name, name + uses(leaves[index]!)])),
      'one/m.mako': includes(...pages),
    }));

  /** Those of the samples whose site renders at all. */
  function* working<Choice>(choices: fc.Arbitrary<Choice>) {
    const { numRuns, seed } = fuzzParameters(20);
    // Each sample starts Python twice.
    const parameters = { numRuns: Math.min(numRuns, 500), seed };
    let count = 0;
    for (const [files, choice] of fc.sample(fc.tuple(sites, choices), parameters)) {
      const site = new Site(files, 'site', ['one', 'two']);
      const before = site.render();
      if (before.startsWith('failed')) continue;
      count++;
      yield { site, before, choice, shown: JSON.stringify([files, choice]) };
    }
    assert.notEqual(count, 0);
  }

  it('after a rename', async () => {
    for (const { site, before, choice, shown } of working(
      fc.tuple(fc.constantFrom(...LEAVES), fc.constantFrom('card', 'title')),
    )) {
      site.apply(await site.renaming(...choice));
      assert.equal(site.render(), before, shown);
    }
  });

  it('after a move that gives no warning', async () => {
    const from = fc.constantFrom(...PAGES, ...LEAVES, ...Object.keys(LINKS), 'one/lib');
    const to = fc.constantFrom(
      'one/n.mako',
      'one/v.mako',
      'one/lib/n.mako',
      'two/x.mako',
      'two/new/n.mako',
    );
    for (const { site, before, choice, shown } of working(fc.tuple(from, to))) {
      if (choice[1].startsWith(`${choice[0]}/`)) continue;
      const warnings = await site.move(...choice);
      if (warnings.length === 0) assert.equal(site.render(), before, shown);
    }
  });
});
