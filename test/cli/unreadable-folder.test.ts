import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { binPath, runCli } from '../support/cli';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';
import { temporaryFolder } from '../support/temporary-folder';

const NOBODY = 65534;
const MESSAGE = /cannot read the folder \S*locked: permission denied/;

/** Root may read anything, so it runs a copy of the command that all can read, as `nobody`. */
function commandOfPlainUser(): { bin: string; nodeFlags: string[] } {
  if (process.getuid?.() !== 0) return { bin: binPath, nodeFlags: [] };
  const copy = temporaryFolder({ 'nobody.cjs': `process.setuid(${NOBODY});` });
  for (const name of ['package.json', 'bin', 'dist'])
    fs.cpSync(join(root, name), join(copy, name), { recursive: true });
  fs.chmodSync(copy, 0o755);
  return {
    bin: join(copy, 'bin', 'mako-plim.js'),
    nodeFlags: ['--require', join(copy, 'nobody.cjs')],
  };
}

// Windows has no such modes.
(process.platform === 'win32' ? describe.skip : describe)('an unreadable folder', () => {
  let command: ReturnType<typeof commandOfPlainUser>;
  let cwd: string;

  function run(...args: string[]) {
    const env = { NODE_OPTIONS: command.nodeFlags.map((flag) => `"${flag}"`).join(' ') };
    return runCli(args, { cwd, bin: command.bin, env });
  }

  before(() => {
    command = commandOfPlainUser();
  });
  beforeEach(() => {
    cwd = temporaryFolder({ 'open/a.mako': '${1 +}', 'locked/b.mako': '' });
    fs.chmodSync(cwd, 0o755);
    fs.chmodSync(join(cwd, 'locked'), 0o000);
  });
  afterEach(async () => {
    await stopClients();
    fs.chmodSync(join(cwd, 'locked'), 0o755);
  });

  it('fails check, which still reports the rest', () => {
    const { status, stdout, stderr } = run('check');
    assert.match(stderr, MESSAGE);
    assert.match(stdout, /open\/a.mako:1/);
    assert.equal(status, 2);
  });

  it('is passed over where it is not asked for, is excluded or is ignored', () => {
    assert.equal(run('check', 'open').stderr, '');
    fs.writeFileSync(join(cwd, 'mako-plim.json'), '{"exclude": ["locked"]}');
    assert.equal(run('check').stderr, '');
    fs.rmSync(join(cwd, 'mako-plim.json'));
    fs.writeFileSync(join(cwd, '.gitignore'), 'locked/');
    assert.equal(run('check').stderr, '');
  });

  it('is named by info', () => {
    assert.match(run('info').stderr, MESSAGE);
  });

  it('is named by the server', async () => {
    const client = await LspClient.start({}, { root: cwd, ...command });
    await eventually(() =>
      assert.match(JSON.stringify(client.messages('window/showMessage')), MESSAGE),
    );
  });
});
