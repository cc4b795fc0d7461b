import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { Signals } from '../../../server/src/render/builtin/worker/signals';
import { EngineProcess, type ProcessExit } from '../../../server/src/render/process/engine-process';
import { LineSplitter } from '../../../server/src/render/process/line-splitter';
import { Watchdog } from '../../../server/src/render/process/watchdog';

describe("an engine's process", () => {
  const FOREVER = 'setInterval(() => {}, 1000)';
  const start = (script: string, program = process.execPath) =>
    new EngineProcess(spawn(program, ['--eval', script]), { messagePrefix: '>' });
  const untilExit = async (child: EngineProcess<unknown>) => {
    const messages: unknown[] = [];
    const exit = await new Promise<ProcessExit>((resolve) => {
      child.listen((message) => messages.push(message), resolve);
    });
    return { messages, ...exit };
  };

  it('gives its whole messages, and no other output', async () => {
    const child = start(`process.stdin.once('data', (line) => {
      process.stdout.write('banner\\n>' + line + '>{"cut', () => process.exit(3));
    })`);
    child.send({ a: 'é' });
    const { messages, status } = await untilExit(child);
    assert.deepEqual([messages, status], [[{ a: 'é' }], 'status 3']);
  });

  it('keeps the last line of standard error, however much came before', async () => {
    const { lastLines } = await untilExit(start("console.error('x'.repeat(1e5) + '\\nthe cause')"));
    assert.equal(lastLines.at(-1), 'the cause');
  });

  it('is killed for a message that is not JSON', async () => {
    const child = start(`console.log('>oops'); ${FOREVER}`);
    assert.match((await untilExit(child)).status, /cannot be read/);
    assert(!child.isRunning);
  });

  it('says why it could not start, also to a listener that comes late', async () => {
    const child = start('', 'no-such-program');
    await untilExit(child);
    assert.equal((await untilExit(child)).startError?.code, 'ENOENT');
  });

  it('is killed when its time is up, or its job is aborted', async () => {
    const [late, aborted, controller] = [start(FOREVER), start(FOREVER), new AbortController()];
    const watchdogs = [new Watchdog(late, 0), new Watchdog(aborted, Infinity, controller.signal)];
    controller.abort();
    await Promise.all([untilExit(late), untilExit(aborted)]);
    assert.deepEqual(
      watchdogs.map(({ hasTimedOut }) => hasTimedOut),
      [true, false],
    );
  });
});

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
