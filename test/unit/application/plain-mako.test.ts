import assert from 'node:assert/strict';
import { fixture } from '../../support/fixture';
import { Site } from '../../support/site';

const IMPORTS = `
import os, pathlib, importlib.resources, pkg_resources
from os.path import dirname, join as pjoin
from pathlib import Path
from mako.lookup import TemplateLookup
from mako.template import Template
`;

function siteWith(code: string, files: Record<string, string> = {}): Site {
  return new Site({
    'app/__init__.py': '',
    'app/render.py': `${IMPORTS}\n${code}\n`,
    'app/pages/index.mako': '',
    'shared/base.mako': '',
    ...files,
  });
}

describe('discovery of plain Mako', () => {
  const ways = [
    `os.path.join(os.path.dirname(os.path.abspath(__file__)), 'pages')`,
    `pjoin(dirname(__file__), os.pardir, 'app', 'pages')`,
    `dirname(__file__) + os.sep + 'pages'`,
    `'%s/pages' % dirname(__file__)`,
    `'{}/pages'.format(dirname(__file__))`,
    `f'{Path(__file__).parent}/pages'`,
    `str(Path(__file__).resolve().parents[1] / 'app' / 'pages')`,
    `pathlib.Path(__file__).with_name('pages').as_posix()`,
    `Path(__file__).parent.joinpath('pages')`,
    `os.path.split(__file__)[0] + '/pages'`,
    `importlib.resources.files('app') / 'pages'`,
    `pkg_resources.resource_filename(__name__, 'pages')`,
    `os.environ.get('PAGES', 'app/pages')`,
    `os.path.join(os.getcwd(), 'app/pages')`,
  ];
  for (const way of ways) {
    it(`follows ${way}`, () => {
      const site = siteWith(`lookup = TemplateLookup(directories=[${way}, 'shared'])`);
      assert.deepEqual(site.roots('app/pages/index.mako'), ['app/pages', 'shared']);
      assert.equal(site.resolve('app/pages/index.mako', 'base.mako'), 'shared/base.mako');
      assert.equal(site.resolve('app/pages/index.mako', 'bsae.mako'), 'missing');
    });
  }

  it('looks in the roots for the links of pages that are given as text', () => {
    const resolvedWith = (template: string) =>
      siteWith(
        `lookup = TemplateLookup(['app', 'shared'])\ndef render(path):\n    ${template}`,
      ).resolve('app/pages/index.mako', 'base.mako');
    assert.equal(resolvedWith('Template(path.read_text(), lookup=lookup)'), 'shared/base.mako');
    assert.equal(
      resolvedWith('Template(path.read_text(), uri=path.name, lookup=lookup)'),
      'missing',
    );
    assert.equal(resolvedWith('Template("Hello", lookup=lookup)'), 'missing');
  });

  const readings = [
    `Template(open('app/conf.in').read())`,
    `Template(text=Path(__file__).with_name('conf.in').read_text())`,
    `with Path('app/conf.in').open() as f, open('app/other.in') as g: Template(f.read())`,
  ];
  for (const reading of readings) {
    it(`finds the template of ${reading}`, () => {
      const site = siteWith(`def make():\n    ${reading}`, {
        'app/conf.in': '',
        'app/other.in': '',
      });
      assert.deepEqual(
        site.templates().filter((name) => name.endsWith('.in')),
        ['app/conf.in'],
      );
    });
  }

  it('follows a list in a dictionary, as Pylons writes it', () => {
    const site = siteWith(`
paths = dict(templates=[pjoin(dirname(__file__), 'pages'), 'shared'])
TemplateLookup(directories=paths['templates'])`);
    assert.deepEqual(site.roots('app/pages/index.mako'), ['app/pages', 'shared']);
  });

  it('reads the keywords that aiohttp_mako passes on', () => {
    const site = new Site({
      'main.py': `import aiohttp_mako\naiohttp_mako.setup(app, directories=['ui'], default_filters=['h'])`,
      'ui/index.html': '',
    });
    assert.deepEqual(site.roots('ui/index.html'), ['ui']);
    assert.deepEqual(site.settings('ui/index.html').defaultFilters, ['h']);
  });

  it('takes an unknown last part of a root for one folder', () => {
    const site = siteWith(`TemplateLookup([pjoin(dirname(__file__), 'formats', chosen)])`, {
      'app/formats/xml/class.mako': '',
      'app/formats/xml/c/class.mako': '',
    });
    assert.deepEqual(site.roots('app/formats/xml/c/class.mako'), ['app/formats/xml']);
  });

  it('adds the extension to a bare name only where a subclass may do so', () => {
    const bareName = (lookup: string) =>
      siteWith(`${lookup}(['app/pages', 'shared'])`).resolve('app/pages/index.mako', 'base');
    assert.equal(bareName('DottedTemplateLookup'), 'shared/base.mako');
    assert.equal(bareName('TemplateLookup'), 'missing');
  });

  it('accepts the tags that the project adds to Mako, and no others', async () => {
    const { template } = await fixture({
      'exit.mako': '<%docstring>Exits.</%docstring><%other/>',
      'tags.py': `from mako.parsetree import Tag\nclass Doc(Tag):\n    __keyword__ = 'docstring'`,
    });
    const invalid = template.diagnostics.map(({ span }) =>
      template.text.slice(span.start, span.end),
    );
    assert.deepEqual(invalid, ['other']);
  });

  it('follows constants through modules, classes and functions', () => {
    const site = siteWith(
      `
from . import conf
from .conf import *
class Renderer:
    def __init__(self):
        self.roots = [conf.Config.PAGES]
        self.roots.append(shared())
        self.lookup = TemplateLookup(self.roots, **OPTIONS)`,
      {
        'app/conf.py': `
          import os
          HERE = os.path.dirname(__file__)
          OPTIONS = dict(default_filters=['h'], strict_undefined=True)
          OPTIONS['imports'] = ['import json']
          class Config:
              PAGES = os.path.join(HERE, 'pages')
          def shared():
              return HERE + '/../shared'`,
      },
    );
    const { defaultFilters, strictUndefined, imports } = site.settings('app/pages/index.mako');
    assert.deepEqual(site.roots('app/pages/index.mako'), ['app/pages', 'shared']);
    assert.deepEqual([defaultFilters, strictUndefined, imports], [['h'], true, ['import json']]);
  });

  it('unrolls loops over known lists', () => {
    const comprehension = `TemplateLookup([d + 's' for d in ('app/page',)] + ['shared'])`;
    const loop = `
roots = []
for name in ['shared', 'app/pages']:
    roots.insert(0, name)
TemplateLookup(roots)`;
    for (const code of [comprehension, loop]) {
      assert.deepEqual(siteWith(code).roots('app/pages/index.mako'), ['app/pages', 'shared']);
    }
  });

  it('is not sure that a file is missing when a root is known only at run time', () => {
    const codes = [
      `def make(extra): return TemplateLookup([extra, 'app/pages'])`,
      `lookup = TemplateLookup(['app/pages'])\nlookup.directories.insert(0, input())`,
      `roots = ['x']\nif input():\n    roots = ['app/pages']\nTemplateLookup(roots)`,
      `options = {'directories': ['app/pages']}\noptions['directories'].append(input())\nTemplateLookup(**options)`,
      `class ThemeTemplateLookup(TemplateLookup): pass\nThemeTemplateLookup(['app/pages'])`,
    ];
    for (const code of codes) {
      assert.equal(siteWith(code).resolve('app/pages/index.mako', 'x.mako'), 'out of sight', code);
    }
  });

  it('finds a template in a folder that the code adds in a way that we cannot follow', () => {
    const found = (code: string) => siteWith(code).resolve('app/pages/index.mako', '/base.mako');
    const PAGES = `TemplateLookup(['app/pages'])`;
    assert.equal(
      found(`roots = ['app/pages']\nroots[:0] = ['shared']\nTemplateLookup(roots)`),
      'shared/base.mako',
    );
    assert.equal(found(`${PAGES}\nTemplateLookup(['app/pages', 'shared'])`), 'shared/base.mako');
    assert.equal(found(`${PAGES}\nTemplateLookup(['shared'])`), 'missing');
    assert.equal(found(PAGES), 'missing');
  });

  it('only warns of what an argument that we cannot follow may make right', () => {
    const doubted = (argument: string) =>
      Object.keys(
        siteWith(`def make(x): TemplateLookup(['app/pages'], ${argument})`).settings(
          'app/pages/index.mako',
        ).rules,
      );
    assert.deepEqual(doubted('input_encoding=x'), ['encoding']);
    assert.equal(doubted('enable_loop=x')[0], 'reserved-name');
    for (const argument of ['preprocessor=lambda text: text', 'lexer_cls=Own'])
      assert.deepEqual(doubted(argument), ['mako-syntax', 'python-syntax']);
    assert.deepEqual(
      doubted(`input_encoding=None, enable_loop=True, preprocessor=x, lexer_cls=None`),
      [],
    );
  });

  it('takes the encoding that a template is read with', () => {
    for (const text of [
      `Path('app/a.in').read_text(encoding='cp1252')`,
      `open('app/a.in', encoding='cp1252').read()`,
    ])
      assert.equal(
        siteWith(`Template(${text})`, { 'app/a.in': '' }).settings('app/a.in').inputEncoding,
        'cp1252',
      );
  });

  it('takes a folder on the deployed server for its namesake here', () => {
    const site = siteWith(`TemplateLookup(['/srv/www/pages'], default_filters=['h'])`);
    assert.deepEqual(site.roots('app/pages/index.mako'), ['app/pages']);
    assert.deepEqual(site.settings('shared/base.mako').defaultFilters, ['str']);
  });

  it('gives each template the lookup that holds it', () => {
    const site = siteWith(`
web = TemplateLookup(['app/pages'], default_filters=['h'])
mail = TemplateLookup(['shared'], default_filters=[])`);
    assert.deepEqual(site.settings('app/pages/index.mako').defaultFilters, ['h']);
    assert.deepEqual(site.settings('shared/base.mako').defaultFilters, []);
  });

  it("prefers the application's lookup to a test's", () => {
    const site = siteWith(`TemplateLookup(['app/pages'], default_filters=['h'])`, {
      'a_test.py': `${IMPORTS}\nTemplateLookup(['app/pages'], strict_undefined=True)`,
    });
    assert.equal(site.settings('app/pages/index.mako').strictUndefined, false);
  });

  it('leaves excluded code unread', () => {
    const site = siteWith(`TemplateLookup(['app/pages'], default_filters=['h'])`, {
      'mako-plim.json': '{"exclude": ["app/render.py"]}',
    });
    assert.deepEqual(site.settings('app/pages/index.mako').defaultFilters, ['str']);
  });

  it('takes the file of Template(filename=…) for a template, whatever it holds', () => {
    const site = siteWith(
      `Template(filename=pjoin(dirname(__file__), 'motd.cfg'), enable_loop=False)`,
      {
        'app/motd.cfg': 'Hello',
      },
    );
    assert(site.templates().includes('app/motd.cfg'));
    assert.equal(site.settings('app/motd.cfg').enableLoop, false);
  });

  it('ends on circular and exploding definitions', () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `a${n + 1} = a${n} + a${n}`).join('\n');
    const site = siteWith(
      `from .other import b\ndef f(): return f()\na0 = ['x']\n${doubling}\nTemplateLookup([f(), b, *a60])`,
      { 'app/other.py': 'from .render import *\nfrom .render import b' },
    );
    assert.equal(site.resolve('app/pages/index.mako', 'x.mako'), 'out of sight');
  });
});

describe('discovery of Plim', () => {
  const page = { 'app/pages/about.html': 'h1 About' };

  it('takes preprocessor= for Plim only when it is', () => {
    const lookup = (imports: string) =>
      siteWith(`${imports}\nTemplateLookup(['app/pages'], preprocessor=convert)`, page).templates();
    assert(
      lookup('from plim import preprocessor as convert').includes('app/pages/about.html (plim)'),
    );
    assert(
      lookup('from mako.ext.preprocessors import convert_comments as convert').includes(
        'app/pages/about.html',
      ),
    );
  });

  it("finds the patterns of custom parsers, and the preprocessor's name", () => {
    const site = siteWith(
      `
import re, plim
LINK = re.compile(r'''(?P<url>https?://\\S+)  # the address
                      \\s+>''', re.VERBOSE | re.I)
PARSERS = [(LINK, parse_link)]
PARSERS.append((re.compile('@' + NAME), parse_icon))
convert = plim.preprocessor_factory(custom_parsers=PARSERS, syntax='mako')
TemplateLookup(['app/pages'], preprocessor=convert)`,
      page,
    );
    const { customSyntax, preprocessor } = site.settings('app/pages/about.html');
    const isTaken = (line: string) => customSyntax.some((pattern) => pattern.test(line));
    assert.deepEqual(['HTTP://a.b > A', '@heart', 'p http://a.b >'].map(isTaken), [
      true,
      true,
      false,
    ]);
    assert.equal(preprocessor, 'app.render:convert');
  });
});

describe('a root that the code sets in several branches', () => {
  const START = 'import os\nfrom mako.lookup import TemplateLookup\n';
  const cases = {
    'an if': "root = 'a'\nif input():\n    root = 'b'\nTemplateLookup([root])",
    'an else': "if input():\n    roots = ['a']\nelse:\n    roots = ['b']\nTemplateLookup(roots)",
    'an except':
      "try:\n    import dev\n    root = 'a'\nexcept ImportError:\n    root = 'b'\nTemplateLookup([root])",
    'an import that may fail':
      "try:\n    from paths import root\nexcept ImportError:\n    root = 'b'\nTemplateLookup([root])",
    'a module that imports everything':
      "from paths import *\nif input():\n    root = 'b'\nTemplateLookup([root])",
    'a loop': "root = 'a'\nfor _ in input():\n    root = 'b'\nTemplateLookup([root])",
    'a conditional expression':
      "root = 'a' if input() else 'b'\nTemplateLookup([os.path.join('.', root)])",
    "a function's local":
      "def make(dev):\n    root = 'a'\n    if dev:\n        root = 'b'\n    return TemplateLookup([root])",
    "a function's returns":
      "def root():\n    if input():\n        return 'a'\n    return 'b'\nTemplateLookup([root()])",
    'an attribute':
      "class App:\n    def __init__(self, dev):\n        self.root = 'a'\n        if dev:\n            self.root = 'b'\n        TemplateLookup([self.root])",
    "Pyramid's settings":
      "import pyramid_mako\nif input():\n    settings['mako.directories'] = 'a'\nelse:\n    settings['mako.directories'] = 'b'",
    "Django's settings":
      "root = 'a'\nif input():\n    root = 'b'\nTEMPLATES = [{'BACKEND': 'django_mako.MakoEngine', 'DIRS': [root]}]",
    "Flask's folder":
      "from flask_mako import MakoTemplates\nroot = 'a'\nif input():\n    root = 'b'\napp = Flask(__name__, template_folder=root)",
  };
  for (const [where, code] of Object.entries(cases)) {
    it(`keeps both candidates of ${where}, and each template's own first`, () => {
      const site = new Site({
        'app.py': START + code,
        'paths.py': "root = 'a'",
        'a/page.mako': '',
        'b/page.mako': '',
      });
      assert.deepEqual(site.roots('a/page.mako'), ['a', 'b']);
      assert.deepEqual(site.roots('b/page.mako'), ['b', 'a']);
    });
  }

  it('forgets a value that is always replaced', () => {
    const code = "root = 'a'\nif input():\n    root = 'c'\nroot = 'b'\nTemplateLookup([root])";
    assert.deepEqual(
      new Site({ 'app.py': START + code, 'a/x.mako': '', 'b/x.mako': '' }).roots('b/x.mako'),
      ['b'],
    );
  });

  it('finds the folders that are here when a branch names those of another machine', () => {
    const site = new Site({
      'app/lookup.py': `${START}base = os.path.dirname(__file__)\nif input():\n    base = '/srv/shop'\nTemplateLookup([base + '/pages', base + '/styles'])`,
      'app/pages/home.mako': '',
      'app/styles/plain.css': '',
    });
    assert.equal(site.resolve('app/pages/home.mako', 'plain.css'), 'app/styles/plain.css');
    assert.equal(site.resolve('app/pages/home.mako', 'dark.css'), 'out of sight');
  });

  it('is unsure of the roots where there are too many ways to try', () => {
    const branches = "if input():\n    root = root + '/.'\n".repeat(40);
    const site = new Site({
      'app.py': `${START}root = 'a'\n${branches}TemplateLookup([root])`,
      'a/x.mako': '',
    });
    assert.equal(site.resolve('a/x.mako', 'y.mako'), 'out of sight');
  });
});
