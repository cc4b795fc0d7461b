import type Mocha from 'mocha';

export interface Outcome {
  title: string;
  state: 'passed' | 'failed' | 'skipped';
  error?: string;
}

/** Collects what becomes of each test of a run. A hook that fails counts as a failed test. */
export function recordOutcomes(runner: Mocha.Runner): Outcome[] {
  const outcomes: Outcome[] = [];
  runner.on('pass', (test) => outcomes.push({ title: test.fullTitle(), state: 'passed' }));
  runner.on('pending', (test) => outcomes.push({ title: test.fullTitle(), state: 'skipped' }));
  runner.on('fail', (test, error: Error) =>
    outcomes.push({
      title: test.fullTitle(),
      state: 'failed',
      error: error.stack ?? error.message,
    }),
  );
  return outcomes;
}
