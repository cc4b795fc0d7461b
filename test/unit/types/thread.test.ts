import assert from 'node:assert/strict';
import type { Question } from '../../../server/src/types/messages';
import { TypeThread } from '../../../server/src/types/thread';
import { normalizePath } from '../../../server/src/util/paths';
import { temporaryFolder } from '../../support/temporary-folder';

describe("the type checker's thread", () => {
  let thread: TypeThread;
  let failures: string[];

  function start(memoryLimitMb?: number): void {
    failures = [];
    const listener = {
      passedTo: () => ({ sources: [], modules: [] }),
      onFailure: (error: unknown) => void failures.push(String(error)),
      onStateChange: () => undefined,
    };
    thread = new TypeThread(listener, memoryLimitMb);
  }

  function question<Kind extends 'hover' | 'check'>(kind: Kind): Question<Kind> {
    const root = normalizePath(temporaryFolder());
    const module = {
      path: `${root}/a.mako`,
      text: 'a = "b".uper\nb = len("")',
      variables: [],
      parameters: [],
    };
    return {
      kind,
      environment: { root, modulePaths: [], libraryPaths: [] },
      module,
      revision: 1,
      offset: module.text.indexOf('b ='),
    };
  }

  afterEach(() => thread.dispose());

  it('drops a cancelled question, and answers the next', async () => {
    start();
    const controller = new AbortController();
    const cancelled = thread.ask(question('hover'), controller.signal);
    controller.abort();
    assert.equal(await cancelled, undefined);
    assert.equal((await thread.ask(question('hover')))?.code, '(variable) b: int');
    assert.deepEqual(failures, []);
  });

  it('interrupts a check for a question that a user waits for, and then finishes it', async () => {
    start();
    const answers: unknown[] = [];
    await Promise.all([
      thread.ask(question('check')).then((problems) => answers.push(problems?.length)),
      thread.ask(question('hover')).then((found) => answers.push(found?.code)),
    ]);
    assert.deepEqual(answers, ['(variable) b: int', 1]);
  });

  it('is replaced when it passes its memory, and after three times only when Python changes', async () => {
    start(8);
    for (const state of ['off', 'off', 'failed', 'failed']) {
      assert.equal(await thread.ask(question('hover')), undefined);
      assert.equal(thread.state, state);
    }
    assert.equal(failures.filter((each) => each.includes('memory limit')).length, 3);
    thread.fileChanged('/app.py', '');
    assert.equal(thread.state, 'off');
  });
});
