import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { PRINTED_LIMIT } from '../limits';
import { LineSplitter } from './line-splitter';

const STDERR_TAIL_LENGTH = 2000;
/**
 * How long the pipes may stay open after the process has ended, held by a process that it started.
 */
const DRAIN_MS = 500;

export interface ProcessOptions {
  /** Each message starts with this, and other lines of standard output are ignored. */
  readonly messagePrefix?: string;
  /** The child leads a process group, whose other processes are killed with it. */
  readonly leadsGroup?: boolean;
}

export interface ProcessExit {
  /** For the user, such as `SIGKILL` or `status 1`. */
  readonly status: string;
  /** The last lines of standard error, which often name the cause. */
  readonly lastLines: readonly string[];
  /** Why the program could not be started. */
  readonly startError?: NodeJS.ErrnoException;
}

/**
 * The child process of either engine. Messages are lines of JSON on its standard input and output.
 */
export class EngineProcess<Message> {
  /** The beginning of what the process wrote to standard error. */
  stderr = '';
  private stderrTail = '';
  private wasKilled = false;
  private exit?: ProcessExit;
  private onMessage?: (message: Message) => void;
  private onExit?: (exit: ProcessExit) => void;

  constructor(
    protected readonly child: ChildProcess,
    private readonly options: ProcessOptions = {},
  ) {
    child.on('error', (startError) => this.reportExit('not started', startError));
    // Writing fails if the process has died, which its `close` event reports.
    child.stdin?.on('error', () => undefined);
    const splitter = new LineSplitter();
    child.stdout?.on('data', (chunk: Buffer) => {
      for (const line of splitter.add(chunk)) this.receive(line);
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr += text.slice(0, PRINTED_LIMIT - this.stderr.length);
      this.stderrTail = (this.stderrTail + text).slice(-STDERR_TAIL_LENGTH);
    });
    child.once('exit', () => {
      this.killGroup();
      const stopReading = () => [child.stdout, child.stderr].map((pipe) => pipe?.destroy());
      setTimeout(stopReading, DRAIN_MS).unref();
    });
    child.once('close', (code, signal) => this.reportExit(signal ?? `status ${code ?? 0}`));
  }

  get isRunning(): boolean {
    const { pid, exitCode, signalCode } = this.child;
    return !this.wasKilled && pid !== undefined && exitCode === null && signalCode === null;
  }

  /**
   * Replaces the listeners. `onExit` comes after the last message, or at once if the process is
   * gone.
   */
  listen(onMessage: (message: Message) => void, onExit: (exit: ProcessExit) => void): void {
    this.onMessage = onMessage;
    this.onExit = onExit;
    if (this.exit) onExit(this.exit);
  }

  send(...messages: unknown[]): void {
    const lines = messages.map((message) => `${JSON.stringify(message ?? null)}\n`);
    this.child.stdin?.write(lines.join(''));
  }

  kill(): void {
    if (!this.isRunning) return;
    this.wasKilled = true;
    this.child.kill('SIGKILL');
    this.killGroup();
  }

  /** Whether this process keeps Node from exiting, as it should only while it has a job. */
  keepParentAlive(keep: boolean): void {
    const { child } = this;
    const pipes = [child.stdin, child.stdout, child.stderr] as (Socket | null)[];
    for (const handle of [child, child.channel, ...pipes]) {
      if (keep) handle?.ref();
      else handle?.unref();
    }
  }

  private killGroup(): void {
    if (!this.options.leadsGroup || this.child.pid === undefined) return;
    try {
      process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // The group is empty already.
    }
  }

  private receive(line: string): void {
    const { messagePrefix = '' } = this.options;
    if (this.exit || !line.startsWith(messagePrefix)) return;
    try {
      const message = JSON.parse(line.slice(messagePrefix.length)) as Message;
      this.onMessage?.(message);
    } catch {
      // A template can replace the functions that Python writes its messages with.
      this.kill();
      this.reportExit('it sent a message that cannot be read');
    }
  }

  private reportExit(status: string, startError?: NodeJS.ErrnoException): void {
    if (this.exit) return;
    this.exit = { status, startError, lastLines: this.stderrTail.trim().split(/\r?\n/) };
    this.onExit?.(this.exit);
  }
}
