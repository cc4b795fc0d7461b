import assert from 'node:assert/strict';
import { path, Site } from '../../support/site';

/** `name=value` for each variable of page.mako, and `…` if there may be more. */
function passedBy(code: string, helpers = ''): string {
  const site = new Site({
    'setup.py': '',
    'app/__init__.py': '',
    'app/views.py': code,
    'app/helpers.py': helpers,
    'app/templates/pages/page.mako': '',
  });
  const views = site.project.viewsOf(path('app/templates/pages/page.mako'));
  const variables = views
    .flatMap((view) => view.variables)
    .map(({ name, value }) => `${name}=${site.show(value).replace(/.*?: /, '')}`);
  return [...variables.sort(), ...(views.every((view) => view.isComplete) ? [] : '…')].join(' ');
}

const HELPERS = `
  def render_page(name, status=200, **kw):
      kw['user'] = User()
      return lookup.get_template(name).render(site=SITE, **kw)
  def render_stem(stem, title, values):
      return render_page(f'pages/{stem}.mako', heading=title, **values)
  def common():
      values = {'year': 2000}
      add_menu(values)
      return values
  def add_menu(values):
      values.setdefault('menu', [])
  class Base:
      def get_context(self):
          return {'year': 2000, **self.extra()}
      def extra(self):
          return {}
      def render_to_response(self, name, values):
          return render_page(f'/{self.prefix()}s/{name}.mako', **values)`;

describe("a view's variables", () => {
  const cases: Record<string, [code: string, expected: string]> = {
    'include those that a helper adds, and not its own parameters': [
      `render_page('page.mako', status=404, title=1)`,
      'site=SITE title=1 user=User()',
    ],
    'pass through a helper that completes the name and calls another': [
      `render_stem('page', 'Hi', {'n': 1})`,
      "heading='Hi' n=1 site=SITE user=User()",
    ],
    'come from a dictionary that functions build up': [
      `@view_config(renderer='page.mako')\ndef v(r):\n  d = common()\n  d['n'] = 1\n  return d`,
      'menu=[] n=1 year=2000',
    ],
    'come from super(), which calls an override': [
      `class V(Base):\n  def extra(self): return {'n': 1}\n  @view_config(renderer='page.mako')\n  def get_context(self): return dict(super().get_context(), m=2)`,
      'm=2 n=1 year=2000',
    ],
    'reach every template of the name where a base view computes the folder': [
      `class V(Base):\n  def show(self): return self.render_to_response('page', {'n': 1})`,
      'n=1 site=SITE user=User() …',
    ],
    'pass through a helper that picks from a list of names': [
      `def names(n): return [f'pages/{n}.mako', 'other.mako']\ndef render_first(stem, **kw): return render_page(names(stem)[0], **kw)\nrender_first('page', n=1)`,
      'n=1 site=SITE user=User()',
    ],
    "come from a base class's method that renders the subclass's template": [
      `class Panel:\n  def show(self): return render(self.template, self.data.copy())\nclass Log(Panel):\n  template = 'page.mako'\n  def load(self): self.data = {'n': 1}`,
      'n=1 …',
    ],
    'are those of every return, but for a redirect': [
      `@view_config(renderer='page.mako')\ndef v(r):\n  if r.a: return HTTPFound()\n  if r.b: return {'a': 1}\n  return {'b': 2}`,
      'a=1 b=2',
    ],
  };
  const open = {
    'a computed key': `d[r.key] = 1`,
    'an update from outside': `d.update(r.params)`,
    'a function that we cannot see': `fill(d)`,
    'a second name for the dictionary': `e = d`,
    'a function that calls itself': `d.update(v(r))`,
  };
  for (const [name, line] of Object.entries(open)) {
    cases[`are incomplete after ${name}`] = [
      `@view_config(renderer='page.mako')\ndef v(r):\n  d = {'n': 1}\n  ${line}\n  return d`,
      'n=1 …',
    ];
  }
  cases['are incomplete under an unknown decorator'] = [
    `@view_config(renderer='page.mako')\n@paged\ndef v(r): return {'n': 1}`,
    'n=1 …',
  ];
  for (const [name, [code, expected]] of Object.entries(cases)) {
    it(name, () => assert.equal(passedBy(`from .helpers import *\n${code}`, HELPERS), expected));
  }
});
