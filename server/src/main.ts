/** The bundle's entry point: the command line, or a worker thread of `check`. */
import { parentPort, workerData } from 'node:worker_threads';
import { runWorker, type WorkerInput } from './cli/checking/threads/worker';
import { runCommandLine } from './cli/main';

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader that stops early, as `head` does, is no failure of ours.
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`error: cannot write to standard output: ${error.message}\n`);
  process.exit(2);
}

if (parentPort) {
  void runWorker(parentPort, workerData as WorkerInput);
} else {
  process.stdout.on('error', onOutputError);
  void runCommandLine(process.argv);
}
