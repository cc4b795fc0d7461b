import assert from 'node:assert/strict';
import { path, Site } from './site';

describe('which files are templates', () => {
  const cases: [string, string, boolean][] = [
    ['a.html', '<%inherit file="base.html"/>', true],
    ['a.sv.tpl', '% for r in regs:\nwire ${r};\n% endfor\n', true],
    ['a.madeup', '<% x = 1 %>${x}', true],
    ['a.tmpl', '<%def name="f()">{% raw %}{% endraw %}</%def>', true],
    ['templates/a.css', '%if dark:\n%endif\n', true],
    ['a.tmpl', '{% extends "base.tmpl" %}${price}', false],
    ['a.html', '<% if x %><%= x %><% end %>${y}', false],
    ['a.myt', '<%args>\nrows\n</%args>\n% for row in rows:\n', false],
    ['a.html', '<script>`${x}`</script>', false],
    ['a.tpl', '% for example, in short:\n', false],
    ['guide.md', '```\n<%inherit file="base.html"/>\n```', false],
    ['templates/README.md', '<%inherit file="base.html"/>', false],
    ['README.txt', '<%inherit file="base.html"/>', false],
    ['templates/test.py', 'page = """<%inherit file="base.html"/>"""', false],
    ['a.madeup', '\0\0\0\0<%inherit file="base.html"/>', false],
  ];
  for (const [name, text, isTemplate] of cases) {
    it(`${name} with ${JSON.stringify(text)} is ${isTemplate ? 'one' : 'none'}`, () => {
      assert.deepEqual(new Site({ [name]: text }).templates(), isTemplate ? [name] : []);
    });
  }

  it("does not take a project's own name for that of a folder of templates", () => {
    const files = { '/mako/setup.py': '', '/mako/doc/syntax.rst': '<%inherit file="base.html"/>' };
    assert.deepEqual(new Site(files, { folders: ['/mako'] }).templates(), []);
  });

  it('judges a file without tags by its neighbours', () => {
    const site = new Site({
      'templates/base.html': '<%block name="a"/>',
      'templates/parts/footer.html': '<footer/>',
      'templates/app.js': '`${x}`',
      'mixed/templates/a.html': '<%block name="a"/>',
      'mixed/templates/b.html': '{% block a %}{% endblock %}',
      'mixed/templates/c.html': '<p>${name}</p>',
      'mixed/templates/d.html': '<p>{{ name }}</p>',
      'mixed/templates/e.html': '<p>Either</p>',
    });
    assert.deepEqual(site.templates(), [
      'mixed/templates/a.html',
      'mixed/templates/c.html',
      'templates/base.html',
      'templates/parts/footer.html',
    ]);
  });

  it('adds and excludes by globs, which count from the configuration file', () => {
    const site = new Site({
      'web/mako-plim.json':
        '{"mako": ["./a/*.x", "!a/no.x"], "plim": ["**/*.html"], "exclude": ["old"]}',
      'web/a/yes.x': '',
      'web/a/no.x': '',
      'web/b/c.html': '',
      'web/old/d.mako': '',
      'e.html': '',
    });
    assert.deepEqual(site.templates(), ['web/a/yes.x', 'web/b/c.html (plim)']);
    assert(site.project.isExcluded(path('web/old/d.mako')));
  });

  it('takes a file that the editor opened as Mako for that, while it is open', () => {
    const site = new Site({ 'a.conf': '' });
    site.project.open(path('a.conf'), '', 'mako');
    assert.deepEqual(site.templates(), ['a.conf']);
    site.project.close(path('a.conf'));
    assert.deepEqual(site.templates(), []);
  });

  it('tells the host language from the name', () => {
    const names = [
      'a.mako',
      'a.py.mako',
      'a.MD.mako',
      'a.xml.tpl',
      'a.sv.tpl',
      'a.txt',
      'Makefile.tpl',
    ];
    assert.deepEqual(
      names.map((name) => new Site({}).project.hostLanguageOf(path(name))),
      ['html', 'python', 'markdown', 'xml', 'systemverilog', 'text', 'text'],
    );
  });
});
