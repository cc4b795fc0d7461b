import { parentPort, workerData } from 'node:worker_threads';
import { help, type WorkerInput } from './cli/checking/threads/helper';
import { runCommandLine } from './cli/main';

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader that stops early, as `head` does, is no failure of ours.
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`error: cannot write to standard output: ${error.message}\n`);
  process.exit(2);
}

if (parentPort) {
  void help(parentPort, workerData as WorkerInput);
} else {
  process.stdout.on('error', onOutputError);
  void runCommandLine(process.argv);
}
