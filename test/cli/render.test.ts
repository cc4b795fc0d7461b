import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

type Files = Parameters<typeof temporaryFolder>[0];

function run(line: string, files: Files = {}, input?: string) {
  const cwd = temporaryFolder(files);
  const result = runCli(line.split(' '), { cwd, input });
  return { ...result, read: (name: string) => fs.readFileSync(join(cwd, name), 'latin1') };
}

function assertPrints(line: string, files: Files, expected: string, input?: string): void {
  const { status, stdout, stderr } = run(line, files, input);
  assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: expected, stderr: '' });
}

function refuses(line: string, files: Files, status: number, message: RegExp): void {
  it(`exits with ${status} for: ${line}`, () => {
    const result = run(line, files);
    assert.match(result.stderr, message);
    assert.deepEqual([result.status, result.stdout], [status, '']);
  });
}

describe('mako-plim render', () => {
  it('lays --context files, a scenario and --var over each other', () => {
    const files = {
      'a.mako': '${user.name} ${user["role"]} ${n} ${word}',
      'one.yaml': 'user: {name: Ada, role: guest}\n$scenarios:\n  Admin: {user: {role: admin}}',
      'two.py': Buffer.from('# coding: latin-1\nn = "é" * 2\nword = "file"', 'latin1'),
    };
    const line = 'render a.mako --context one.yaml --context two.py --scenario Admin --var word=x';
    assertPrints(line, files, 'Ada admin éé x');
  });

  for (const command of ['render', 'compile']) {
    it(`says in ${command} that it left out a line of custom syntax`, () => {
      const files = { 'mako-plim.json': '{"customSyntax": ["@"]}', 'a.plim': 'p a\n@ link\n' };
      const { stdout, stderr } = run(`${command} a.plim`, files);
      assert.equal(stdout, '<p>a</p>');
      assert.match(stderr, /^a\.plim:2: left out a line of custom syntax/);
    });
  }

  it('does not write over the template under another name', () => {
    const cwd = temporaryFolder({ 'a.mako': '${1}' });
    fs.linkSync(join(cwd, 'a.mako'), join(cwd, 'a.html'));
    const { stderr } = runCli(['render', 'a.mako', '--output-file', 'a.html'], { cwd });
    assert.match(stderr, /would overwrite the template/);
    assert.equal(fs.readFileSync(join(cwd, 'a.mako'), 'utf8'), '${1}');
  });

  it('reads --context from standard input', () => {
    assertPrints('render a.mako --context -', { 'a.mako': '${n}' }, '1.0', '{"n": 1.0}');
  });

  it('renders one def, with arguments from the variables', () => {
    const files = { 'a.plim': 'p page\n-def hi(who)\n  b = who' };
    assertPrints('render a.plim --def hi --var who=Ada', files, '\n<b>Ada</b>');
  });

  it("uses the preview's data with --placeholders, and not without", () => {
    const files = { 'a.mako': '${context.get("a")} ', 'a.mako.preview.json': '{"a": 1}' };
    assertPrints('render a.mako --placeholders', files, '1 ');
    assertPrints('render a.mako', files, 'None ');
  });

  it('lists what failed under --placeholders, and prints the rest', () => {
    const { status, stdout, stderr } = run(
      'render --placeholders',
      {},
      '${user.name} ${1 / 0} end',
    );
    assert.match(stdout, /user\.name.*ZeroDivisionError.* end$/);
    assert.match(stderr, /^<stdin>:1:\d+: ZeroDivisionError: division by zero\n$/);
    assert.equal(status, 0);
  });

  it('honours outputEncoding and encodingErrors', () => {
    const { bytes } = run('render a.mako', {
      'a.mako': 'é€',
      'mako-plim.json': '{"outputEncoding": "latin-1", "encodingErrors": "xmlcharrefreplace"}',
    });
    assert.equal(bytes.toString('latin1'), 'é&#8364;');
  });

  it('keeps what print writes out of the output', () => {
    const { stdout, stderr } = run('render', {}, '<% print("aside") %>page');
    assert.deepEqual([stdout, stderr], ['page', 'aside\n']);
  });

  it('shows the calls that led to an error, and leaves the output file alone', () => {
    const { status, stderr, read } = run('render page.mako --output-file out', {
      'page.mako': '<%inherit file="layout.mako"/>\n<p>${1 / 0}</p>',
      'layout.mako': '<main>${next.body()}</main>',
      out: 'the last good page',
    });
    assert.deepEqual(stderr.replace(/(:\d+):\d+/g, '$1').split('\n'), [
      'page.mako:2: ZeroDivisionError: division by zero',
      '  at page.mako:2, in body',
      '    <p>${1 / 0}</p>',
      '  at layout.mako:1, in body',
      '    <main>${next.body()}</main>',
      '',
    ]);
    assert.deepEqual([status, read('out')], [1, 'the last good page']);
  });

  it('writes no escape sequence of a template to the terminal', () => {
    const { stderr } = run('render', {}, '<% raise ValueError("\x1b[2J") %>');
    assert.match(stderr, /ValueError: \ufffd\[2J/);
    assert.ok(!stderr.includes('\x1b'));
  });

  const page = { 'a.mako': 'é' };
  const loop = { 'loop.mako': '% while True:\n% endwhile' };
  refuses('render bad.mako', { 'bad.mako': '\n% if x:' }, 1, /^bad\.mako:2:\d+: SyntaxException/);
  refuses('render loop.mako --time-limit 0.5', loop, 1, /TimeLimit[^]*--time-limit/);
  refuses('render a.mako --output-encoding ascii', page, 1, /UnicodeEncodeError/);
  refuses('render gone.mako', {}, 2, /cannot read gone\.mako: no such file/);
  refuses('render a.mako --context d.json', { ...page, 'd.json': '{\n,' }, 2, /^d\.json:2:1: Data/);
  refuses(
    'render ./a.mako',
    { ...page, 'mako-plim.json': '{"engine": 1}' },
    2,
    /^mako-plim\.json:1:/,
  );
  refuses('render a.mako --scenario Gone', page, 2, /no scenario "Gone"/);
  refuses('render a.mako --template-dir gone', page, 2, /gone is not a folder/);
  refuses('render a.mako --output-file ./a.mako', page, 2, /would overwrite the template/);
  refuses('render a.mako --output-encoding klingon', page, 2, /an encoding that Python knows/);
  refuses('render a.mako --engine steam', page, 2, /builtin, project/);
  refuses('render a.mako --python ./gone', page, 2, /was not found\. Install Python 3\.8/);
});

describe('mako-plim compile', () => {
  it('compiles Plim with its blocks', () => {
    const { stdout } = run('compile a.plim', { 'a.plim': 'p = x\n-md\n  *hi*' });
    assert.match(stdout, /^<p>\$\{x\}<\/p><p><em>hi<\/em><\/p>\s*$/);
  });

  it('takes the language from the configuration', () => {
    const files = { 'a.html': 'p = x', 'mako-plim.json': '{"plim": ["*.html"]}' };
    assertPrints('compile a.html', files, '<p>${x}</p>');
  });

  it('leaves Mako as it is', () => {
    const { status, stdout } = run('compile a.html', { 'a.html': 'p = x\r\n' });
    assert.deepEqual([status, stdout], [0, 'p = x\r\n']);
  });

  it("keeps the template's code in the Python", () => {
    const { stdout } = run('compile a.plim --to python', { 'a.plim': 'p = price * 2' });
    assert.match(stdout, /^def render_body\([^]*price \* 2/m);
  });

  const page = { 'a.plim': 'p = chr(0x20ac)' };
  refuses('compile bad.plim', { 'bad.plim': 'p\n  ?' }, 1, /^bad\.plim:2:3: /);
  refuses('compile bad.mako --to python', { 'bad.mako': '${1 +}' }, 1, /^bad\.mako:1:/);
  refuses('compile a.plim -H -e ascii -o out', page, 2, /characters that ascii cannot hold/);
  refuses('compile a.plim -H --to python', page, 2, /cannot be used with/);
  refuses('compile a.plim -p my_module', page, 2, /module:name/);
  refuses('compile .', page, 2, /cannot read \./);
});
