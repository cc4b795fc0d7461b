import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath, relativePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import type { FileChange } from '../../../server/src/project/project';
import { temporaryFolder } from '../../support/temporary-folder';
import { path, Site } from '../../support/site';

const lookup = (roots: string) =>
  `from mako.lookup import TemplateLookup\nTemplateLookup(${roots}, default_filters=['h'])`;

function changesOf({ project }: Site): boolean[] {
  const structural: boolean[] = [];
  project.onDidChange((change: FileChange) => structural.push(change.structural));
  return structural;
}

describe('the index', () => {
  it('honours .gitignore files, and skips the folders of tools', () => {
    const names = 'a build/b keep.gen x.gen sub/c sub/d node_modules/e env/f'.split(' ');
    const site = new Site({
      '.gitignore': '\ufeff/build/\r\n*.gen.mako\r\n!keep.gen.mako\r\n',
      'sub/.gitignore': 'c.mako',
      'env/pyvenv.cfg': '',
      ...Object.fromEntries(names.map((name) => [`${name}.mako`, ''])),
    });
    assert.deepEqual(site.templates(), ['a.mako', 'keep.gen.mako', 'sub/d.mako']);
    assert.deepEqual(site.project.templates(path('build')), [path('build/b.mako')]);
    site.save('.gitignore', 'sub');
    assert.deepEqual(site.templates(), ['a.mako', 'build/b.mako', 'keep.gen.mako', 'x.gen.mako']);
  });

  it('follows links once, survives loops, and sees a change through a link', () => {
    const top = normalizePath(temporaryFolder({ 'site/a/x.mako': '', 'shared/y.mako': 'old' }));
    const links = {
      'site/a/loop': 'site',
      'site/up': '.',
      'site/again': 'site/a',
      'site/lib': 'shared',
      'shared/back': 'site',
    };
    for (const [link, target] of Object.entries(links)) {
      fs.symlinkSync(`${top}/${target}`, `${top}/${link}`, 'junction');
    }
    const project = createProject({ files: new NodeFileSystem(), folders: [`${top}/site`] });
    assert.deepEqual(
      project.templates().map((each) => relativePath(top, each)),
      ['site/a/x.mako', 'site/lib/y.mako'],
    );
    assert.equal(project.read(`${top}/site/lib/y.mako`)?.text, 'old');
    fs.writeFileSync(`${top}/shared/y.mako`, 'new');
    project.filesChanged([`${top}/shared/y.mako`]);
    assert.equal(project.read(`${top}/site/lib/y.mako`)?.text, 'new');
  });

  it('keeps the projects of one workspace apart, and finds packages across folders', () => {
    const site = new Site(
      {
        'one/setup.py': lookup('input()'),
        'one/a.mako': '',
        'two/setup.py': '',
        'two/b.mako': '',
        '/library/src/kit/__init__.py': '',
        '/library/src/kit/c.mako': '',
      },
      { folders: ['/project', '/library'] },
    );
    assert.deepEqual(site.settings('one/a.mako').defaultFilters, ['h']);
    assert.deepEqual(site.settings('two/b.mako').defaultFilters, ['str']);
    assert.equal(site.resolve('two/b.mako', 'kit:c.mako'), '../library/src/kit/c.mako');
    assert.equal(site.templates().length, 3);
  });

  it('announces a structural change only when other files may be affected', () => {
    const site = new Site({
      'app.py': lookup(`['t']`),
      'other.py': '',
      't/a.mako': '',
      't/b.html': '',
    });
    site.templates();
    const settings = site.settings('t/a.mako');
    const structural = changesOf(site);
    site.save('t/a.mako', 'edited');
    site.save('other.py', 'x = 1');
    site.save('debug.log', '');
    site.project.open(path('t/b.html'), '<p>');
    assert.deepEqual(structural.splice(0), [false, false, false, false]);
    site.project.open(path('t/b.html'), '{% block a %}');
    site.save('t/new.mako', '');
    assert.equal(site.settings('t/a.mako'), settings);
    site.save('app.py', lookup(`['t', '.']`));
    site.remove('t');
    assert.deepEqual(structural, [true, true, true, true]);
  });

  it('answers from the files nearby while it reads a large project, and corrects itself after', async () => {
    const filler = Array.from({ length: 1000 }, (_, n) => [`lib/m${n}.py`, '']);
    const site = new Site({
      ...Object.fromEntries(filler),
      'app.py': lookup(`['near']`),
      'deep/down/setup_mako.py': lookup(`['far']`),
      'near/a.mako': '',
      'far/b.mako': '',
    });
    const structural = changesOf(site);
    const reports: number[][] = [];
    const indexed = site.project.index((done, total) => reports.push([done, total]));
    assert.deepEqual(site.roots('near/a.mako'), ['near']);
    assert.equal(site.resolve('far/b.mako', 'gone.mako'), 'out of sight');
    await indexed;
    await setImmediate();
    assert.deepEqual(structural, [true]);
    assert.equal(site.resolve('far/b.mako', 'gone.mako'), 'missing');
    assert.deepEqual(reports.at(-1), [2006, 2006]);
  });
});

describe('a file outside any workspace folder', () => {
  const layouts = {
    'a pyproject.toml': { '/code/pyproject.toml': '', '/code/a/b.py': lookup(`['web/pages']`) },
    'a repository': { '/code/.git/HEAD': '', '/code/a/b.py': lookup(`['web/pages']`) },
    'a package': { '/code/web/__init__.py': lookup(`['pages']`) },
    'a script above it': { '/code/web/app.py': lookup(`['pages']`) },
  };
  for (const [name, files] of Object.entries(layouts)) {
    it(`finds its project by ${name}`, () => {
      const site = new Site({ ...files, '/code/web/pages/a/b.mako': '' }, { folders: [] });
      assert.deepEqual(site.settings('/code/web/pages/a/b.mako').directories, ['/code/web/pages']);
    });
  }

  it('never has a home folder or /tmp searched, even as the working directory', () => {
    for (const shared of ['/home/user', '/tmp']) {
      const files = {
        [`${shared}/other/app.py`]: lookup('input()'),
        [`${shared}/setup.py`]: '',
        [`${shared}/base.mako`]: '',
      };
      const site = new Site(files, { folders: [shared] });
      assert.deepEqual(site.settings(`${shared}/a.mako`).defaultFilters, ['str']);
      assert.equal(
        site.project.resolveTemplate(`${shared}/a.mako`, '/base.mako'),
        `${shared}/base.mako`,
      );
    }
  });
});
