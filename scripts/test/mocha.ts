/** Runs Mocha in a child process, and reads back the outcome of each test. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { cachePath, root } from '../paths';
import { temporaryFolder } from '../temporary-folder';
import type { Outcome } from './outcomes';

export interface MochaOptions {
  grep?: string;
  /** Lifts every time limit, for a long run of the seeded tests. */
  unlimited?: boolean;
}

/** Mocha's own limit cannot interrupt a loop that never yields. */
const PROCESS_LIMIT_MINUTES = 25;

/** Runs test files in a process of their own. Throws if that process crashes or times out. */
export function runMocha(files: string[], { grep, unlimited }: MochaOptions): Outcome[] {
  const report = join(temporaryFolder(), 'outcomes.json');
  const args = [
    ...['--reporter', join(__dirname, 'reporter.ts'), '--reporter-option', `report=${report}`],
    ...(unlimited ? ['--reporter-option', 'unlimited'] : []),
    ...(grep === undefined ? [] : ['--grep', grep]),
    ...(process.env.CI ? ['--forbid-only'] : []),
    '--exit',
    ...files,
  ];
  const { status, signal, error } = spawnSync(
    process.execPath,
    [require.resolve('mocha/bin/mocha.js'), ...args],
    {
      cwd: root,
      stdio: 'inherit',
      env: { ...process.env, MAKO_PLIM_CACHE: cachePath('user') },
      timeout: unlimited ? undefined : PROCESS_LIMIT_MINUTES * 60_000,
      killSignal: 'SIGKILL',
    },
  );
  if (error) throw new Error(`mocha did not finish: ${error.message}`);
  if (fs.existsSync(report)) {
    const outcomes = JSON.parse(fs.readFileSync(report, 'utf8')) as Outcome[];
    if (status === 0 || outcomes.some(({ state }) => state === 'failed')) return outcomes;
  }
  throw new Error(`mocha ended with ${signal ?? `status ${status}`}; its output is above.`);
}
