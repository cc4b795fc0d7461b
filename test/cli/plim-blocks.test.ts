import assert from 'node:assert/strict';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

describe('Plim blocks in the built command', () => {
  it('load every library, away from the checkout', () => {
    const blocks = [
      '-coffee\n  twice = (x) -> x * 2',
      "-scss\n  @option compress: no;\n  @import 'theme';\n  a { color: $ink }",
      "-stylus\n  @import 'nib'\n  b\n    background linear-gradient(top, white, black)",
      '-md\n  *Markdown*',
      '-rest\n  +---+---+\n  | a | b |\n  +---+---+\n  | wide  |\n  +-------+',
    ];
    const cwd = temporaryFolder({ 'page.plim': blocks.join('\n'), '_theme.scss': '$ink: teal;' });
    const { stdout, stderr } = runCli(['compile', 'page.plim'], { cwd });
    assert.equal(stderr, '');
    assert.match(stdout, /return x \* 2;/);
    assert.match(stdout, /color: teal;/);
    assert.match(stdout, /-webkit-linear-gradient/);
    assert.match(stdout, /<em>Markdown<\/em>/);
    assert.match(stdout, /<td colspan="2">wide<\/td>/);
  });
});

describe('the imports of Plim blocks, on the command line', () => {
  const cwd = () =>
    temporaryFolder({
      'pyproject.toml': '[project]\nname = "shop"\n',
      'styles/theme.styl': 'accent = #c00',
      'styles/_theme.scss': '$accent: #0c0;',
      'pages/home.plim': [
        '-stylus\n  @import "styles/theme"\n  a\n    color accent',
        '-scss\n  @import "styles/theme";\n  b { color: $accent }',
      ].join('\n'),
    });

  for (const command of ['render', 'compile']) {
    it(`are found from the project's root by ${command}, wherever it runs`, () => {
      const { stdout, stderr } = runCli([command, 'home.plim'], { cwd: join(cwd(), 'pages') });
      assert.equal(stderr, '');
      assert.match(stdout, /#c00[^]*#0c0/);
    });
  }

  it('are no finding of check', () => {
    const { status, stdout } = runCli(['check', '--format', 'json'], { cwd: cwd() });
    assert.equal(status, 0);
    assert.doesNotMatch(stdout, /block-syntax/);
  });

  it('come from the working directory first, as with plimc', () => {
    const folder = temporaryFolder({
      'build/theme.styl': 'accent = #111',
      'site/theme.styl': 'accent = #222',
      'site/a.plim': '-stylus\n  @import "theme"\n  a\n    color accent',
    });
    const { stdout } = runCli(['compile', '../site/a.plim'], { cwd: join(folder, 'build') });
    assert.match(stdout, /#111/);
  });

  it('keep what a plug-in prints out of the output', () => {
    const folder = temporaryFolder({
      'loud.js': "console.log('loading'); module.exports = () => () => {};",
      'a.plim': '-stylus\n  use("loud.js")',
    });
    assert.equal(runCli(['compile', 'a.plim'], { cwd: folder }).stdout, '<style></style>');
  });
});

describe('a Plim block that fails', () => {
  const files = { 'a.plim': 'h1 Hello\n-stylus\n  @import "nowhere"\np Bye\n' };

  it('costs a marker with --placeholders', () => {
    const cwd = temporaryFolder(files);
    const { status, stdout, stderr } = runCli(['render', '--placeholders', 'a.plim'], { cwd });
    assert.equal(stdout, '<h1>Hello</h1>⚠ ProgramError<p>Bye</p>');
    assert.match(stderr, /^a\.plim:3:\d+: ProgramError: In this -stylus block: .*nowhere/);
    assert.equal(status, 0);
  });

  it('fails a plain render', () => {
    const { status, stdout } = runCli(['render', 'a.plim'], { cwd: temporaryFolder(files) });
    assert.deepEqual([status, stdout], [1, '']);
  });
});

describe('the language that compile takes a file for', () => {
  const cwd = () =>
    temporaryFolder({
      'page.slim': '-inherit base.slim\np x\n',
      'base.slim': 'div = next.body()\n',
      'page.html': 'div\n  p x\n',
    });

  it('is Plim for .slim, in render too', () => {
    for (const command of [['compile', '-H'], ['render']]) {
      const { stdout, stderr } = runCli([...command, 'page.slim'], { cwd: cwd() });
      assert.deepEqual([stdout, stderr], ['<div><p>x</p></div>', '']);
    }
  });

  it('is Plim for .slim when it tells of custom syntax that it left out', () => {
    const folder = temporaryFolder({
      'mako-plim.json': '{"customSyntax": ["@"]}',
      'page.slim': 'p x\n@icon home\n',
    });
    assert.match(runCli(['compile', 'page.slim'], { cwd: folder }).stderr, /page.slim:2: left out/);
  });

  it('is Mako for the rest, with a note that says how to choose Plim', () => {
    const echoed = runCli(['compile', 'page.html'], { cwd: cwd() });
    assert.deepEqual([echoed.status, echoed.stdout], [0, 'div\n  p x\n']);
    assert.match(echoed.stderr, /page\.html was taken as Mako.*-p plim:preprocessor/);
    const compiled = runCli(['compile', '-p', 'plim:preprocessor', 'page.html'], { cwd: cwd() });
    assert.deepEqual([compiled.stdout, compiled.stderr], ['<div><p>x</p></div>', '']);
  });

  it('needs no note when Mako is really compiled', () => {
    assert.equal(runCli(['compile', '--to', 'python', 'page.html'], { cwd: cwd() }).stderr, '');
  });
});
