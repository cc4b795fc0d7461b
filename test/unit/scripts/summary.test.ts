import assert from 'node:assert/strict';
import type { Outcome } from '../../../scripts/test/outcomes';
import { forbidSkipping, summarize } from '../../../scripts/test/summary';

describe('the summary of a test run', () => {
  const passed: Outcome = { title: 'adds', state: 'passed' };
  const skipped: Outcome = { title: 'divides', state: 'skipped' };

  it('ends with the count', () => {
    assert.equal(summarize([passed, passed]), '2 passed, 0 failed');
  });

  it('names what did not pass, with the first line of the cause', () => {
    const failed: Outcome = { title: 'subtracts', state: 'failed', error: '1 is not 2\n  at x' };
    assert.equal(
      summarize([passed, failed, skipped]),
      'skipped: divides\nFAILED: subtracts\n    1 is not 2\n1 passed, 1 failed, 1 skipped',
    );
  });

  it('can count a skipped test as failed, unless it is optional', () => {
    const optional = { ...skipped, title: 'divides (optional)' };
    const states = [passed, skipped, optional].map((outcome) => forbidSkipping(outcome).state);
    assert.deepEqual(states, ['passed', 'failed', 'skipped']);
  });
});
