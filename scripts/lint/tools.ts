/** Runs the formatters, linters and type checkers. Each function throws if its tool fails. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { cachePath, root } from '../paths';
import { lintPython } from '../setup/python';

const TIME_LIMIT_MS = 15 * 60_000;

export function prettier(...args: string[]): void {
  const cache = ['--cache', '--cache-location', cachePath('prettier.json')];
  runPackage('prettier', 'prettier', [...cache, '--log-level', 'warn', ...args, '.']);
}

export function eslint(...args: string[]): void {
  runPackage('eslint', 'eslint', ['--max-warnings', '0', ...args, '.']);
}

export function tsc(project: string): void {
  runPackage('typescript', 'tsc', ['--project', project]);
}

export function ruff(...args: string[]): void {
  runTool('ruff', lintPython(), ['-m', 'ruff', ...args, '--quiet']);
}

export function mypy(): void {
  for (const platform of ['linux', 'win32']) {
    runTool('mypy', lintPython(), ['-m', 'mypy', '--no-error-summary', '--platform', platform]);
  }
}

function runPackage(name: string, command: string, args: string[]): void {
  const folder = join(root, 'node_modules', name);
  const { bin } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  const script = typeof bin === 'string' ? bin : (bin[command] ?? command);
  runTool(command, process.execPath, [join(folder, script), ...args]);
}

function runTool(name: string, program: string, args: string[]): void {
  const options = { cwd: root, stdio: 'inherit', timeout: TIME_LIMIT_MS } as const;
  const { status, error } = spawnSync(program, args, options);
  if (error) throw error;
  if (status !== 0) throw new Error(`${name} found the problems above.`);
}
