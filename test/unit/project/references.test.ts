import assert from 'node:assert/strict';
import { path, short, Site } from '../../support/site';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const configured = (...directories: string[]) => ({
  'mako-plim.json': JSON.stringify({ directories }),
});

describe('references under stated roots', () => {
  const site = new Site({
    ...configured('theme', 'base'),
    ...empty(
      'theme/blog/post.mako',
      'theme/menu.mako',
      'base/menu.mako',
      'base/blog/meta.mako',
      'outside.mako',
    ),
  });

  it('joins a relative one to the URI, and tries every root in order', () => {
    assert.equal(site.resolve('theme/blog/post.mako', 'meta.mako'), 'base/blog/meta.mako');
    assert.equal(site.resolve('base/blog/meta.mako', '../menu.mako'), 'theme/menu.mako');
  });

  it('finds nothing where Mako finds nothing', () => {
    assert.equal(site.resolve('theme/blog/post.mako', 'menu.mako'), 'missing');
    assert.equal(site.resolve('theme/menu.mako', '../outside.mako'), 'missing');
    assert.equal(site.resolve('theme/menu.mako', ''), 'missing');
  });

  it('writes a reference in the style asked for, and none to a hidden template', () => {
    const to = (target: string, like?: string) =>
      site.project.referenceTo(path('theme/blog/post.mako'), path(target), like);
    assert.equal(to('base/blog/meta.mako'), 'meta.mako');
    assert.equal(to('base/blog/meta.mako', '/x'), '/blog/meta.mako');
    assert.equal(to('base/menu.mako'), undefined);
  });

  it('lists what a template can reach', () => {
    const reachable = site.project.referencesFrom(path('theme/blog/post.mako'));
    assert.deepEqual(
      reachable.map((each) => `${each.reference} ${short(each.path)}`),
      ['../menu.mako theme/menu.mako', 'meta.mako base/blog/meta.mako'],
    );
  });

  it("keeps to the command line's roots, as mako-render does", () => {
    const overrides = { directories: [path('lib')] };
    const lone = new Site(empty('page.mako', 'a.mako', 'b.mako', 'lib/a.mako'), { overrides });
    assert.equal(lone.resolve('page.mako', 'a.mako'), 'lib/a.mako');
    assert.equal(lone.resolve('page.mako', 'b.mako'), 'missing');
  });
});

describe('references under inferred roots', () => {
  it('counts an absolute one from the templates folder, not from next door', () => {
    const site = new Site(empty('app/templates/form.mako', 'app/templates/admin/form.mako'));
    assert.equal(
      site.resolve('app/templates/admin/edit.mako', '/form.mako'),
      'app/templates/form.mako',
    );
  });

  it('finds a sibling root, and prefers the nearest', () => {
    const site = new Site(empty('a/data/lib.mako', 'hw/ip/lib.mako', 'hw/top/page.mako'));
    assert.equal(site.resolve('hw/top/page.mako', 'lib.mako'), 'hw/ip/lib.mako');
  });

  it('does not excuse a path that lacks a folder', () => {
    const site = new Site(empty('page.mako', 'parts/menu.mako'));
    assert.equal(site.resolve('page.mako', 'menu.mako'), 'probably missing');
    assert.equal(site.resolve('page.mako', '/menu.mako'), 'probably missing');
  });

  it('lets a theme inherit the template that it replaces', () => {
    const site = new Site(empty('templates/base.mako', 'templates/themes/dark/base.mako'));
    assert.equal(
      site.resolve('templates/themes/dark/page.mako', '/base.mako'),
      'templates/themes/dark/base.mako',
    );
    assert.equal(
      site.resolve('templates/themes/dark/base.mako', '/base.mako'),
      'templates/base.mako',
    );
    assert.equal(site.resolve('templates/base.mako', 'base.mako'), 'templates/base.mako');
  });

  it('lets a template include itself by its bare name', () => {
    const site = new Site(empty('templates/tree.mako', 'templates/menu/tree.mako'));
    assert.equal(site.resolve('templates/menu/tree.mako', 'tree.mako'), 'templates/menu/tree.mako');
  });

  it("finds TurboGears' dotted names, and is unsure of names that are no path", () => {
    const site = new Site(empty('app/templates/master.mak'));
    const resolve = (name: string) => site.resolve('app/templates/index.mak', name);
    assert.equal(resolve('local:templates.master'), 'app/templates/master.mak');
    assert.equal(resolve('app.templates.master'), 'app/templates/master.mak');
    assert.equal(resolve('other.templates.master'), 'out of sight');
    assert.equal(resolve('site_base'), 'out of sight');
  });

  it("follows a theme's chain of parents, and is unsure where it leaves the project", () => {
    const site = new Site({
      'themes/a/a.theme': '[Theme]\nparent = c',
      'themes/b/b.theme': '[Theme]\nparent = installed',
      'themes/c/parent': 'b\n',
      ...empty(
        'themes/a/templates/x.mako',
        'themes/b/templates/y.mako',
        'themes/c/templates/y.mako',
      ),
    });
    assert.equal(site.resolve('themes/a/templates/x.mako', 'y.mako'), 'themes/c/templates/y.mako');
    assert.equal(site.resolve('themes/a/templates/x.mako', 'z.mako'), 'out of sight');
  });
});

describe('a dynamic file=', () => {
  const site = new Site(
    empty('page.mako', 'app.mako', 'tabs/a_tab.mako', 'tabs/b_tab.mako', 'tabs/c.mako'),
  );
  const cases = {
    "${context.get('layout', 'app.mako')}": 'app.mako',
    "${getattr(c, 'layout', 'app.mako')}": 'app.mako',
    "${layout or 'app.mako'}": 'app.mako',
    "${'app.mako' if wide else 'tabs/c.mako'}": 'app.mako tabs/c.mako',
    "tabs/../${settings.get('layout', 'app.mako')}": 'app.mako',
    'tabs/${name}_tab.mako': 'tabs/a_tab.mako tabs/b_tab.mako',
    "${'/tabs/%s_tab.mako' % name}": 'tabs/a_tab.mako tabs/b_tab.mako',
    "${f'tabs/{name}_tab.mako'}": 'tabs/a_tab.mako tabs/b_tab.mako',
    '${folder}/c.mako': 'tabs/c.mako',
    '${layout}': 'unknown',
  };
  for (const [file, candidates] of Object.entries(cases)) {
    it(`${file} gives ${candidates}`, () =>
      assert.equal(site.resolve('page.mako', file), candidates));
  }
});

describe('references in a plug-in whose main application is absent', () => {
  const PAGE = 'plug/templates/maps/index.mako';
  const files = empty(
    'setup.py',
    'plug/__init__.py',
    PAGE,
    'plug/templates/maps/lib.mako',
    'plug/templates/forms/field.mako',
  );

  it('does not take a namesake in some folder for the file that an absolute one means', () => {
    const site = new Site(files);
    assert.equal(site.resolve(PAGE, '/maps/lib.mako'), 'plug/templates/maps/lib.mako');
    assert.equal(site.resolve(PAGE, 'lib.mako'), 'plug/templates/maps/lib.mako');
    for (const reference of ['/lib.mako', '/index.mako', '/field.mako'])
      assert.equal(site.resolve(PAGE, reference), 'out of sight');
    assert.equal(site.resolve(PAGE, '/maps/pin.mako'), 'probably missing');
  });

  it('leaves a folder that it lacks to the main application', () => {
    assert.equal(new Site(files).resolve(PAGE, '/master/view.mako'), 'out of sight');
  });

  it("knows the root that it adds to Pyramid's, and that there are others", () => {
    const added =
      "def includeme(config):\n    config.registry.settings['mako.directories'].insert(1, 'plug:templates')";
    const site = new Site({ ...files, 'plug/__init__.py': added });
    assert.deepEqual(site.roots(PAGE), ['plug/templates']);
    assert.equal(site.resolve(PAGE, '../util.mako'), 'out of sight');
    assert.equal(site.resolve(PAGE, '/lib.mako'), 'out of sight');
  });

  it('still guesses in a package whose own lookup may have any root', () => {
    const own = 'from mako.lookup import TemplateLookup\nTemplateLookup([input()])';
    const site = new Site({ ...files, 'plug/__init__.py': own });
    assert.equal(site.resolve(PAGE, '/lib.mako'), 'plug/templates/maps/lib.mako');
  });
});
