import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { wantsDesktop } from '../../scripts/editor/desktop';
import { launchBrowser } from '../editor/harness/browser-editor';
import type { EditorWindow } from '../editor/harness/editor';
import { Workbench } from '../editor/harness/workbench';
import { PreviewDriver } from '../editor/preview-driver';

/** Resolves with what the task prints once the editor is up. */
function credentialsFrom(task: ChildProcess): Promise<{ address: string; password: string }> {
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [task.stdout, task.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        output += chunk.toString();
        const [, address, password] = /Address: +(\S+)\s+Password: +(\S+)\s/.exec(output) ?? [];
        if (address && password) resolve({ address, password });
      });
    }
    task.once('close', () => reject(new Error(`npm start ended early:\n${output}`)));
  });
}

// code-server is also a remote workspace: the window is in the browser, the files are not.
describe('npm start without a desktop', () => {
  let task: ChildProcess | undefined;
  let browser: EditorWindow | undefined;
  let address: string;
  let password: string;

  before(async function () {
    if (wantsDesktop()) this.skip();
    task = spawn(process.execPath, [join(root, 'scripts', 'run.mjs'), 'start'], {
      env: { ...process.env, MAKO_PLIM_EDITOR: 'code-server', PORT: undefined },
    });
    ({ address, password } = await credentialsFrom(task));
  });

  after(async () => {
    task?.kill();
    await browser?.close();
  });

  it('listens on loopback and lets nobody in without the password', async () => {
    assert.equal(new URL(address).hostname, '127.0.0.1');
    assert.equal(new URL((await fetch(address)).url).pathname, '/login');
    const body = new URLSearchParams({ password: 'a guess' });
    const response = await fetch(new URL('login', address), { method: 'POST', body });
    assert.match(await response.text(), /Incorrect password/);
  });

  it('opens the examples with the extension, whose preview works over the connection', async () => {
    browser = await launchBrowser();
    const workbench = new Workbench(browser);
    try {
      await workbench.page.goto(address);
      await workbench.page.locator('input[type=password]').fill(password);
      await workbench.page.keyboard.press('Enter');
      await workbench.ready();
      const preview = new PreviewDriver(workbench);
      await preview.open('index.mako');
      await preview.expectText('h1', /Borrow a packet/);
    } finally {
      await workbench.screenshot('start');
    }
  });

  it('takes the editor with it when it is stopped', async () => {
    assert.ok(task);
    task.kill('SIGINT');
    assert.deepEqual(await once(task, 'exit'), [0, null]);
    await assert.rejects(fetch(address));
  });
});
