import assert from 'node:assert/strict';
import { path, short, Site, type Files } from '../../support/site';

const PAGE = 'src/shop/templates/page.mako';

function shop(files: Files, setup = ''): Site {
  return new Site({
    'pyproject.toml': '',
    'src/shop/__init__.py': `def main(config, settings):\n    config.include('pyramid_mako')\n    ${setup}\n`,
    [PAGE]: '',
    ...files,
  });
}

const INSTALLED = {
  '.venv/pyvenv.cfg': '',
  '.venv/lib/python3.11/site-packages/kit/__init__.py': '',
  '.venv/lib/python3.11/site-packages/kit/templates/form.mako': '',
};
const FORM = '.venv/lib/python3.11/site-packages/kit/templates/form.mako';

describe('discovery of Pyramid', () => {
  it('escapes by default', () => {
    assert.deepEqual(shop({}).settings(PAGE).defaultFilters, ['h']);
  });

  it('reads the settings of an .ini file, the one for development first', () => {
    const site = shop({
      'a-production.ini': '[app:main]\nmako.directories = shop:templates',
      'development.ini': `
        [DEFAULT]
        skins = %(here)s/skins
        [app:main]
        mako.directories: %(skins)s
            # the stock ones
            shop:templates
        mako.default_filters = decode.utf8 h
        mako.imports =
            from a import b, c
            import d
        mako.strict_undefined = on
        mako.input_encoding = latin-1`,
    });
    const { defaultFilters, imports, strictUndefined, inputEncoding } = site.settings(PAGE);
    assert.deepEqual(site.roots(PAGE), ['skins', 'src/shop/templates']);
    assert.deepEqual(
      [defaultFilters, imports, strictUndefined, inputEncoding],
      [['decode.utf8', 'h'], ['from a import b, c', 'import d'], true, 'latin-1'],
    );
  });

  it('reads them from TOML', () => {
    const toml = '[app]\n"mako.directories" = [\n  "skins",\n  "shop:templates",\n]\n';
    assert.deepEqual(shop({ 'app.toml': toml, 'skins/a.mako': '' }).roots(PAGE), [
      'skins',
      'src/shop/templates',
    ]);
  });

  it('lets code win over the .ini file, unless it only sets a default', () => {
    const ini = { 'app.ini': '[app:main]\nmako.default_filters = str' };
    const filters = (code: string) => shop(ini, code).settings(PAGE).defaultFilters;
    assert.deepEqual(filters(`settings['mako.default_filters'] = ['trim']`), ['trim']);
    assert.deepEqual(filters(`config.add_settings({'mako.default_filters': 'trim x'})`), [
      'trim',
      'x',
    ]);
    assert.deepEqual(filters(`settings.setdefault('mako.default_filters', 'trim')`), ['str']);
  });

  it('adds the extensions of further renderers, with their own settings', () => {
    const site = shop(
      {
        'app.ini': '[app:main]\nmail.default_filters = trim',
        'src/shop/templates/a.eml': 'Hello',
        'src/shop/templates/b.html': 'p Hello',
        'src/shop/templates/c.xml': '<a/>',
      },
      `config.add_mako_renderer('.eml', settings_prefix='mail.'); config.add_plim_renderer('.html')`,
    );
    assert.deepEqual(site.templates(), [
      'src/shop/templates/a.eml',
      'src/shop/templates/b.html (plim)',
      PAGE,
    ]);
    assert.deepEqual(site.settings('src/shop/templates/a.eml').defaultFilters, ['trim']);
  });

  it('resolves asset specifications in src/ and in the virtual environment', () => {
    const site = shop(INSTALLED);
    assert.equal(site.resolve(PAGE, 'shop:templates/page.mako'), PAGE);
    assert.equal(site.resolve(PAGE, 'kit:templates/form.mako'), FORM);
    assert.equal(site.resolve(PAGE, 'kit:templates/from.mako'), 'missing');
    assert.equal(site.resolve(PAGE, 'absent:templates/form.mako'), 'out of sight');
    assert.deepEqual(site.templates(), [PAGE]);
  });

  it('resolves them in a package that is installed as editable', () => {
    const site = shop({
      ...INSTALLED,
      '.venv/lib/python3.11/site-packages/_extra.pth': '/elsewhere/src\n',
      '/elsewhere/src/extra/__init__.py': '',
      '/elsewhere/src/extra/a.mako': '',
    });
    assert.equal(site.resolve(PAGE, 'extra:a.mako'), '../elsewhere/src/extra/a.mako');
  });

  it("searches an installed package's root, and is unsure while it is not installed", () => {
    const setup = `settings['mako.directories'] = ['shop:templates', 'kit:templates']`;
    assert.equal(shop(INSTALLED, setup).resolve(PAGE, '/form.mako'), FORM);
    assert.equal(shop(INSTALLED, setup).resolve(FORM, '/page.mako'), PAGE);
    assert.equal(shop(INSTALLED, setup).resolve(PAGE, '/other.mako'), 'missing');
    assert.equal(shop({}, setup).resolve(PAGE, '/form.mako'), 'out of sight');
  });

  it('honours override_asset for a file, a folder and a package, the latest first', () => {
    const files = { ...INSTALLED, 'src/shop/a/form.mako': '', 'src/shop/templates/form.mako': '' };
    const form = (...overrides: string[]) =>
      shop(files, overrides.map((each) => `config.override_asset(${each})`).join(';')).resolve(
        PAGE,
        'kit:templates/form.mako',
      );
    assert.equal(form(`'kit:templates/form.mako', 'shop:a/form.mako'`), 'src/shop/a/form.mako');
    assert.equal(
      form(`to_override='kit:templates/', override_with='shop:a/'`),
      'src/shop/a/form.mako',
    );
    assert.equal(
      form(`'kit:templates/', 'shop:a/'`, `'kit', 'shop'`),
      'src/shop/templates/form.mako',
    );
    assert.equal(form(`'kit:templates/', 'shop:empty/'`), FORM);
  });

  it('serves static views to the preview', () => {
    const site = shop(
      { 'src/shop/files/a.css': '' },
      `config.add_static_view(name='media', path='shop:files')`,
    );
    assert.deepEqual(site.settings(PAGE).static, { '/media': path('src/shop/files') });
  });

  it('knows the system values, and what BeforeRender subscribers add', () => {
    const site = shop(
      {
        'src/shop/events.py': `def add(event):  # BeforeRender\n    names = event\n    names['h'] = 1\n`,
      },
      `config.add_subscriber('shop.events.add', 'pyramid.events.BeforeRender')`,
    );
    assert(site.injected(PAGE, 'request'));
    assert.equal(site.show(site.injected(PAGE, 'h')?.location), 'src/shop/events.py: h');
  });
});

describe('discovery of pyramid_layout', () => {
  const site = shop(
    {
      'src/shop/layouts.py': `
        from pyramid_layout.layout import layout_config
        class Base:
            title = 'Shop'
        @layout_config(template='templates/site.mako')
        class Layout(Base):
            def __init__(self, context, request):
                self.home = request.application_url
            def has_menu(self): pass`,
      'src/shop/panels.py': `
        from pyramid_layout.panel import panel_config
        @panel_config('navbar', renderer='templates/navbar.mako')
        def navbar(context, request):
            return {'links': []}`,
      'src/shop/templates/site.mako': '',
      'src/shop/templates/admin.mako': '',
      'src/shop/templates/navbar.mako': '',
    },
    `config.add_layout(template='shop:templates/admin.mako', name='admin'); config.add_panel(other, 'navbar', Admin)`,
  );

  it('resolves main_template to the layouts, the default one first', () => {
    const layouts = 'src/shop/templates/site.mako src/shop/templates/admin.mako';
    assert.equal(site.resolve(PAGE, "${context['main_template'].uri}"), layouts);
  });

  it('lists each registration of a panel', () => {
    const panels = site.project.panels(path(PAGE));
    assert.deepEqual(
      panels.map((panel) => [site.show(panel), panel.template && short(panel.template)]),
      [
        ['src/shop/__init__.py: navbar', undefined],
        ['src/shop/panels.py: navbar', 'src/shop/templates/navbar.mako'],
      ],
    );
    assert.deepEqual(site.variables('src/shop/templates/navbar.mako'), [
      'src/shop/panels.py: links',
    ]);
  });

  it("gives layout the members of the layout's class", () => {
    const { location, members } = site.injected(PAGE, 'layout')!;
    assert.equal(site.show(location), 'src/shop/layouts.py: Layout');
    assert.deepEqual(members?.map(({ name }) => name).sort(), ['has_menu', 'home', 'title']);
  });
});
