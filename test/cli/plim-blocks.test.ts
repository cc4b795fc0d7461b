import assert from 'node:assert/strict';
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
