/** Runs the type checker's thread: one question at a time, and a new thread when the last has died. */
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { typeWorker } from '../installation';
import type { TypesStatus } from '../protocol/requests';
import {
  Signal,
  type Answers,
  type FromWorker,
  type PassedValues,
  type Question,
  type ToWorker,
} from './messages';

const MEMORY_LIMIT_MB = 600;
/** Pyright does not look for a cancellation everywhere, so a thread that stays silent is replaced. */
const TIME_LIMIT_MS = 60_000;
/** After this many deaths in a row, types stay off until the project's Python changes. */
const MAX_DEATHS = 3;

export type ThreadState = TypesStatus['state'];

export interface ThreadListener {
  passedTo(path: string, name: string): PassedValues;
  onFailure(error: unknown): void;
  onStateChange(): void;
}

interface Job {
  readonly id: number;
  readonly question: Question;
  readonly resolve: (answer: unknown) => void;
  /** It was interrupted for a question that a user is waiting for, and is to be asked again. */
  isPostponed?: boolean;
}

export class TypeThread {
  state: ThreadState = 'off';
  private worker?: { thread: Worker; replies: MessagePort; signals: Int32Array };
  /** The unsaved text of Python files, which each new thread must be given. */
  private readonly buffers = new Map<string, string>();
  private readonly queue: Job[] = [];
  private running?: Job;
  private timer?: NodeJS.Timeout;
  private lastId = 0;
  private deaths = 0;

  constructor(
    private readonly listener: ThreadListener,
    private readonly memoryLimitMb = MEMORY_LIMIT_MB,
  ) {}

  /** Gives nothing if the question is cancelled or the thread fails. Checks wait for all other questions. */
  ask<Kind extends keyof Answers>(
    question: Question<Kind>,
    signal?: AbortSignal,
  ): Promise<Answers[Kind] | undefined> {
    if (this.state === 'failed' || signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const onAbort = (): void => this.cancel(job);
      const settle = (answer: unknown): void => {
        // One request may ask hundreds of questions with the same signal.
        signal?.removeEventListener('abort', onAbort);
        resolve(answer as Answers[Kind] | undefined);
      };
      const job = { id: ++this.lastId, question, resolve: settle };
      signal?.addEventListener('abort', onAbort);
      this.queue.push(job);
      if (question.kind !== 'check' && this.running?.question.kind === 'check') {
        this.running.isPostponed = true;
        this.interrupt(this.running);
      }
      this.runNext();
    });
  }

  fileChanged(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, text);
    this.send({ type: 'changed', path, text });
    this.deaths = 0;
    if (this.state === 'failed') this.setState('off');
  }

  reset(): void {
    this.send({ type: 'reset' });
  }

  dispose(): void {
    void this.worker?.thread.terminate();
    this.worker = undefined;
    clearTimeout(this.timer);
  }

  private cancel(job: Job): void {
    job.isPostponed = false;
    job.resolve(undefined);
    if (job === this.running) this.interrupt(job);
    else if (this.queue.includes(job)) this.queue.splice(this.queue.indexOf(job), 1);
  }

  private interrupt({ id }: Job): void {
    if (this.worker) Atomics.store(this.worker.signals, Signal.cancelled, id);
  }

  private runNext(): void {
    if (this.running) return;
    const urgent = this.queue.findIndex(({ question }) => question.kind !== 'check');
    const [job] = this.queue.splice(Math.max(0, urgent), 1);
    if (!job) return this.worker?.thread.unref();
    this.running = job;
    const { thread, signals } = (this.worker ??= this.start());
    thread.ref();
    Atomics.store(signals, Signal.cancelled, 0);
    const overdue = new Error(`It gave no answer within ${TIME_LIMIT_MS / 1000} seconds.`);
    this.timer = setTimeout(() => this.onDeath(overdue), TIME_LIMIT_MS);
    this.send({ type: 'question', id: job.id, question: job.question });
  }

  private start(): NonNullable<TypeThread['worker']> {
    const { modulePath, execArgv } = typeWorker();
    const { port1, port2 } = new MessageChannel();
    const signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const thread = new Worker(modulePath, {
      execArgv,
      workerData: { signals, replies: port2 },
      transferList: [port2],
      resourceLimits: { maxOldGenerationSizeMb: this.memoryLimitMb, stackSizeMb: 8 },
    });
    const isCurrent = (): boolean => this.worker?.thread === thread;
    thread.on('message', (message: FromWorker) => isCurrent() && this.receive(message));
    thread.on('error', (error) => isCurrent() && this.onDeath(error));
    thread.on('exit', () => isCurrent() && this.onDeath(new Error('Its thread ended.')));
    for (const [path, text] of this.buffers)
      thread.postMessage({ type: 'changed', path, text } satisfies ToWorker);
    this.setState('starting');
    return { thread, replies: port1, signals };
  }

  private receive(message: FromWorker): void {
    if (message.type === 'parameter') return this.reply(message.path, message.name);
    if (message.type === 'failure')
      this.listener.onFailure(new Error(`The type checker failed: ${message.stack}`));
    const job = this.finish();
    if (message.type === 'cancelled' && job?.isPostponed) this.queue.push(job);
    else job?.resolve(message.type === 'answer' ? message.answer : undefined);
    this.deaths = 0;
    if (message.type !== 'cancelled') this.setState('ready');
    this.runNext();
  }

  /** The thread is blocked until this wakes it, so it gets a reply whatever goes wrong. */
  private reply(path: string, name: string): void {
    let values: PassedValues = { sources: [], modules: [] };
    try {
      values = this.listener.passedTo(path, name);
    } catch (error) {
      this.listener.onFailure(error);
    }
    if (!this.worker) return;
    this.worker.replies.postMessage(values);
    Atomics.store(this.worker.signals, Signal.replied, 1);
    Atomics.notify(this.worker.signals, Signal.replied);
  }

  private onDeath(cause: Error): void {
    this.listener.onFailure(new Error(`The type checker stopped: ${cause.message}`));
    this.dispose();
    this.finish()?.resolve(undefined);
    this.setState(++this.deaths < MAX_DEATHS ? 'off' : 'failed');
    if (this.state === 'failed') for (const job of this.queue.splice(0)) job.resolve(undefined);
    this.runNext();
  }

  private finish(): Job | undefined {
    const job = this.running;
    this.running = undefined;
    clearTimeout(this.timer);
    return job;
  }

  private send(message: ToWorker): void {
    this.worker?.thread.postMessage(message);
  }

  private setState(state: ThreadState): void {
    if (state === this.state) return;
    this.state = state;
    this.listener.onStateChange();
  }
}
