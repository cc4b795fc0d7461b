import assert from 'node:assert/strict';
import { Signals } from '../../../server/src/render/builtin/worker/signals';
import { LineSplitter } from '../../../server/src/render/process/line-splitter';

describe('the lines that come through a pipe', () => {
  it('are the same wherever the chunks end, also inside a character', () => {
    const bytes = Buffer.from('één\n\n😀\u2028\r\nunfinished');
    for (let size = 1; size <= bytes.length; size++) {
      const [splitter, chunk] = [new LineSplitter(), Buffer.alloc(size)];
      const lines: string[] = [];
      for (let at = 0; at < bytes.length; at += size) {
        lines.push(...splitter.add(chunk.subarray(0, bytes.copy(chunk, 0, at))));
      }
      assert.deepEqual(lines, ['één', '', '😀\u2028\r']);
    }
  });
});

describe('an interrupt', () => {
  const isRaised = (signals: Signals) => signals.interruptBuffer[0] !== 0;

  it('reaches the job that it was meant for, and ends with it', () => {
    const signals = new Signals();
    signals.begin(1);
    signals.interrupt(1);
    assert(isRaised(signals));
    signals.begin(2);
    assert(!isRaised(signals));
  });

  it('that comes late spares the next job', () => {
    const signals = new Signals();
    signals.begin(1);
    signals.begin(2);
    signals.interrupt(1);
    assert(!isRaised(signals));
  });
});
