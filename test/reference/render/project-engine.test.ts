import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { ConfigurationOptions } from '../../../server/src/project/configuration/keys';
import { referencePython, runPython } from '../../support/reference';
import { RenderedProject } from '../../support/rendering';
import { LINK_PARSER } from './link-parser';

type Files = Record<string, string | Buffer>;

const CUSTOM = { preprocessor: 'my_module:custom_preprocessor' };

function projectOf(
  files: Files,
  settings: ConfigurationOptions = {},
  timeLimitMs?: number,
): RenderedProject {
  const all = { engine: 'project', python: referencePython(), ...settings } as const;
  return new RenderedProject({ ...files, 'my_module.py': LINK_PARSER }, all, timeLimitMs);
}

/** Renders the first file. `expected` is the error's type, then its place. */
function fails(
  behaviour: string,
  files: Files,
  expected: string,
  settings?: ConfigurationOptions,
): void {
  it(behaviour, async () => {
    const app = projectOf(files, settings);
    const { error } = await app.render(Object.keys(files)[0] ?? '');
    assert.equal(`${error?.type} ${app.describe(error)}`, expected, error?.message);
  });
}

describe('the project engine', () => {
  it('renders unsaved buffers, across both languages', async () => {
    const app = projectOf({ 'page.plim': 'p saved', 'base.mako': 'saved' });
    app.project.open(app.path('page.plim'), '-inherit base.mako\np = user.name');
    app.project.open(app.path('base.mako'), '[${next.body()}]');
    app.project.open(app.path('page.plim.preview.yaml'), 'user: {name: Ada}');
    assert.equal((await app.render('page.plim')).output, '[<p>Ada</p>]');
  });

  it('skips front matter', async () => {
    const app = projectOf({ 'page.plim': 'tags:\n- new\n===\np Hello' });
    assert.equal((await app.render('page.plim')).output, '<p>Hello</p>');
  });

  it('runs a custom Plim parser', async () => {
    const app = projectOf({ 'page.plim': 'li: http://host/x > Title' }, CUSTOM);
    const link = '<li><a href="http://host/x">Title</a></li>';
    assert.equal((await app.render('page.plim')).output, link);
    assert.deepEqual(await app.renderer.compile({ entry: app.path('page.plim') }, 'mako'), {
      text: link,
    });
  });

  it('lets missing variables and arguments stand in for themselves', async () => {
    const page = '<%page args="a"/>${a} ${b.c()} ${_("Hi")}';
    const app = projectOf({ 'a.mako': page }, { strictUndefined: true });
    assert.match(
      (await app.render('a.mako', { placeholders: true })).output ?? '',
      /a.* .*b\.c.* Hi$/,
    );
  });

  it("does not hide a module of the project that has the name of one of the bridge's", async () => {
    const page = '<%! import preview, limits %>${preview.x}${limits.x}';
    const app = projectOf({ 'a.mako': page, 'preview.py': 'x = 1', 'limits.py': 'x = 2' });
    assert.equal((await app.render('a.mako')).output, '12');
  });

  it('renders one def, or says that there is none', async () => {
    const app = projectOf({ 'a.mako': 'page<%def name="hi(who)">Hi ${who}</%def>' });
    const variables = { who: 'Ada' };
    assert.equal((await app.render('a.mako', { def: 'hi', variables })).output, 'Hi Ada');
    const { error } = await app.render('a.mako', { def: 'bye' });
    assert.match(error?.message ?? '', /no top-level def or block named 'bye'/);
  });

  it('names the variable that is undefined', async () => {
    const { error } = await projectOf({ 'a.mako': '${other or 1} ${price.net}' }).render('a.mako');
    assert.match(error?.message ?? '', /'price' is undefined/);
  });

  it('gives the calls that led to an error, down into modules', async () => {
    const app = projectOf({
      'page.mako': '<%inherit file="base.mako"/><%! import tools %>\n${tools.fail()}',
      'base.mako': '\n\n${next.body()}',
      'tools.py': 'def fail():\n    raise KeyError(1)',
    });
    const { error } = await app.render('page.mako');
    assert.equal(app.describe(error), 'page.mako:2 ${tools.fail()}');
    assert.deepEqual(
      error?.traceback?.map((frame) => app.describe(frame)),
      ['base.mako:3 ${next.body()}', 'page.mako:2 ${tools.fail()}', 'tools.py:2 raise KeyError(1)'],
    );
  });
});

describe('the project engine places an error', () => {
  fails(
    'on its expression',
    { 'a.mako': '😀\r\n${1} 😀 ${1/0}' },
    'ZeroDivisionError a.mako:2 ${1/0}',
  );
  fails(
    'on its line of code',
    { 'a.mako': '<%\n  a = 1\n  b = a / 0\n%>' },
    'ZeroDivisionError a.mako:3 b = a / 0',
  );
  fails(
    'on its control line',
    { 'a.mako': '\n  % for x in 1:\n% endfor' },
    'TypeError a.mako:2 for x in 1:',
  );
  fails(
    'on a missing include',
    { 'a.mako': '\n<%include file="b"/>' },
    'TemplateLookupException a.mako:2 <%include file="b"/>',
  );
  fails(
    'on a missing parent',
    { 'a.mako': '\n<%inherit file="b"/>' },
    'TemplateLookupException a.mako:2 <%inherit file="b"/>',
  );
  fails(
    'where a strictly undefined name is used',
    { 'a.mako': '\n${x}' },
    'NameError a.mako:2 ${x}',
    { strictUndefined: true },
  );
  fails(
    'in an included template that Mako refuses',
    { 'a.mako': '<%include file="b"/>', b: '\n<%nope/>' },
    'CompileException b:2 nope',
  );
  fails(
    'in Plim',
    { 'a.plim': 'ul\n  li = 1\n  li = 1/0\n  li' },
    'ZeroDivisionError a.plim:3 = 1/0',
  );
  fails(
    'below front matter',
    { 'a.plim': 'a: b\n===\nul\n  ?' },
    'ParserNotFound a.plim:4 ?',
    CUSTOM,
  );
  fails(
    'in code below front matter',
    { 'a.plim': 'a: b\n===\np = 1/0' },
    'ZeroDivisionError a.plim:3 = 1/0',
  );
  fails(
    'on a line that Plim refuses',
    { 'a.plim': 'ul\n  li\n  ?' },
    'ParserNotFound a.plim:3 ?',
    CUSTOM,
  );
  fails(
    'in Plim, after a line of a custom parser',
    { 'a.plim': '-for n in 1, 0\n  li: http://host/x > Title\n  li = 1/n' },
    'ZeroDivisionError a.plim:3 = 1/n',
    CUSTOM,
  );
  fails(
    'in a line of a custom parser',
    { 'a.plim': 'p\nhttp://host/x > ${1/0}' },
    'ZeroDivisionError a.plim:2 1/0',
    { ...CUSTOM, customSyntax: ['http://'] },
  );
  fails(
    'in a Python data file',
    { 'a.mako': '', 'a.mako.preview.py': 'a = 1\nb = a / 0' },
    'ZeroDivisionError a.mako.preview.py:2 b = a / 0',
  );
  fails(
    'on bytes that are not UTF-8',
    { 'a.mako': Buffer.from('\né', 'latin1') },
    'CompileException a.mako:2 \ufffd',
  );
});

describe('the project engine says what is missing', () => {
  it('finds a .venv, and says how to install Mako in it', async () => {
    const app = projectOf({ 'templates/a.mako': '' }, { python: undefined });
    runPython(['-m', 'venv', '--without-pip', join(app.folder, '.venv')]);
    const { error } = await app.render('templates/a.mako');
    assert.equal(error?.type, 'EngineUnavailable');
    assert.match(error.message, /\.venv\S*python\S* -m pip install Mako/);

    const chosen = await app.render('templates/a.mako', { interpreter: referencePython() });
    assert.equal(chosen.output, '', "the editor's choice wins over a .venv");
  });

  const cases = [
    [{ python: 'no-such-python' }, /no-such-python was not found\. Install Python 3\.8/],
    [{ python: process.execPath }, /ended at once/],
    [{ preprocessor: 'gone:f' }, /module "gone" was not found/],
    [{ preprocessor: 'my_module:gone' }, /has no function "gone"/],
  ] as const;
  for (const [settings, message] of cases) {
    it(`for ${message.source}`, async () => {
      const { error } = await projectOf({ 'a.plim': 'p' }, settings).render('a.plim');
      assert.equal(error?.type, 'EngineUnavailable');
      assert.match(error.message, message);
    });
  }
});

describe('the project engine survives', () => {
  it('an endless loop, and says where it was', async () => {
    const app = projectOf({ 'a.mako': '\n<% while True: pass %>' }, {}, 3000);
    const { error } = await app.render('a.mako');
    assert.equal(`${error?.type} ${app.describe(error)}`, 'TimeLimit a.mako:2 while True: pass');
  });

  it('an endless loop in C', async () => {
    const app = projectOf({ 'a.mako': '${sum(range(10**18))}' }, {}, 500);
    assert.equal((await app.render('a.mako')).error?.type, 'TimeLimit');
  });

  it('print and input', async () => {
    const page = '<% import os, sys; print("é"); os.write(1, b"raw") %>[${sys.stdin.read()}]';
    const { output, printed } = await projectOf({ 'a.mako': page }).render('a.mako');
    assert.deepEqual([output, printed.replace('\r', '')], ['[]', 'é\nraw']);
  });

  const flood = '% while True:\n${"x" * 2**20}\n% endwhile';
  fails('endless output', { 'a.mako': flood }, 'OutputLimit a.mako:2 ${"x" * 2**20}');
  fails(
    'sys.exit',
    { 'a.mako': '<% raise SystemExit(3) %>' },
    'SystemExit a.mako:1 raise SystemExit(3)',
  );
  fails('a crash', { 'a.mako': '<% import os; os._exit(3) %>' }, 'EngineError nowhere');
  it('memory that keeps growing', async () => {
    const page = '<% held = [b"x" * 2**24 for _ in range(200)] %>';
    const { error } = await projectOf({ 'a.mako': page }, {}, 60_000).render('a.mako');
    assert.equal(error?.type, 'MemoryError');
  });
  if (process.platform === 'linux') {
    fails(
      'a huge allocation',
      { 'a.mako': '${bytes(2**32)[:1]}' },
      'MemoryError a.mako:1 ${bytes(2**32)[:1]}',
    );
  }
});
