/** Runs the built command, as a user's shell would. `npm test` builds it first. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cachePath, root } from '../../scripts/paths';

export const binPath = join(root, 'bin', 'mako-plim.js');

export interface CliOptions {
  cwd?: string;
  input?: string | Buffer;
  env?: NodeJS.ProcessEnv;
  /** Another copy of the command to run. */
  bin?: string;
}

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Standard output before decoding. */
  bytes: Buffer;
}

const TIME_LIMIT_MS = 120_000;

export function runCli(
  args: string[],
  { cwd = root, input, env, bin = binPath }: CliOptions = {},
): CliResult {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [bin, ...args], {
    cwd,
    input,
    env: { ...process.env, MAKO_PLIM_CACHE: cachePath('user'), ...env },
    maxBuffer: Infinity,
    timeout: TIME_LIMIT_MS,
  });
  if (error) throw error;
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
