import assert from 'node:assert/strict';
import { path, Site, type Files } from '../../support/site';

function django(engine: string, files: Files = {}): Site {
  return new Site({
    'manage.py': '',
    'portal/__init__.py': '',
    'portal/settings/__init__.py': '',
    'portal/settings/base.py': `
      from pathlib import Path
      BASE_DIR = Path(__file__).resolve().parents[2]
      INSTALLED_APPS = ['django.contrib.auth', 'rest_framework', 'blog.apps.BlogConfig', 'store']
      STATIC_URL = 'static/'
      STATICFILES_DIRS = [BASE_DIR / 'media']`,
    'portal/settings/local.py': `from .base import *\nTEMPLATES = [${engine}]\n`,
    'blog/__init__.py': '',
    'blog/apps.py': '',
    'store/__init__.py': '',
    ...files,
  });
}

describe('discovery of Django', () => {
  const ENGINE = `{'BACKEND': 'django_mako.MakoEngine', 'DIRS': [BASE_DIR / 'shared'], 'APP_DIRS': True}`;

  it("takes the preprocessor and filters from the project's own backend", () => {
    const site = django(`{'BACKEND': 'portal.engines.Plim', 'APP_DIRS': True}`, {
      'portal/engines.py': `
        import plim
        class Plim(BaseEngine):
            app_dirname = 'templates'
            def __init__(self, params):
                TemplateLookup(self.template_dirs, preprocessor=plim.preprocessor, default_filters=['h'])`,
      'blog/templates/index.html': 'p Hello',
    });
    assert.deepEqual(site.templates(), ['blog/templates/index.html (plim)']);
    assert.deepEqual(site.settings('blog/templates/index.html').defaultFilters, ['h']);
  });

  for (const change of [`+= ['news']`, `= INSTALLED_APPS + ['news']`, `.append('news')`]) {
    it(`follows INSTALLED_APPS ${change} in settings that build on the engine's`, () => {
      const site = django(ENGINE, {
        'portal/settings/dev.py': `from .local import *\nINSTALLED_APPS ${change}`,
        'news/__init__.py': '',
        'news/mako/list.html': '',
        'blog/mako/index.html': '',
      });
      assert.deepEqual(site.roots('blog/mako/index.html'), ['shared', 'blog/mako', 'news/mako']);
      site.save('portal/settings/dev.py', 'from .local import *');
      assert.deepEqual(site.roots('blog/mako/index.html'), ['shared', 'blog/mako']);
    });
  }

  it('is not sure that a file is missing when DIRS is changed later', () => {
    const site = django(ENGINE, { 'portal/settings/dev.py': '', 'blog/mako/index.html': '' });
    assert.equal(site.resolve('blog/mako/index.html', '/a.html'), 'missing');
    site.save('portal/settings/dev.py', `from .local import *\nTEMPLATES[0]['DIRS'] += [extra]`);
    assert.equal(site.resolve('blog/mako/index.html', '/a.html'), 'out of sight');
  });

  it("searches DIRS, then each app's mako folder, and leaves Django's own templates alone", () => {
    const site = django(ENGINE, {
      'blog/mako/index.html': '<p>Plain</p>',
      'blog/templates/admin.html': '<p>Plain</p>',
      'store/mako/cart.html': '',
    });
    assert.deepEqual(site.templates(), ['blog/mako/index.html', 'store/mako/cart.html']);
    assert.deepEqual(site.roots('store/mako/cart.html'), ['shared', 'blog/mako', 'store/mako']);
    assert.deepEqual(site.settings('store/mako/cart.html').static, { '/static': path('media') });
  });

  it('takes the name of the app folder, and the options, from OPTIONS', () => {
    const site = django(
      `dict(BACKEND='django_mako.MakoEngine', APP_DIRS=True, OPTIONS={
        'directory_name': 'pages', 'template': {'strict_undefined': True},
        'context_processors': ['django.contrib.auth.context_processors.auth']})`,
      { 'blog/pages/index.html': '' },
    );
    assert.deepEqual(site.roots('blog/pages/index.html'), ['blog/pages']);
    assert.equal(site.settings('blog/pages/index.html').strictUndefined, true);
    assert(site.injected('blog/pages/index.html', 'user'));
  });

  it('gives each app of django-mako-plus its own lookup, which reaches the others from the top', () => {
    const site = django(`{'BACKEND': 'django_mako_plus.MakoTemplates'}`, {
      'blog/templates/index.html': '',
      'store/templates/base.htm': '',
      'docs/index.html': '<p>Not a template</p>',
    });
    assert.deepEqual(site.templates(), ['blog/templates/index.html', 'store/templates/base.htm']);
    assert.equal(
      site.resolve('blog/templates/index.html', '/store/templates/base.htm'),
      'store/templates/base.htm',
    );
    assert.equal(site.resolve('blog/templates/index.html', 'base.htm'), 'missing');
  });

  it('reads a lookup that is written by hand over INSTALLED_APPS', () => {
    const site = django('', {
      'portal/mako.py': `
        import os
        from django.conf import settings
        from mako.lookup import TemplateLookup
        def lookup_for(app):
            return TemplateLookup([os.path.join(settings.BASE_DIR, app, 'templates')])`,
      'blog/templates/index.html': '',
      'blog/templates/base.html': '',
      'store/templates/base.html': '',
    });
    assert.deepEqual(site.roots('blog/templates/index.html'), ['blog/templates']);
    assert.equal(
      site.resolve('blog/templates/index.html', '/base.html'),
      'blog/templates/base.html',
    );
  });

  describe('with Wagtail', () => {
    const site = django(ENGINE, {
      'blog/models.py': `
        from wagtail import blocks
        from wagtail.models import Page
        class Article(Page):
            template = "blog/story.html"
            intro = None
            def get_context(self, request):
                context = super().get_context(request)
                context['related'] = []
                return context
        class HTMLIndexPage(Article):
            pass
        class Quote(blocks.StructBlock):
            author = blocks.CharBlock()
            class Meta:
                template = "blog/quote.html"`,
      'blog/mako/blog/story.html': '',
      'blog/mako/blog/html_index_page.html': '',
      'blog/mako/blog/quote.html': '',
    });

    it("links a page's template, stated or by default, and gives it page", () => {
      const variables = ['blog/models.py: Article', 'blog/models.py: related'];
      assert.deepEqual(site.variables('blog/mako/blog/story.html'), variables);
      const page = site.injected('blog/mako/blog/html_index_page.html', 'page');
      assert.equal(site.show(page?.location), 'blog/models.py: HTMLIndexPage');
      assert(page?.members?.some(({ name }) => name === 'intro'));
    });

    it("links the template in a block's Meta, and gives it value", () => {
      const value = site.injected('blog/mako/blog/quote.html', 'value');
      assert.deepEqual(
        value?.members?.map(({ name }) => name),
        ['author'],
      );
      assert.equal(site.injected('blog/mako/blog/quote.html', 'page'), undefined);
      assert.deepEqual(site.mentions('blog/models.py'), [
        'blog/story.html → blog/mako/blog/story.html',
        'blog/quote.html → blog/mako/blog/quote.html',
      ]);
    });
  });
});

describe('discovery of Flask-Mako', () => {
  const APP = `
    from flask import Flask
    from flask_mako import MakoTemplates
    app = Flask(__name__, template_folder='views', static_folder='files', static_url_path='/s')
    app.config.from_object('config.Config')
    MakoTemplates(app)`;

  it('follows a folder that is assigned later, and a preprocessor in a staticmethod', () => {
    const site = new Site({
      'app.py': `${APP}\n    app.template_folder = 'ui'`,
      'config.py': `from plim import preprocessor as pp\nclass Config:\n    MAKO_PREPROCESSOR = staticmethod(pp)`,
      'ui/index.html': 'b Welcome',
    });
    assert.deepEqual(site.templates(), ['ui/index.html (plim)']);
    assert.deepEqual(site.roots('ui/index.html'), ['ui']);
  });

  it('reads MAKO_ settings from a configuration class', () => {
    const site = new Site({
      'app.py': APP,
      'config.py': `import plim\nclass Config:\n    MAKO_PREPROCESSOR = plim.preprocessor\n    MAKO_IMPORTS = ['import json']`,
      'views/index.html': 'Welcome\n',
      'views/vue.html': 'div#app {{ message }}',
      'files/a.css': '',
    });
    assert.deepEqual(site.templates(), ['views/index.html (plim)', 'views/vue.html (plim)']);
    assert.deepEqual(site.settings('views/index.html').imports, ['import json']);
    assert.deepEqual(site.settings('views/index.html').static, { '/s': path('files') });
    assert(site.injected('views/index.html', 'url_for'));
  });

  it('reads MAKO_ settings from a .cfg file, and takes .slim for Plim under them', () => {
    const files = {
      'app.py': APP,
      'views/a.html': 'h1 Welcome',
      'views/b.html.slim': 'p = name',
      'ruby/c.slim': 'p = name',
    };
    const settings = 'from plim import preprocessor\nMAKO_PREPROCESSOR = preprocessor';
    assert.deepEqual(new Site({ ...files, 'app.cfg': settings }).templates(), [
      'views/a.html (plim)',
      'views/b.html.slim (plim)',
    ]);
    assert.deepEqual(new Site(files).templates(), ['views/a.html']);
  });

  it('searches blueprints in the order of their registration', () => {
    const blueprint = `from flask import Blueprint\nbp = Blueprint('b', __name__, template_folder='t')`;
    const site = new Site({
      'app.py': `${APP}\n    import a, b\n    app.register_blueprint(b.bp)\n    app.register_blueprint(a.bp)`,
      'a/__init__.py': blueprint,
      'b/__init__.py': blueprint,
      'views/index.html': '',
    });
    assert.deepEqual(site.roots('views/index.html'), ['views', 'b/t', 'a/t']);
  });

  it('falls back on a templates folder when the application is of a subclass', () => {
    const site = new Site({
      'app.py': `import flask_mako, plim\napp = OwnApp()\napp.config['MAKO_PREPROCESSOR'] = plim.preprocessor`,
      'templates/index.html': 'h1 Welcome',
    });
    assert.deepEqual(site.templates(), ['templates/index.html (plim)']);
  });

  it('finds nothing in a Flask application that does not use Mako', () => {
    const site = new Site({ 'app.py': 'app = Flask(__name__)', 'templates/a.html': '<p>${5}</p>' });
    assert.deepEqual(site.templates(), []);
  });
});
