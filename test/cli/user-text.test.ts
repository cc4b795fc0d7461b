import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

const CONTROL = /[^\P{Cc}\n]|\p{Bidi_Control}/u;
/** Windows allows no ASCII control character in a file's name. */
const NAME = `a\u202e\u009b${process.platform === 'win32' ? '' : '\x1b[2J\n::error::'}b`;

interface Sarif {
  runs: [{ results: { message: { text: string; markdown: string } }[] }];
}

describe("a project's text in a report", () => {
  const project = () =>
    temporaryFolder({
      'mako-plim.json': JSON.stringify({ directories: ['.'], globals: [NAME] }),
      [`${NAME}.mako`]: '<%include file="x\x1b[31m\x07\u2066y.mako"/>',
      [`${NAME}.py`]: '#'.repeat(1_000_001),
    });

  const formats = ['text', 'github', 'json', 'sarif'].map((name) => `check --format ${name}`);
  for (const command of [...formats, 'info', 'info --format json']) {
    it(`has no control character and starts no line in ${command}`, () => {
      const { stdout, stderr } = runCli(command.split(' '), { cwd: project() });
      assert.match(stdout, /b\.mako/);
      assert.match(stderr, /^warning: skipped a[^]*b\.py: it is over 1 MB/);
      assert.doesNotMatch(stdout + stderr, CONTROL);
      assert.doesNotMatch(stdout + stderr, /^::error::/m);
    });
  }

  it("keeps a file's exact name in JSON", () => {
    const { stdout } = runCli(['check', '--format', 'json'], { cwd: project() });
    assert.equal((JSON.parse(stdout) as { file: string }[])[0]?.file, `${NAME}.mako`);
  });

  it('makes no link, markup or placeholder in SARIF', () => {
    const cwd = temporaryFolder({ 'a.mako': '<%include file="[Sign in](there) *now* {0}"/>' });
    const { stdout } = runCli(['check', '--format', 'sarif'], { cwd });
    const { text, markdown } = (JSON.parse(stdout) as Sarif).runs[0].results[0]!.message;
    assert.ok(text.includes(String.raw`"\[Sign in\](there) *now* {{0}}"`), text);
    assert.ok(markdown.includes(String.raw`"\[Sign in\](there) \*now\* {{0}}"`), markdown);
  });
});

describe('check --fix', () => {
  it('leaves a Makefile alone, and ends in spite of a pattern that backtracks', () => {
    const cwd = temporaryFolder({
      'mako-plim.json': JSON.stringify({ directories: ['.'], customSyntax: ['(\\w+\\s?)+:='] }),
      'rules.mak': 'CC = gcc\n%.o: %.c\n\t${CC} -c $<\n',
      'page.plim': 'p Some ordinary words in a paragraph that goes on for a while\ntotal := 1\n',
    });
    assert.equal(runCli(['check', '--fix'], { cwd }).stdout, 'Checked 1 template: no problems.\n');
  });
});
