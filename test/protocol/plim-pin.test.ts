import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';
import { temporaryFolder } from '../support/temporary-folder';

const FILES = { 'requirements.txt': 'Plim==0.9.12\n', 'a.plim': 'p\n', 'b/c.plim': 'p\n' };
const NOTICE = /requirements\.txt asks for Plim ==0\.9\.12, but mako-plim follows Plim 1\.0\.0/g;

describe('a project that pins another Plim', () => {
  afterEach(stopClients);

  it('is told so once in an editor session', async () => {
    const client = await LspClient.start(FILES);
    const shown = () => client.messages<{ message: string }>('window/showMessage');
    await client.open('a.plim');
    await eventually(() => assert.equal(shown().length, 1));
    assert.deepEqual(await client.pull('b/c.plim'), []);
    assert.equal(shown().length, 1);
    assert.match(shown()[0]!.message, NOTICE);
  });

  it('is told so once by check and by info, whose output and status stay', () => {
    const cwd = temporaryFolder(FILES);
    for (const [command, items] of [
      ['check', 0],
      ['info', 2],
    ] as const) {
      const { stdout, stderr, status } = runCli([command, '--format', 'json'], { cwd });
      assert.equal(stderr.match(NOTICE)?.length, 1);
      assert.equal((JSON.parse(stdout) as unknown[]).length, items);
      assert.equal(status, 0);
    }
  });
});
