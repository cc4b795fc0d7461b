import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { readCacheFile } from '../../server/src/cache-file';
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

  it('is written anew where a page of a file has turned to zeros', function () {
    this.timeout(120_000);
    const cache = temporaryFolder();
    renderWith(cache);
    const files = ['bytecode', 'snapshots'].flatMap((folder) =>
      fs.readdirSync(join(cache, folder)).map((name) => join(cache, folder, name)),
    );
    const damaged = files.map((file) => {
      const bytes = fs.readFileSync(file);
      // The bytecode follows the source, and the end of Python's memory is unused.
      const from = bytes.length * (file.includes('bytecode') ? 0.9 : 0.2);
      const start = bytes.findIndex((byte, at) => at > from && byte !== 0);
      fs.writeFileSync(file, bytes.fill(0, start, start + 4096));
      assert.equal(readCacheFile(file), undefined);
      return file;
    });
    assert.equal(damaged.length, 2);

    renderWith(cache);
    for (const file of damaged) assert.ok(readCacheFile(file), file);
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
