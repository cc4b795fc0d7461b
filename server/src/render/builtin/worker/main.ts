/**
 * The built-in engine's process. Python runs on a worker thread, so that this thread is always free
 * to interrupt it, and to end the process as soon as its parent is gone.
 */
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { serveJobs } from './jobs';
import { Signals } from './signals';
import { optimiseEarly } from './tuning';
import type { Interrupt } from '../messages';

/** Enough for Python's own recursion limit to be met first. */
const STACK_MB = 64;

function supervise(): void {
  optimiseEarly();
  const signals = new Signals();
  const worker = new Worker(__filename, {
    workerData: signals.memory,
    resourceLimits: { stackSizeMb: STACK_MB },
    // The process's output belongs to the `Channel`.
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

if (isMainThread) supervise();
else void serveJobs(new Signals(workerData as SharedArrayBuffer));
