import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

function renderWith(cache: string) {
  const { status, stdout, stderr } = runCli(['render'], {
    input: '${6 * 7}',
    env: { MAKO_PLIM_CACHE: cache },
  });
  assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: '42', stderr: '' });
}

describe("the user's cache", () => {
  it('is made with the folders above it, and holds no draft', function () {
    this.timeout(120_000);
    const cache = join(temporaryFolder(), 'a', 'b');
    renderWith(cache);
    assert.equal(fs.readdirSync(join(cache, 'snapshots')).length, 1);
    assert.deepEqual(fs.readdirSync(join(cache, 'bytecode')), [
      `render-${process.versions.v8}-${process.arch}`,
    ]);
  });

  it('is not written, and not complained of, for a user who has no home', () => {
    // Only root could run the command as such a user.
    const cwd = temporaryFolder({
      'homeless.cjs': `require('node:os').homedir = () => { throw new Error('No home'); };`,
    });
    const unset = { MAKO_PLIM_CACHE: '', XDG_CACHE_HOME: '', LOCALAPPDATA: '' };
    const env = { ...unset, NODE_OPTIONS: '--require ./homeless.cjs' };
    const { status, stderr } = runCli(['--version'], { cwd, env });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  });

  it('is done without where no folder can be made', function () {
    this.timeout(120_000);
    renderWith(join(temporaryFolder({ file: '' }), 'file', 'cache'));
    if (process.platform === 'linux') renderWith('/proc/cache');
  });
});
