import assert from 'node:assert/strict';
import { diagnose } from '../../../server/src/lint/diagnose';
import { diagnoseViews } from '../../../server/src/lint/rules/missing-view-template';
import { unpassedVariable } from '../../../server/src/lint/rules/unpassed-variable';
import { fixture, type Files } from '../../support/fixture';
import { path, Site } from '../../support/site';

const MAIN = `from pyramid.config import Configurator\nconfig = Configurator()\nconfig.include('pyramid_mako')\n`;
const view = (name: string, result = `{'customer': 1}`) =>
  `@view_config(renderer='${name}')\ndef home(request):\n    return ${result}\n`;
const APP = { 'setup.py': '', 'app/__init__.py': MAIN, 'app/views.py': view('app:page.mako') };

describe('unpassed-variable', () => {
  async function messages(
    page: string,
    files: Files = {},
    name = 'app/page.mako',
  ): Promise<string[]> {
    const { workspace, template } = await fixture({ ...APP, ...files, [name]: `█${page}` });
    return diagnose(workspace, template, {
      rules: [unpassedVariable],
      typeProblems: [],
      onFailure: assert.ifError,
    }).map(({ message }) => message);
  }
  const CLIENT = ['No view passes "client". Pass it, or read it with context.get().'];

  it('reports a variable, and suggests a key', async () => {
    assert.deepEqual(await messages('${customer} ${request} ${custmer}'), [
      'No view passes "custmer". Did you mean "customer"?',
    ]);
  });

  it('reports a required page argument', async () => {
    assert.deepEqual(await messages('<%page args="customer, size, n=1"/>'), [
      'No view passes "size". Pass it, or give it a default.',
    ]);
  });

  it('reports in a layout, and in Plim', async () => {
    const child = { 'app/page.mako': '<%inherit file="app:base.mako"/>' };
    assert.deepEqual(await messages('${customer} ${client}', child, 'app/base.mako'), CLIENT);
    const plim = { 'app/views.py': view('app:page.plim') };
    assert.deepEqual(await messages('p = client', plim, 'app/page.plim'), CLIENT);
  });

  it("sees through a helper that is given the template's name", async () => {
    const code = `from pyramid.renderers import render\ndef page(name, **kw):\n    return render(name, dict(kw, user=1))\ndef a(): return page('app:page.mako', n=1)\ndef b(): return page('app:other.mako', client=1)`;
    assert.deepEqual(await messages('${user} ${n} ${client}', { 'app/views.py': code }), CLIENT);
  });

  for (const page of [
    '% if client:\n${client}\n% endif',
    '% if a is UNDEFINED:\n% elif client:\n${client}\n% endif',
    '${client or ""}',
    '${client if "client" in context.keys() else ""}',
    '% try:\n${client.name}\n% except:\n% endtry',
  ]) {
    it(`is silent in ${JSON.stringify(page)}`, async () =>
      assert.deepEqual(await messages(page), []));
  }

  const excuses: Record<string, Files> = {
    'no view': { 'app/views.py': '' },
    'a view with unknown keys': { 'app/more.py': view('app:page.mako', 'load()') },
    'a computed name': {
      'app/more.py': `from pyramid.renderers import render\ndef f(r): render(r.name, {})`,
    },
    'a name from another module': {
      'app/names.py': `PAGE = 'app:page.mako'`,
      'app/more.py': `from pyramid.renderers import render\nfrom .names import PAGE\nrender(PAGE, {'client': 1})`,
    },
    'a computed include': { 'app/other.mako': '<%include file="${name}"/>' },
    'an includer without a view': { 'app/other.mako': '<%include file="app:page.mako"/>' },
    'a subscriber with unknown keys': {
      'app/more.py': `@subscriber(BeforeRender)\ndef add(event): event.update(load())`,
    },
    'an unknown add-on': { 'app/__init__.py': `${MAIN}config.include('pyramid_extras')` },
    'a plug-in': {
      'app/__init__.py': `import pyramid\ndef includeme(c): c.include('pyramid_mako')`,
    },
    globals: { 'mako-plim.json': '{"globals": ["client"]}' },
  };
  for (const [name, files] of Object.entries(excuses)) {
    it(`is silent with ${name}`, async () =>
      assert.deepEqual(await messages('${client}', files), []));
  }
});

describe('missing-view-template', () => {
  function messages(code: string, files: Files = {}): string[] {
    const site = new Site({
      ...APP,
      'app/templates/home.mako': '',
      'app/views.py': code,
      ...files,
    });
    return diagnoseViews(site.project, path('app/views.py')).map(({ message }) => message);
  }
  const lookup = (roots: string) =>
    `from mako.lookup import TemplateLookup\nlookup = TemplateLookup([${roots}])\n`;

  for (const [code, name, meant] of [
    [view('app:templates/hmoe.mako'), 'app:templates/hmoe.mako', 'app:templates/home.mako'],
    [view('template/home.mako'), 'template/home.mako', 'templates/home.mako'],
    [`${lookup("'app/templates'")}lookup.get_template('/hom.mako')`, '/hom.mako', '/home.mako'],
    [
      `${lookup("'app/templates'")}def serve(n): return lookup.get_template(n).render()\nserve('hom.mako')`,
      'hom.mako',
      'home.mako',
    ],
  ] as const) {
    it(`reports ${name}`, () => {
      assert.deepEqual(messages(code), [
        `There is no template "${name}". Did you mean "${meant}"?`,
      ]);
    });
  }

  const excuses = {
    'a template that exists': view('app:templates/home.mako'),
    'a package that is not installed': view('other:gone.mako'),
    "another engine's template": view('app:gone.jinja2'),
    'an unknown root': `${lookup("'app/templates', theme()")}lookup.get_template('gone.mako')`,
    'a fallback': `${lookup("'app/templates'")}def f():\n  try: lookup.get_template('gone.mako')\n  except Exception: pass`,
    'a function that we cannot see': `render_somehow('gone.mako')`,
  };
  for (const [name, code] of Object.entries(excuses)) {
    it(`is silent with ${name}`, () => assert.deepEqual(messages(code), []));
  }

  it('can be turned off', () => {
    const off = { 'mako-plim.json': '{"rules": {"missing-view-template": "off"}}' };
    assert.deepEqual(messages(view('app:gone.mako'), off), []);
  });
});
