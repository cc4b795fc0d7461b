import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Checker } from '../../../server/src/cli/checking/checker';
import { WorkQueue } from '../../../server/src/cli/checking/threads/work-queue';
import { threadCountFor, type Machine } from '../../../server/src/cli/checking/threads/count';
import { ThreadPool } from '../../../server/src/cli/checking/threads/pool';
import { baseName, normalizePath } from '../../../server/src/util/paths';
import { temporaryFolder } from '../../support/temporary-folder';

describe('the threads of check', () => {
  it('take their own files first, and then the others from the end', () => {
    const files = [...'abcdef'];
    const memory = WorkQueue.allocate(files);
    const first = new WorkQueue(memory).take(files, (file) => file < 'd');
    const second = new WorkQueue(memory).take(files, (file) => file >= 'd');
    assert.equal(first.next().value, 'a');
    assert.deepEqual([...second], [...'defcb']);
    assert.deepEqual([...first], []);
    assert.equal(new WorkQueue(memory).count, 6);
  });

  const files = (count: number, name = 'a.html') => Array<string>(count).fill(`/site/${name}`);
  const countsOn = (machine: Machine) =>
    [50, 300, 1200, 2500, 10_000, 50_000].map((count) => threadCountFor(files(count), machine));

  it('grow in number with the templates, up to what the cores allow', () => {
    assert.deepEqual(countsOn({ cores: 1, megabytes: 32_000 }), [1, 1, 1, 1, 1, 1]);
    assert.deepEqual(countsOn({ cores: 16, megabytes: 32_000 }), [1, 2, 4, 5, 9, 9]);
    assert.deepEqual(countsOn({ cores: 64, megabytes: 128_000 }), [1, 2, 4, 5, 11, 16]);
    assert.equal(threadCountFor(files(1000, 'a.py'), { cores: 8, megabytes: 32_000 }), 1);
  });

  it('are one on two cores where two heaps would pass 400 MB', () => {
    assert.deepEqual(countsOn({ cores: 2, megabytes: 24_000 }), [1, 2, 2, 2, 1, 1]);
  });

  it('fit in half the memory of a small container, however many cores it sees', () => {
    assert.deepEqual(countsOn({ cores: 64, megabytes: 1024 }), [1, 2, 3, 2, 1, 1]);
    assert.deepEqual(countsOn({ cores: 64, megabytes: 256 }), [1, 1, 1, 1, 1, 1]);
  });

  it("leave a core to V8's mid-tier optimiser", () => {
    assert.equal(threadCountFor(files(1200), { cores: 4, megabytes: 16_000, hasMaglev: true }), 3);
  });

  /** `self.title` is right only because of the child, and `self.titel` wrong only if that is known. */
  const site = () =>
    normalizePath(
      temporaryFolder({
        'base.mako': '${self.title()} ${self.titel()} ${next.body()}',
        'page.mako': '<%inherit file="base.mako"/><%def name="title()"></%def>',
        'views.py': '',
      }),
    );

  it("check by another thread's index as by their own", async () => {
    const folder = site();
    const [indexer, checker] = [new Checker([folder]), new Checker([folder])];
    await checker.adopt(
      structuredClone(
        new Map(indexer.project.templates().map((path) => [path, indexer.index(path)!])),
      ),
    );
    const { diagnostics } = await checker.check(`${folder}/base.mako`);
    assert.deepEqual(
      diagnostics.map(({ code, column }) => `${code} ${column}`),
      ['missing-def 24'],
    );
  });

  for (const end of ['throw new Error("out of memory")', 'process.exit()']) {
    it(`lose nothing with a worker that has taken files and then does ${end}`, async () => {
      const folder = site();
      const worker = temporaryFolder({
        'worker.js': `require('node:worker_threads').parentPort.on('message', ({ queue }) => {
          new Int32Array(queue).fill(1);
          ${end};
        });`,
      });
      const checker = new Checker([folder]);
      const own = checker.index.bind(checker);
      // The main thread dawdles over its first file, so that the worker takes the rest.
      checker.index = (path) => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
        return (checker.index = own)(path);
      };
      const pool = new ThreadPool(checker, 2, join(worker, 'worker.js'));
      const index = await pool.index(checker.project.filesIn());
      const results = await pool.check([...index.keys()], index, () => undefined);
      pool.terminate();
      assert.deepEqual([...index.keys()].map(baseName), ['base.mako', 'page.mako']);
      assert.deepEqual(
        results.map(({ diagnostics }) => diagnostics.length),
        [1, 0],
      );
    });
  }
});
