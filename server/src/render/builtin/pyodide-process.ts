import { fork, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { engineWorker } from '../../installation';
import { MEMORY_LIMIT } from '../limits';
import { LineSplitter } from '../process/line-splitter';
import type { Finished, WorkerOutput, Interrupt, Job, Order, Question, Reply } from './messages';

const WASM_PAGE = 64 * 1024;
const COMPLAINT_LIMIT = 2000;

/** The engine's end of one host process. */
export class PyodideProcess {
  /** Resolves when Python has started, and rejects if the process ends first. */
  readonly ready: Promise<void>;
  isAlive = true;
  private readonly child: ChildProcess;
  private onMessage: (message: WorkerOutput) => void = () => undefined;
  private onEnd: (error: Error) => void = () => undefined;
  private complaint = '';
  private jobs = 0;

  constructor() {
    const { modulePath, execArgv } = engineWorker();
    this.child = fork(modulePath, {
      execArgv: [
        ...execArgv,
        // Python can reach JavaScript's `Function` through any object that it is handed.
        '--disallow-code-generation-from-strings',
        `--wasm-max-mem-pages=${MEMORY_LIMIT / WASM_PAGE}`,
      ],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
    });
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.complaint = (this.complaint + text).slice(-COMPLAINT_LIMIT);
    });
    const splitter = new LineSplitter();
    this.child.stdout?.on('data', (chunk: Buffer) => {
      for (const line of splitter.add(chunk)) this.receive(line);
    });
    // A process that has died is reported when it closes.
    this.child.stdin?.on('error', () => undefined);
    this.child.on('error', (error) => this.end(error.message));
    this.child.on('exit', () => (this.isAlive = false));
    this.child.on('close', (code, signal) => this.end(signal ?? `status ${code ?? 0}`));
    this.ready = new Promise((resolve, reject) => {
      this.onMessage = () => resolve();
      this.onEnd = reject;
    });
    // No one waits for a process whose first job was dropped.
    this.ready.catch(() => undefined);
    this.keepParentAlive(false);
  }

  /** Rejects if the process ends first. */
  run(
    job: Job,
    folders: readonly string[],
    answer: (question: Question) => Promise<Reply>,
  ): Promise<Finished> {
    return new Promise((resolve, reject) => {
      this.onEnd = reject;
      this.onMessage = (message) => {
        if (message.kind === 'finished') resolve(message);
        if (message.kind !== 'question') return;
        answer(message.question).then((reply) => this.reply(reply), reject);
      };
      if (this.isAlive) this.send({ number: ++this.jobs, folders }, job);
      else this.end('ended');
    });
  }

  reply(reply: Reply): void {
    this.send(reply);
  }

  interrupt(): void {
    this.child.send({ job: this.jobs } satisfies Interrupt, () => undefined);
  }

  kill(): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
  }

  /** An idle host must not be what keeps a program from ending. */
  keepParentAlive(keep: boolean): void {
    const pipes = this.child.stdio as (Socket | null)[];
    for (const handle of [this.child, this.child.channel, ...pipes]) {
      if (keep) handle?.ref();
      else handle?.unref();
    }
  }

  private send(...messages: (Order | Job | Reply)[]): void {
    this.child.stdin?.write(messages.map((message) => `${JSON.stringify(message)}\n`).join(''));
  }

  private receive(line: string): void {
    try {
      this.onMessage(JSON.parse(line) as WorkerOutput);
    } catch {
      // A template can replace the functions that Python writes its messages with.
      this.kill();
      this.end('it sent a message that cannot be read');
    }
  }

  private end(status: string): void {
    this.isAlive = false;
    const lastWords = this.complaint.trim().split('\n').at(-1);
    this.onEnd(
      new Error(`The built-in engine stopped (${status})${lastWords ? `: ${lastWords}` : '.'}`),
    );
  }
}
