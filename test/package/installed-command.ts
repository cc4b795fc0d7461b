import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { type CliResult, runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

/** Each of these block languages is a library that the package carries as a bundle of its own. */
const BLOCKS: Record<string, [source: string, output: RegExp]> = {
  coffee: ['square = (x) -> x * x', /return x \* x/],
  scss: ['a { b { top: 1px + 2px } }', /a b\s*{\s*top:\s*3px/],
  stylus: ["@import 'nib'\n  a\n    size 4px", /width:\s*4px/],
  md: ['*soft*', /<em>soft<\/em>/],
  rst: ['**loud**', /<strong>\s*loud\s*<\/strong>/],
};

/** What the command must do wherever it is installed. `bin` is asked for when the tests run. */
export function itWorksOutsideTheCheckout(bin: () => string): void {
  let cwd: string;
  let cache: string;

  before(() => {
    [cwd, cache] = [temporaryFolder(), temporaryFolder()];
    fs.cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  });

  /** With nothing on the PATH, there is no Python to fall back on. */
  function run(...args: string[]): CliResult {
    return runCli(args, { bin: bin(), cwd, env: { PATH: '', MAKO_PLIM_CACHE: cache } });
  }

  it('finds nothing wrong with the examples', () => {
    const { status, stdout, stderr } = run('check', 'examples', '--format', 'json');
    assert.equal(status, 0, stderr);
    assert.deepEqual(JSON.parse(stdout), []);
  });

  it('finds a mistake', () => {
    fs.writeFileSync(join(cwd, 'mistake.mako'), '<p>\n${1 +}\n</p>\n');
    const { status, stdout, stderr } = run('check', 'mistake.mako', '--format', 'json');
    assert.equal(status, 1, stderr);
    const found = JSON.parse(stdout) as { line: number; severity: string }[];
    assert.deepEqual(
      found.map(({ line, severity }) => ({ line, severity })),
      [{ line: 2, severity: 'error' }],
    );
  });

  for (const page of ['index.mako', 'calendar.plim', 'borrow.plim']) {
    it(`renders ${page} as the checkout does`, () => {
      const args = ['render', `examples/${page}`, '--context', `examples/${page}.preview.json`];
      const { status, stdout, stderr } = run(...args);
      assert.equal(status, 0, stderr);
      assert.match(stdout, /<h1[\s\S]*<\/html>/);
      assert.equal(stdout, runCli(args).stdout);
    });
  }

  for (const [language, [source, output]] of Object.entries(BLOCKS)) {
    it(`compiles a -${language} block`, () => {
      fs.writeFileSync(join(cwd, 'block.plim'), `-${language}\n  ${source}\n`);
      const { status, stdout, stderr } = run('compile', 'block.plim');
      assert.equal(status, 0, stderr);
      assert.match(stdout, output);
    });
  }
}
