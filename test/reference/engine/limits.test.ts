import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { PRINTED_LIMIT } from '../../../server/src/render/limits';
import { TestEngine } from '../../support/builtin-engine';
import { eventually } from '../../support/eventually';
import { isRunning } from '../../support/processes';
import { temporaryFolder } from '../../support/temporary-folder';

const ENDLESS = '<%\nwhile True:\n    pass\n%>';
/** The standard library's modules last as long as the process does. */
const LEAVE_TRACE = '<% import math; math.trace = True %>';
const FIND_TRACE = '<% import math %>${hasattr(math, "trace")}';

describe('a runaway template in the built-in engine', () => {
  const engine = TestEngine.forSuite();

  afterEach('costs only its own render', async () => {
    assert.equal(await engine.output('${6 * 7}'), '42');
  });

  for (const placeholders of [false, true]) {
    const mode = placeholders ? 'with placeholders' : 'without placeholders';

    it(`is stopped in its endless loop, ${mode}`, async () => {
      const error = await engine.error(`text ${ENDLESS}`, { timeLimitMs: 500, placeholders });
      assert.equal(error.type, 'TimeLimit');
      assert.match(error.message, /more than 0\.5 s/);
    });

    it(`is stopped when it prints without end, ${mode}`, async () => {
      const error = await engine.error('% while True:\n${"x" * 100_000}\n% endwhile', {
        placeholders,
      });
      assert.equal(error.type, 'OutputLimit');
      assert.equal(error.traceback.length, 1);
    });

    it(`cannot exit, ${mode}`, async () => {
      const error = await engine.error('<% import sys; sys.exit(3) %>', { placeholders });
      assert.deepEqual(
        [error.type, error.message],
        ['SystemExit', 'The template called sys.exit(3).'],
      );
    });
  }

  it('is stopped though it catches everything', async () => {
    const template =
      '<%\nwhile True:\n    try:\n        while True: pass\n    except BaseException: pass\n%>';
    assert.equal((await engine.error(template, { timeLimitMs: 200 })).type, 'TimeLimit');
  });

  it('is stopped in one endless operation', async () => {
    assert.equal(
      (await engine.error('${sum(range(10 ** 15))}', { timeLimitMs: 200 })).type,
      'TimeLimit',
    );
  });

  it('is refused more memory than the limit', async () => {
    const error = await engine.error('<% hoard = [bytearray(2 ** 27) for _ in range(12)] %>');
    assert.equal(error.type, 'MemoryError');
    assert.match(error.message, /more than 1024 MB/);
  });

  it('is stopped in endless recursion, with a traceback of readable length', async () => {
    const error = await engine.error('<%def name="f()">${f()}</%def>${f()}');
    assert.equal(error.type, 'RecursionError');
    assert(error.traceback.length <= 60);
  });

  it('is reported when it ends the process', async () => {
    const error = await engine.error('<% import os; os._exit(1) %>');
    assert.equal(error.type, 'EngineError');
    assert.match(error.message, /The built-in engine stopped/);
  });

  it('keeps what it prints out of the output, and only so much of it', async () => {
    const { output, printed } = await engine.success(
      '<% print("note"); print("x" * 10 ** 6) %>page',
    );
    assert.equal(output, 'page');
    assert(printed.startsWith('note\nxxx'));
    assert.equal(printed.length, PRINTED_LIMIT);
  });

  it('cannot spoil Python for later renders', async () => {
    await engine.result('<% import builtins, sys; sys.modules.clear(); builtins.len = None %>');
    assert.equal(await engine.output('<% import json %>${len(json.dumps([]))}'), '2');
  });

  it('cannot write among the messages of its process', async () => {
    const template = '<% import os; os.write(1, b\'{"kind":"finished"}\\n\') %>page';
    assert.equal(await engine.output(template), 'page');
  });

  it('may have `json` indent', async () => {
    const indent = (by: string) => `<% import json; json._default_encoder.indent = ${by} %>page`;
    assert.equal(await engine.output(indent('2')), 'page');
    await engine.output(indent('None'));
  });

  it('is reported when it breaks `json`', async () => {
    const error = await engine.error('<% import json; json.dumps = lambda _: "?" %>');
    assert.match(error.message, /a message that cannot be read/);
  });

  it('gets no input', async () => {
    assert.equal((await engine.error('${input()}')).type, 'EOFError');
  });

  it('is dropped when outdated, without a restart of Python', async () => {
    await engine.output(LEAVE_TRACE);
    const signal = AbortSignal.timeout(300);
    await assert.rejects(engine.result(ENDLESS, { signal, timeLimitMs: Infinity }), {
      name: 'TimeoutError',
    });
    assert.equal(await engine.output(FIND_TRACE), 'True');
  });

  it('does not take the next render with it, however late it is dropped', async () => {
    for (let delay = 0; delay < 40; delay++) {
      const signal = AbortSignal.timeout(delay % 8);
      const dropped = engine.result('${sum(range(50_000))}', { signal }).catch(() => undefined);
      assert.equal(await engine.output('${sum(n for n in range(1001))}'), '500500');
      await dropped;
    }
  });

  it('ends when the engine is disposed of', async () => {
    const result = engine.error(ENDLESS, { timeLimitMs: Infinity });
    setTimeout(() => engine.dispose(), 200);
    assert.equal((await result).type, 'EngineError');
  });
});

describe("the built-in engine's process", () => {
  it('does not outlive a parent that is killed in the middle of a render', async () => {
    const parent = spawn(process.execPath, [
      '--require',
      'tsx/cjs',
      join(__dirname, 'busy-parent.ts'),
    ]);
    const [pid] = (await once(parent.stdout, 'data')) as [Buffer];
    assert(isRunning(Number(pid)));
    parent.kill('SIGKILL');
    await eventually(() => assert(!isRunning(Number(pid))));
  });

  it('makes a snapshot once, and again if that is damaged', async function () {
    this.timeout(180_000);
    const cache = temporaryFolder();
    const snapshotAfterRender = async (): Promise<string> => {
      const engine = new TestEngine();
      const usual = process.env.MAKO_PLIM_CACHE ?? '';
      process.env.MAKO_PLIM_CACHE = cache;
      const output = await engine.output('${6 * 7}').finally(() => {
        process.env.MAKO_PLIM_CACHE = usual;
        engine.dispose();
      });
      assert.equal(output, '42');
      const [name, ...others] = fs.readdirSync(join(cache, 'snapshots'));
      assert.deepEqual(others, []);
      return join(cache, 'snapshots', name!);
    };
    const path = await snapshotAfterRender();
    const { mtimeMs, size } = fs.statSync(path);
    assert.equal(fs.statSync(await snapshotAfterRender()).mtimeMs, mtimeMs);
    fs.truncateSync(path, size >> 1);
    assert(fs.statSync(await snapshotAfterRender()).size > size >> 1);
  });
});
