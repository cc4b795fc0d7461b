/** Finds and runs other programs. */
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { root } from '../paths';

export const isWindows = process.platform === 'win32';

const TIME_LIMIT_MS = 10 * 60_000;

/** Runs a program and returns what it printed; a failure throws, with the end of that output. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(program, args, {
    cwd: root,
    maxBuffer: Infinity,
    timeout: TIME_LIMIT_MS,
    ...options,
    encoding: 'utf8',
  });
  if (result.status === 0) return result.stdout;
  const cause =
    result.error?.message ?? [result.stdout, result.stderr].join('').trim().slice(-3000);
  throw new Error(`\`${[program, ...args].join(' ')}\` failed:\n${cause}`);
}

/** Runs npm without a shell, which `npm.cmd` would need on Windows. */
export function npm(args: string[], options: SpawnSyncOptions = {}): string {
  if (!isWindows) return run('npm', args, options);
  const cli = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  return run(process.execPath, [process.env.npm_execpath ?? cli, ...args], options);
}

/** The first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const extensions = isWindows ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => extensions.map((extension) => name + extension))
    .flatMap((file) => folders.map((folder) => join(folder, file)))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
