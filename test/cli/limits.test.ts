import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { hostileProjects } from '../support/hostile-templates';
import { temporaryFolder } from '../support/temporary-folder';

/** `runCli` has the cap on time. */
function capped(cwd: string, args: string[], megabytes = 400) {
  return runCli(args, { cwd, env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });
}

function diagnosticsIn(cwd: string): { file: string; code: string; message: string }[] {
  const { stdout, stderr } = capped(cwd, ['check', '--format', 'json']);
  assert.equal(stderr.replace(/^Checked \d+ of .*\n/gm, ''), '');
  return JSON.parse(stdout) as [];
}

const staircase = (steps: number, line: string) =>
  Array.from({ length: steps }, (_, depth) => `${' '.repeat(depth)}${line}\n`).join('');

describe('past a limit, check, compile and render all refuse', () => {
  const cases: [what: string, name: string, text: string, message: RegExp][] = [
    ['a file of 11 MB', 'a.mako', 'a'.repeat(11 * 2 ** 20), /11\.0 MB.* over 10 MB/],
    ['dense Plim', 'a.plim', 'p = a\n'.repeat(1_500_000), /over 500000 lines/],
    ['nested Mako', 'a.mako', '% if a:\n'.repeat(5000) + '% endif\n'.repeat(5000), /than 100 deep/],
    ['nested Plim', 'a.plim', staircase(2000, 'p'), /than 200 levels/],
    ['nested brackets', 'a.mako', `\${${'('.repeat(201)}a${')'.repeat(201)}}`, /too deeply/],
    ['far more brackets', 'a.mako', `\${${'['.repeat(50_000)}${']'.repeat(50_000)}}`, /too deeply/],
    [
      'nested Python',
      'a.mako',
      `<%\n${staircase(2000, 'if a:')}${' '.repeat(2000)}pass\n%>`,
      /too deeply/,
    ],
    ['a chain of members', 'a.mako', `\${a${'.b'.repeat(50_000)}}`, /smaller sub-expressions/],
  ];
  for (const [what, name, text, message] of cases) {
    it(what, () => {
      const cwd = temporaryFolder({ [name]: text });
      const messages = diagnosticsIn(cwd).map((each) => each.message);
      assert.equal(messages.length, 1);
      assert.match(messages[0]!, message);
      for (const args of [['compile', '--to', 'python'], ['render']]) {
        const { status, stdout, stderr } = capped(cwd, [...args, name]);
        assert.match(stderr, message);
        assert.deepEqual([status, stdout], [1, '']);
      }
    });
  }
});

describe('past a limit', () => {
  const cases = {
    'nested calls with defs':
      '<%self:f><%self:f><%def name="g()">'.repeat(30) + '</%def></%self:f></%self:f>'.repeat(30),
    'a chain of filters': `\${a | ${'trim, '.repeat(20_000)}h}`,
  };
  for (const [what, text] of Object.entries(cases)) {
    it(`no Python is generated for ${what}`, () => {
      const cwd = temporaryFolder({ 'a.mako': text });
      for (const args of [['compile', '--to', 'python'], ['render']]) {
        const { status, stderr } = capped(cwd, [...args, 'a.mako'], 1000);
        assert.match(stderr, /^a\.mako:1:1: TemplateTooLarge: This template is too large/);
        assert.equal(status, 1);
      }
    });
  }

  it('a rule reports no more mistakes', () => {
    const cwd = temporaryFolder({ 'a.mako': '${1 +}\n'.repeat(30_000) });
    assert.equal(diagnosticsIn(cwd).length, 500);
  });

  it('check waits for one endless block, and not for each', () => {
    const blocks = Array.from({ length: 100 }, (_, n) => `-scss\n  @while true { $a: ${n}; }\n`);
    const found = diagnosticsIn(temporaryFolder({ 'a.plim': blocks.join('') }));
    assert.equal(found.length, 1);
    assert.match(found[0]!.message, /took more than 2 s/);
  });
});

describe('below the limits', () => {
  it('check gets through templates of every hostile shape', () => {
    const files = hostileProjects(1000).flatMap(({ language, shape, files }) =>
      Object.entries(files).map(([name, text]) => [`${language} ${shape}/${name}`, text] as const),
    );
    const found = diagnosticsIn(temporaryFolder(Object.fromEntries(files)));
    const codesIn = (folder: string) =>
      new Set(
        found.filter(({ file }) => file.startsWith(`${folder}/page`)).map(({ code }) => code),
      );
    assert.ok(codesIn('mako unclosed tags').has('mako-syntax'));
    assert.ok(codesIn('plim unclosed backticks').has('plim-syntax'));
    assert.deepEqual(codesIn('mako many calls'), new Set());
  });

  const prose = 'Some words of prose. '.repeat(40);
  const pages = { mako: `<p>\${name} ${prose}</p>`, plim: `p \${name} ${prose}.\n` };
  for (const [language, paragraph] of Object.entries(pages)) {
    it(`9 MB of ${language} is checked, compiled and rendered`, () => {
      const [name, count] = [`a.${language}`, Math.floor((9 * 2 ** 20) / paragraph.length)];
      const cwd = temporaryFolder({ [name]: paragraph.repeat(count) });
      assert.deepEqual(diagnosticsIn(cwd), []);
      assert.equal(capped(cwd, ['compile', name, '--to', 'python']).status, 0);
      const { stdout } = capped(cwd, ['render', name, '--var', 'name=Ada', '--time-limit', '0']);
      assert.equal(stdout.match(/<p>Ada /g)?.length, count);
    });
  }
});

describe('an unexpected exception in a command', () => {
  it('is called a bug, and does not blame the templates', () => {
    const cwd = temporaryFolder({ 'a.mako': '' });
    fs.writeFileSync(
      join(cwd, 'fault.js'),
      'process.stdout.write = () => { throw Error("Out of ink") }',
    );
    const { status, stderr } = runCli(['check'], {
      cwd,
      env: { NODE_OPTIONS: '--require ./fault.js' },
    });
    assert.match(
      stderr,
      /^error: mako-plim \S+ failed\. This is a bug in it\.\nError: Out of ink\n +at /,
    );
    assert.equal(status, 2);
  });
});
