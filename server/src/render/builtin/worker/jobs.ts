import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { REPLIES_AHEAD, type Order } from '../messages';
import { Channel } from './channel';
import { startInterpreter } from './interpreter';
import { ProjectFiles } from './project-files';
import type { EmscriptenFs } from './read-only-fs';
import type { Signals } from './signals';
import { rememberTableEntries } from './tuning';

type RunJob = (job: string, modulesChanged: boolean) => string;

interface PythonWorker {
  start(environment: string, ask: (question: string) => string): RunJob;
  collect_garbage(): void;
}

/** The worker thread: starts Python, and runs each job that comes. */
export async function serveJobs(signals: Signals): Promise<never> {
  const channel = new Channel();
  // With nothing to keep it going, Node would wait for V8 to finish optimising before the first job.
  parentPort?.ref();
  const pyodide = await startInterpreter();
  rememberTableEntries(pyodide);
  const host = pyodide.pyimport('template_runtime.worker.main') as PythonWorker;
  let repliesOwed = 0;
  const runJob = host.start(JSON.stringify(environment()), (question) => {
    if (repliesOwed > 0) repliesOwed--;
    else channel.send(`{"kind":"question","question":${question}}`);
    return channel.receive();
  });
  const files = new ProjectFiles(pyodide.FS as EmscriptenFs);
  pyodide.setInterruptBuffer(signals.interruptBuffer);
  channel.send('{"kind":"ready"}');

  for (;;) {
    const { number, folders } = JSON.parse(channel.receive()) as Order;
    signals.begin(number);
    const modulesChanged = files.refresh(folders);
    repliesOwed = REPLIES_AHEAD;
    const report = runJob(channel.receive(), modulesChanged);
    for (; repliesOwed > 0; repliesOwed--) channel.receive();
    const state = JSON.stringify({ files: files.read, memory: memoryOf(pyodide) });
    channel.send(`{"kind":"finished","report":${report},"state":${state}}`);
    host.collect_garbage();
    // Finalisers run only between turns of the event loop.
    await nextTurn();
  }
}

/** Windows has variables with names such as `=C:`, which Python refuses. */
function environment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => /^[^=]+$/.test(name)));
}

function memoryOf(pyodide: object): number {
  return (pyodide as { _module: { HEAP8: Int8Array } })._module.HEAP8.length;
}
