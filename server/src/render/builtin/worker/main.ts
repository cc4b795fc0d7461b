/**
 * The entry point of the built-in engine's process.
 * Python runs on a worker thread, so that this thread is always free
 * to interrupt it, and to end the process as soon as its parent is gone.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { REPLIES_AHEAD, type Interrupt, type JobHeader } from '../messages';
import { Channel } from './channel';
import { startInterpreter } from './interpreter';
import { ProjectFiles } from './project-files';
import type { EmscriptenFs } from './read-only-fs';
import { Signals } from './signals';
import { optimiseEarly, rememberTableEntries } from './tuning';

/** Enough for Python's own recursion limit to be met first. */
const STACK_MB = 64;

function supervise(): void {
  optimiseEarly();
  const signals = new Signals();
  const worker = new Worker(__filename, {
    workerData: signals.memory,
    resourceLimits: { stackSizeMb: STACK_MB },
    // What the thread logs must not mix with the messages on the process's standard output.
    stdout: true,
  });
  // `process.exit` would wait for the worker.
  const die = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', die);
  if (!process.connected) die();

  worker.on('error', (error: Error) => process.stderr.write(`${error.message}\n`));
  worker.on('exit', () => process.exit(1));
  process.on('message', ({ job }: Interrupt) => signals.interrupt(job));
}

type RunJob = (job: string, modulesChanged: boolean) => string;

interface PythonWorker {
  start(environment: string, ask: (question: string) => string): RunJob;
  collect_garbage(): void;
}

/** The worker thread: starts Python, and runs each job that comes. */
async function serveJobs(signals: Signals): Promise<never> {
  const channel = new Channel();
  // With an empty event loop, Node would wait for V8 to finish optimising before the first job.
  parentPort?.ref();
  const pyodide = await startInterpreter();
  rememberTableEntries(pyodide);
  const python = pyodide.pyimport('template_runtime.worker.main') as PythonWorker;
  let repliesOwed = 0;
  const runJob = python.start(JSON.stringify(environment()), (question) => {
    // The first replies of a job come unasked.
    if (repliesOwed > 0) repliesOwed--;
    else channel.send(`{"kind":"question","question":${question}}`);
    return channel.receive();
  });
  const files = new ProjectFiles(pyodide.FS as EmscriptenFs);
  pyodide.setInterruptBuffer(signals.interruptBuffer);
  channel.send('{"kind":"ready"}');

  for (;;) {
    const { number, folders } = JSON.parse(channel.receive()) as JobHeader;
    signals.begin(number);
    const modulesChanged = files.refresh(folders);
    repliesOwed = REPLIES_AHEAD;
    const report = runJob(channel.receive(), modulesChanged);
    for (; repliesOwed > 0; repliesOwed--) channel.receive();
    const state = JSON.stringify({ files: files.read, memory: memoryOf(pyodide) });
    channel.send(`{"kind":"finished","report":${report},"state":${state}}`);
    python.collect_garbage();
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

if (isMainThread) supervise();
else void serveJobs(new Signals(workerData as SharedArrayBuffer));
