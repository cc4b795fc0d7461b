import { fork } from 'node:child_process';
import { engineWorker } from '../../installation';
import { MEMORY_LIMIT } from '../limits';
import { EngineProcess, type ProcessExit } from '../process/engine-process';
import type {
  Finished,
  Interrupt,
  Job,
  JobHeader,
  Question,
  Reply,
  WorkerOutput,
} from './messages';

const WASM_PAGE = 64 * 1024;

/** Starts the process in which the built-in engine runs Python, and gives it jobs. */
export class PyodideProcess extends EngineProcess<WorkerOutput> {
  /** Resolves when Python has started, and rejects if the process ends first. */
  readonly ready: Promise<void>;
  private jobs = 0;

  constructor() {
    const { modulePath, execArgv } = engineWorker();
    super(
      fork(modulePath, {
        execArgv: [
          ...execArgv,
          // Python can reach JavaScript's `Function` through any object that it is handed.
          '--disallow-code-generation-from-strings',
          `--wasm-max-mem-pages=${MEMORY_LIMIT / WASM_PAGE}`,
        ],
        env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
        stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
      }),
    );
    this.ready = new Promise((resolve, reject) => {
      this.listen(
        () => resolve(),
        (exit) => reject(errorOfExit(exit)),
      );
    });
    // If the first job is cancelled, nothing awaits `ready`, and its rejection would be unhandled.
    this.ready.catch(() => undefined);
    this.keepParentAlive(false);
  }

  /** Rejects if the process ends before the job does. */
  run(
    job: Job,
    folders: readonly string[],
    answer: (question: Question) => Promise<Reply>,
  ): Promise<Finished> {
    return new Promise((resolve, reject) => {
      const onMessage = (message: WorkerOutput): void => {
        if (message.kind === 'finished') resolve(message);
        if (message.kind !== 'question') return;
        answer(message.question).then((reply) => this.send(reply), reject);
      };
      this.listen(onMessage, (exit) => reject(errorOfExit(exit)));
      this.send({ number: ++this.jobs, folders } satisfies JobHeader, job);
    });
  }

  interrupt(): void {
    this.child.send({ job: this.jobs } satisfies Interrupt, () => undefined);
  }
}

function errorOfExit({ status, startError, lastLines }: ProcessExit): Error {
  const cause = lastLines.at(-1);
  const detail = cause ? `: ${cause}` : '.';
  return new Error(`The built-in engine stopped (${startError?.message ?? status})${detail}`);
}
