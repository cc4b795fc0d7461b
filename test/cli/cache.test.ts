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

  // Only root could run the command as a user whom the system does not know.
  for (const [user, homedir] of [
    ['has no home', `() => { throw new Error('No home'); }`],
    ['has an empty HOME', `() => ''`],
  ]) {
    it(`is done without for a user who ${user}`, () => {
      const cwd = temporaryFolder({
        'homeless.cjs': `require('node:os').homedir = ${homedir};`,
        'page.mako': '${6 * 7}',
      });
      const unset = { MAKO_PLIM_CACHE: '', XDG_CACHE_HOME: '', LOCALAPPDATA: '' };
      const env = { ...unset, NODE_OPTIONS: '--require ./homeless.cjs' };
      const checked = runCli(['check', 'page.mako'], { cwd, env });
      assert.equal(checked.status, 0, checked.stderr);
      const { status, stdout, stderr } = runCli(['render', 'page.mako'], { cwd, env });
      assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: '42', stderr: '' });
      assert.deepEqual(fs.readdirSync(cwd).sort(), ['homeless.cjs', 'page.mako']);
    });
  }

  it('is done without where no folder can be made', function () {
    this.timeout(120_000);
    renderWith(join(temporaryFolder({ file: '' }), 'file', 'cache'));
    if (process.platform === 'linux') renderWith('/proc/cache');
  });
});
