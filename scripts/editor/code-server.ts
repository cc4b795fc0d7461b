/** Runs code-server, which is VS Code in a browser, for the editor tests and `npm start`. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { codeServerEntry } from '../setup/code-server';
import { run } from '../setup/commands';
import { createProfile, type Profile } from './profile';

export interface CodeServer {
  /** Such as `http://127.0.0.1:40123/`. */
  url: string;
  exited: Promise<unknown>;
  stop(): Promise<void>;
}

export interface ServerOptions {
  /** The folder that the bare address opens. */
  folder: string;
  /** Without one, any user of this machine can connect. */
  password?: string;
  port?: string;
}

const START_LIMIT_MS = 120_000;
const NO_MARKETPLACE = { EXTENSIONS_GALLERY: '{}' };

export function installInCodeServer(vsix: string, extensions: string): void {
  const { args, env } = createProfile({ extensions });
  run(process.execPath, [codeServerEntry(), ...args, '--install-extension', vsix], {
    env: { ...env, ...NO_MARKETPLACE },
  });
}

/** Starts code-server on the loopback address. */
export async function startCodeServer(
  profile: Profile,
  { folder, password, port = '0' }: ServerOptions,
): Promise<CodeServer> {
  const args = [
    ...profile.args,
    `--bind-addr=127.0.0.1:${port}`,
    `--auth=${password ? 'password' : 'none'}`,
    '--disable-update-check',
    '--disable-proxy',
    folder,
  ];
  // code-server lets each of these variables override the flags.
  const overrides = { CODE_SERVER_HOST: undefined, HASHED_PASSWORD: undefined, PORT: undefined };
  const child = spawn(process.execPath, [codeServerEntry(), ...args], {
    env: { ...profile.env, ...NO_MARKETPLACE, ...overrides, PASSWORD: password },
  });
  const exited = once(child, 'exit');
  const kill = (): void => void child.kill();
  process.prependOnceListener('exit', kill);
  return {
    url: await addressOf(child),
    exited,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}

function addressOf(child: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (): void => {
      child.kill();
      reject(new Error(`code-server did not start:\n${output}`));
    };
    const timer = setTimeout(fail, START_LIMIT_MS).unref();
    const read = (chunk: Buffer): void => {
      output += chunk.toString();
      const url = /listening on (http:\S+)\s/.exec(output)?.[1];
      if (!url) return;
      clearTimeout(timer);
      for (const stream of [child.stdout, child.stderr]) stream.off('data', read).resume();
      resolve(url);
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', read);
    child.once('close', fail);
  });
}
