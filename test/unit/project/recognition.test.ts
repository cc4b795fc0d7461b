import assert from 'node:assert/strict';
import { path, Site } from '../../support/site';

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

describe('a .mak file', () => {
  const MAKEFILES = {
    'a pattern rule': '## Objects\nCC = gcc\n%.o: %.c\n\t${CC} -c $<\n',
    'a pattern rule without a recipe': '%.o: %.c\n',
    'a pattern that starts like a control line': '%endian.o: %endian.c\n',
    'variables alone': '## Flags\nCFLAGS += ${EXTRA} \\\n  -O2 \\\n  -g\n',
    'one rule': 'all: ${OBJECTS}\r\n\t${CC} -o app ${OBJECTS}\r\n',
    'dependencies alone': 'main.o: main.c ${HEADERS}\n',
    conditions: 'ifdef DEBUG\ninclude ${TOP}/debug.mak\nendif\n',
    'a macro that prints HTML': 'define PAGE\n<html>\n<p>${TITLE}</p>\n</html>\nendef\n',
    'a recipe that quotes Mako': 'a.mako:\n\techo \'<%inherit file="b.mako"/>\' > $@\n',
    "Microsoft's dialect": '!IF "$(CFG)" == ""\nCFG=Debug\n!ENDIF\nall: a.exe\n  link a\n',
  };
  for (const [what, text] of Object.entries(MAKEFILES)) {
    it(`with ${what} is a Makefile, wherever it lies`, () => {
      const bytes = Buffer.from(text);
      const site = new Site({
        'mako-plim.json': '{"directories": [".", "templates"]}',
        'build.py': 'import mako, subprocess\nsubprocess.run(["make", "-f", "rules.mak"])',
        'page.mak': '<%inherit file="base.mak"/>',
        'rules.mak': bytes,
        'templates/page.mak': '<%inherit file="base.mak"/>',
        'templates/rules.mak': bytes,
        'templates/rules.mk': bytes,
      });
      assert.deepEqual(site.templates(), ['page.mak', 'templates/page.mak']);
    });
  }

  const cases: [string, string, boolean][] = [
    ['a.mak', '<%inherit file="local:templates.master"/>', true],
    ['a.mak', '<p>Plain</p>', true],
    ['a.mak', '<%!\n  wide = True\n  dark = False\n  size = 3\n%>', true],
    ['a.mak', '[database]\nhost = ${host}\nport = ${port}\n', true],
    ['a.mak', 'Hello ${name}', true],
    ['a.mak', '<script>\nx = 1;\n$(start);\n</script>\n<p>${x}</p>', true],
    ['a.mak', 'CC = gcc\n% for name in names:\n${name}.o: ${name}.c\n% endfor\n', true],
    ['templates/a.mak', 'Subject: ${subject}\nTo: ${address}\n', true],
    ['templates/a.mak', 'Thanks!', true],
    ['templates/a.mak', '', true],
    ['a.mak', '', false],
    ['a.mak', '## Nothing to build here\n', false],
    ['a.mak', 'all: ${PROGRAMS}\n', false],
    ['a.mak', 'FORM1.FRM\nMODULE1.BAS\nGRID.VBX\nProjWinSize=152,402\n', false],
  ];
  for (const [name, text, isTemplate] of cases) {
    it(`${name} with ${JSON.stringify(text)} is ${isTemplate ? 'a' : 'no'} template`, () => {
      assert.deepEqual(new Site({ [name]: text }).templates(), isTemplate ? [name] : []);
    });
  }

  const EVIDENCE = {
    'mako-plim.json': '{"mako": ["*.mak"]}',
    'direct.py': 'from mako.template import Template\nTemplate(filename="rules.mak")',
    'view.py': 'import mako.lookup\nmako.lookup.TemplateLookup(["."]).get_template("rules.mak")',
  };
  for (const [name, text] of Object.entries(EVIDENCE)) {
    it(`that prints a Makefile is a template while ${name} names it`, () => {
      const site = new Site({ 'rules.mak': 'CC = ${compiler}\n', [name]: '' });
      assert.deepEqual(site.templates(), []);
      site.save(name, text);
      assert.deepEqual(site.templates(), ['rules.mak']);
      site.save(name, '');
      assert.deepEqual(site.templates(), []);
    });
  }

  it('that an editor opens as Mako is taken for that, unless it is surely a Makefile', () => {
    const { project } = new Site({});
    const languageWith = (text: string) => {
      project.open(path('a.mak'), text, 'mako');
      return project.languageOf(path('a.mak'));
    };
    assert.equal(languageWith(''), 'mako');
    assert.equal(languageWith('%.o: %.c\n\t${CC} -c $<\n'), undefined);
    assert.equal(languageWith('<p>${name}</p>'), 'mako');
  });
});
