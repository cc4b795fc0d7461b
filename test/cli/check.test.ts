import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/paths';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

function project(files: Record<string, string | Buffer>) {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, name)), { recursive: true });
    fs.writeFileSync(join(cwd, name), content);
  }
  const check = (args: string[] = [], env = {}) =>
    runCli(['check', ...args], { cwd, env: { NO_COLOR: '', FORCE_COLOR: '', ...env } });
  const list = (...args: string[]) =>
    (JSON.parse(check([...args, '--format', 'json']).stdout) as Record<string, string>[]).map(
      ({ file, line, code }) => `${file}:${line} ${code}`,
    );
  return { cwd, check, list };
}

const BROKEN = 'a\n\té ${loop.index}\n';
const OUTSIDE = '"loop" exists only inside a "for" control line. Move this into one.';
const latin1 = (text: string) => Buffer.from(text, 'latin1');

describe('mako-plim check', () => {
  it('prints code frames and a summary', () => {
    const { stdout, status } = project({ 'a.mako': BROKEN, 'b.plim': 'p\n' }).check();
    assert.deepEqual(stdout.split('\n'), [
      `a.mako:2:6: error: ${OUTSIDE} [loop-outside-for]`,
      '     2 |     é ${loop.index}',
      '       |         ^^^^',
      '',
      'Checked 2 templates: 1 error.',
      '',
    ]);
    assert.equal(status, 1);
  });

  it('uses colour only if asked to, and never passes on an escape sequence', () => {
    const { check } = project({ 'a.mako': '\x1b[2J${loop.index}' });
    assert(check([], { FORCE_COLOR: '1' }).stdout.includes('\x1b[1;31merror'));
    assert(!check([], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout.includes('\x1b'));
  });

  it('reports the same with any number of threads', () => {
    const pages = Array.from({ length: 600 }, (_, number): [string, string] => [
      `part${number % 3}/page${number}.mako`,
      `<%inherit file="../base.mako"/><%def name="title()">\${${number % 100 ? 'page' : 'loop'}.index}</%def>`,
    ]);
    const { check, list } = project({
      ...Object.fromEntries(pages),
      'base.mako': '${self.title()} ${self.titel()} ${next.body()}',
      'old/page.mako': BROKEN,
      'mako-plim.json': '{ "exclude": ["old"] }',
    });
    const alone = check(['--jobs', '1']);
    assert.match(alone.stdout, /Checked 601 templates: 6 errors, 1 warning/);
    for (const jobs of [[], ['--jobs', '2'], ['--jobs', '3']]) assert.deepEqual(check(jobs), alone);
    assert.deepEqual(list('base.mako', 'old/page.mako', '--jobs', '2'), [
      'base.mako:1 missing-def',
      'old/page.mako:2 loop-outside-for',
    ]);
  });

  it('refuses a number of threads that makes no sense', () => {
    for (const jobs of ['0', '1.5', 'many', '1000']) {
      const { stderr, status } = project({}).check(['--jobs', jobs]);
      assert.match(stderr, /whole number from 1 to 16/);
      assert.equal(status, 2);
    }
  });

  it('passes with warnings', () => {
    const { stdout, status } = project({ 'a.mako': '${xrange(1)}' }).check();
    assert.match(stdout, /1 warning\. --fix would fix 1\./);
    assert.equal(status, 0);
  });

  it('takes folders, and files whatever their extension, once each', () => {
    const { list } = project({
      'a/x.mako': BROKEN,
      'a/old/y.mako': BROKEN,
      'b/z.mako': BROKEN,
      'mail é.txt': BROKEN,
      'mako-plim.json': '{"exclude": ["a/old/**"]}',
    });
    assert.deepEqual(list('a', 'mail é.txt', 'a/x.mako'), [
      'a/x.mako:2 loop-outside-for',
      'mail é.txt:2 loop-outside-for',
    ]);
  });

  it('sees the children of a template that is checked alone', () => {
    const { list } = project({
      'base.mako': '${next.body()}',
      'page.mako': '<%inherit file="base.mako"/>',
      'lone.mako': '${next.body()}',
    });
    assert.deepEqual(list('base.mako', 'lone.mako'), ['lone.mako:1 no-child']);
  });

  it('exits with 2 for a path that is not there, and checks the rest', () => {
    const { stdout, stderr, status } = project({ 'a.mako': BROKEN }).check(['a.mako', 'b.mako']);
    assert.match(stdout, /1 error/);
    assert.match(stderr, /cannot read b\.mako: no such file/);
    assert.equal(status, 2);
  });

  it('exits with 2 for a fault in the configuration, and shows where it is', () => {
    const { stdout, status } = project({
      'a.mako': '',
      'mako-plim.json': '{\n"rules": {"pyton2": "off"}}',
    }).check();
    assert.match(stdout, /^mako-plim\.json:2:\d+: error: .*python2.*\[configuration\]/);
    assert.equal(status, 2);
  });

  it('explains itself', () => {
    const { check } = project({});
    assert.match(check(['--help']).stdout, /--format.*sarif[^]*--fix[^]*Exit status/s);
    assert.match(check().stdout, /Found no templates/);
    assert.equal(check(['--format', 'xml']).status, 2);
  });

  it('gives one diagnostic for a file that Mako cannot decode, and none for one that it can', () => {
    const { list } = project({
      'bom.mako': '\ufeff% if a:\r\né\r\n% endif',
      'declared.mako': latin1('## coding: latin-1\n${"é"}'),
      'set/a.mako': latin1('é'),
      'set/mako-plim.json': Buffer.from('\ufeff{"inputEncoding": "latin-1"}', 'utf16le'),
      'contradicted.mako': '\ufeff## coding: latin-1\n${1 +}',
      'undeclared.mako': latin1('${1 +}\né'),
      'wide.mako': Buffer.from('\ufeff${1 +}', 'utf16le'),
    });
    assert.deepEqual(list(), [
      'contradicted.mako:1 encoding',
      'undeclared.mako:2 encoding',
      'wide.mako:1 encoding',
    ]);
  });
});

describe('mako-plim check --format', () => {
  const print = (format: string, files = { 'a b,é.mako': BROKEN } as Record<string, string>) =>
    project(files).check(['--format', format]).stdout;

  it('json counts from 1', () => {
    assert.deepEqual(JSON.parse(print('json')), [
      {
        file: 'a b,é.mako',
        line: 2,
        column: 6,
        endLine: 2,
        endColumn: 10,
        severity: 'error',
        code: 'loop-outside-for',
        message: OUTSIDE,
      },
    ]);
    assert.deepEqual(JSON.parse(print('json', {})), []);
  });

  it('github escapes what would end a property or start a command', () => {
    assert.equal(
      print('github', { 'a,b.mako': '<%include file="1%\n::x"/>' }).split(' Create')[0],
      '::error file=a%2Cb.mako,line=1,endLine=2,title=missing-template::There is no template "1%25%0A::x".',
    );
  });

  it('sarif describes the rules, and has URIs for files', () => {
    const { version, runs } = JSON.parse(print('sarif'));
    assert.equal(version, '2.1.0');
    assert(runs[0].tool.driver.rules.some(({ id }: { id: string }) => id === 'loop-outside-for'));
    const physicalLocation = {
      artifactLocation: { uri: 'a%20b%2C%C3%A9.mako', uriBaseId: '%SRCROOT%' },
      region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 10 },
    };
    assert.deepEqual(runs[0].results, [
      {
        ruleId: 'loop-outside-for',
        level: 'error',
        message: { text: OUTSIDE },
        locations: [{ physicalLocation }],
      },
    ]);
  });
});

describe('mako-plim check --fix', () => {
  it('keeps the encoding, the mark and the line ends, and fixes what a fix uncovers', () => {
    const saved = (code: string) => ({
      'a.mako': latin1(`## coding: latin-1\r\né\r\n${code}`),
      'b.mako': Buffer.from(`\ufeffé\r\n${code}`),
    });
    const { cwd, check } = project(saved('% if xrange(1)\r\n% endif\r\n<% # note %>\r\n'));
    const { stdout, status } = check(['--fix']);
    for (const [name, bytes] of Object.entries(
      saved('% if range(1):\r\n% endif\r\n<% # note \r\n%>\r\n'),
    )) {
      assert.equal(fs.readFileSync(join(cwd, name), 'latin1'), bytes.toString('latin1'));
    }
    assert.deepEqual(fs.readdirSync(cwd), ['a.mako', 'b.mako']);
    assert.match(stdout, /no problems\. Fixed 6 problems/);
    assert.equal(status, 0);
  });

  it('leaves alone what it cannot be sure of, or cannot decode', () => {
    const files = { 'a.mako': latin1('é ${xrange(1)}'), 'b.mako': latin1('${1 | trmi}') };
    const { cwd, check } = project(files);
    assert.equal(check(['--fix']).status, 1);
    for (const [name, bytes] of Object.entries(files))
      assert.deepEqual(fs.readFileSync(join(cwd, name)), bytes);
  });

  it('makes no edit that would hide a mistake, or make one', () => {
    const files = {
      'jinja.mako': '% set a = 1\n% include "b.mako"\n% print(a)\n',
      'import.mako': '<%namespace file="ui.mako" import="crad"/>${crad()}',
      'ui.mako': '<%def name="card()"/>',
      'range.mako': '<% range = 2 %>${xrange(range)}',
      'coding.plim': '## coding: latin-1\n',
    };
    const { cwd, check } = project(files);
    assert.match(check(['--fix']).stdout, /4 errors and 2 warnings|4 errors, 2 warnings/);
    for (const [name, text] of Object.entries(files))
      assert.equal(fs.readFileSync(join(cwd, name), 'utf8'), text);
  });

  if (process.platform === 'win32') return;

  it('keeps the mode, and a link stays a link', () => {
    const { cwd, check } = project({ 'real.mako': '${xrange(1)}' });
    fs.chmodSync(join(cwd, 'real.mako'), 0o750);
    fs.symlinkSync('real.mako', join(cwd, 'link.mako'));
    assert.equal(check(['--fix']).status, 0);
    assert(fs.lstatSync(join(cwd, 'link.mako')).isSymbolicLink());
    assert.equal(fs.statSync(join(cwd, 'real.mako')).mode & 0o777, 0o750);
    assert.equal(fs.readFileSync(join(cwd, 'real.mako'), 'utf8'), '${range(1)}');
  });

  it('writes into the same file, which so keeps its owner, ACLs and extended attributes', () => {
    const { cwd, check } = project({ 'a.mako': '${xrange(1)}' });
    const reader = fs.openSync(join(cwd, 'a.mako'), 'r');
    check(['--fix']);
    assert.equal(fs.readFileSync(reader, 'utf8'), '${range(1)}');
    fs.closeSync(reader);
  });

  it('declines a file that a link leads out of the project to, and says so', () => {
    const outside = ['other/a.txt', 'other/b.txt', 'other/shared/c.mako'];
    const { cwd } = project({
      'app/mako-plim.json': '{}',
      'other/shared/mako-plim.json': '{}',
      ...Object.fromEntries(outside.map((name) => [name, '${xrange(1)}'])),
    });
    const app = join(cwd, 'app');
    fs.symlinkSync('../other/a.txt', join(app, 'a.mako'));
    fs.linkSync(join(cwd, 'other/b.txt'), join(app, 'b.mako'));
    fs.symlinkSync('../other/shared', join(app, 'shared'));
    for (const names of [
      [],
      ['a.mako', 'b.mako', 'shared'],
      ['a.mako', 'b.mako', 'shared/c.mako'],
    ]) {
      const { stdout, stderr, status } = runCli(['check', '--fix', ...names], { cwd: app });
      assert.match(stderr, /did not fix a\.mako: the file itself is outside the project/);
      assert.match(stderr, /did not fix b\.mako: it has other hard links/);
      assert.doesNotMatch(stdout, /--fix would/);
      assert.equal(status, 0);
      for (const name of outside)
        assert.equal(fs.readFileSync(join(cwd, name), 'utf8'), '${xrange(1)}');
    }
    runCli(['check', '--fix', '../other/a.txt'], { cwd: app });
    assert.equal(fs.readFileSync(join(cwd, 'other/a.txt'), 'utf8'), '${range(1)}');
  });

  it('puts the old text back when the new one does not fit', () => {
    // The limit on a file's size is two blocks of 512 bytes, and the fix adds one byte.
    const text = '% if a\n% endif\n'.padEnd(1024, 'x');
    const { cwd } = project({ 'a.mako': text });
    const command = [process.execPath, join(root, 'bin/mako-plim.js'), 'check', '--fix'];
    const limited = ['-c', 'ulimit -f 2 && exec "$@"', 'sh', ...command];
    const env = { ...process.env, POSIXLY_CORRECT: '1' };
    const { stderr, status } = spawnSync('sh', limited, { cwd, env, encoding: 'utf8' });
    assert.match(stderr, /cannot fix a\.mako: file too large/);
    assert.equal(status, 2);
    assert.equal(fs.readFileSync(join(cwd, 'a.mako'), 'utf8'), text);
  });
});
