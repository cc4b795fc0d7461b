import assert from 'node:assert/strict';
import { ProgressLine } from '../../../server/src/cli/checking/progress';

/** What is written when one template is done at each of these times. */
function shown(isTTY: boolean, times: number[]): string[] {
  const written: string[] = [];
  let now = 0;
  const progress = new ProgressLine({ isTTY, write: (text) => written.push(text) }, () => now);
  for (const [done, time] of times.entries()) {
    now = time;
    progress.show(done, times.length);
  }
  progress.end();
  return written;
}

describe("check's progress", () => {
  it('is not shown on a short run', () => assert.deepEqual(shown(true, [0, 900]), []));

  it('is redrawn and then cleared on a terminal', () =>
    assert.deepEqual(shown(true, [0, 1000, 1010]), [
      '\r\x1b[KChecked 1 of 3 templates',
      '\r\x1b[K',
    ]));

  it('is a line now and then in a log', () =>
    assert.deepEqual(shown(false, [1000, 5000, 6000]), ['Checked 1 of 3 templates\n']));
});
