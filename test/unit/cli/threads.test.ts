import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Checker } from '../../../server/src/cli/checking/checker';
import { WorkQueue } from '../../../server/src/cli/checking/threads/claims';
import { threadsFor } from '../../../server/src/cli/checking/threads/count';
import { Crew } from '../../../server/src/cli/checking/threads/crew';
import { baseName, normalizePath } from '../../../server/src/util/paths';
import { temporaryFolder } from '../../support/temporary-folder';

describe('the threads of check', () => {
  it('take their own files first, and then the others from the end', () => {
    const files = [...'abcdef'];
    const memory = WorkQueue.on(files);
    const first = new WorkQueue(memory).take(files, (file) => file < 'd');
    const second = new WorkQueue(memory).take(files, (file) => file >= 'd');
    assert.equal(first.next().value, 'a');
    assert.deepEqual([...second], [...'defcb']);
    assert.deepEqual([...first], []);
    assert.equal(new WorkQueue(memory).count, 6);
  });

  it('are two for a project of middling size, if a core is free', () => {
    const files = (count: number, name = 'a.html') => Array<string>(count).fill(`/site/${name}`);
    assert.equal(threadsFor(files(1000), 8), 2);
    assert.equal(threadsFor(files(1000), 1), 1);
    assert.equal(threadsFor(files(1000, 'a.py'), 8), 1);
    assert.equal(threadsFor(files(50), 8), 1);
    assert.equal(threadsFor(files(10_000), 8), 1);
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
    it(`lose nothing with a helper that has taken files and then does ${end}`, async () => {
      const folder = site();
      const helper = temporaryFolder({
        'helper.js': `require('node:worker_threads').parentPort.on('message', ({ claims }) => {
          new Int32Array(claims).fill(1);
          ${end};
        });`,
      });
      const checker = new Checker([folder]);
      const own = checker.index.bind(checker);
      // The main thread dawdles over its first file, so that the helper takes the rest.
      checker.index = (path) => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
        return (checker.index = own)(path);
      };
      const crew = new Crew(checker, 2, join(helper, 'helper.js'));
      const index = await crew.index(checker.project.filesIn());
      const verdicts = await crew.check([...index.keys()], index, () => undefined);
      crew.dismiss();
      assert.deepEqual([...index.keys()].map(baseName), ['base.mako', 'page.mako']);
      assert.deepEqual(
        verdicts.map(({ diagnostics }) => diagnostics.length),
        [1, 0],
      );
    });
  }
});
