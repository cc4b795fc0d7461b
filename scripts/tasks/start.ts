/** `npm start`: opens the examples in VS Code with the extension, on the desktop or in a browser. */
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from '../build/build';
import { installInCodeServer, startCodeServer } from '../editor/code-server';
import { installedDesktop } from '../editor/desktop';
import { createProfile } from '../editor/profile';
import { packageExtension } from '../package/vsix';
import { root } from '../paths';
import { runTask } from '../task';
import { temporaryFolder } from '../temporary-folder';

const examples = join(root, 'examples');

async function openOnDesktop(executable: string): Promise<void> {
  const args = [`--extensionDevelopmentPath=${root}`, examples, join(examples, 'index.mako')];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const editor = spawn(executable, args, { env, detached: true, stdio: 'ignore' });
  await once(editor, 'spawn');
  editor.unref();
  console.log(`Opened examples/ in ${executable}`);
}

async function serveToBrowser(): Promise<void> {
  const extensions = temporaryFolder();
  installInCodeServer(packageExtension(temporaryFolder()), extensions);
  const password = randomBytes(12).toString('base64url');
  const server = await startCodeServer(createProfile({ extensions }), {
    folder: examples,
    password,
    port: process.env.PORT,
  });
  console.log(`
VS Code is running with mako-plim and examples/.

  Address:   ${server.url}
  Password:  ${password}

Open index.mako or calendar.plim, and press Ctrl+K V for the preview. Ctrl+C here stops it.`);
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal));
  await Promise.race([...signals, server.exited]);
  await server.stop();
  console.log('VS Code has stopped.');
}

runTask(async () => {
  await build();
  const desktop = installedDesktop();
  return desktop ? openOnDesktop(desktop) : serveToBrowser();
});
