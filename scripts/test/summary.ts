/** Prints the final report of a test or lint run. */
import type { Outcome } from './outcomes';

/** Ends the title of a test that is skipped because it needs something that no script can install. */
const OPTIONAL = '(optional)';

/** Turns a skipped test into a failure, unless its title marks it as optional. */
export function forbidSkipping(outcome: Outcome): Outcome {
  if (outcome.state !== 'skipped' || outcome.title.endsWith(OPTIONAL)) return outcome;
  return { ...outcome, state: 'failed', error: 'Skipped, which --forbid-skips does not allow.' };
}

/** Lists what did not pass. The last line is the count, in the form that CI reads. */
export function summarize(outcomes: Outcome[]): string {
  const [passed = [], failed = [], skipped = []] = ['passed', 'failed', 'skipped'].map((state) =>
    outcomes.filter((outcome) => outcome.state === state),
  );
  const count = `${passed.length} passed, ${failed.length} failed`;
  return [
    ...skipped.map(({ title }) => `skipped: ${title}`),
    ...failed.map(({ title, error = '' }) => `FAILED: ${title}\n    ${error.split('\n', 1)[0]}`),
    skipped.length > 0 ? `${count}, ${skipped.length} skipped` : count,
  ].join('\n');
}

/** Prints the summary and sets the exit status. A run in which nothing passed has failed. */
export function conclude(outcomes: Outcome[]): void {
  console.log(`\n${summarize(outcomes)}`);
  const has = (wanted: Outcome['state']): boolean => outcomes.some(({ state }) => state === wanted);
  if (has('failed') || !has('passed')) process.exitCode = 1;
}
