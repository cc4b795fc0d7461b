import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pythonDirectory } from '../../installation';
import { PRINTED_LIMIT } from '../limits';
import type { BridgeMessage } from './messages';

const PREFIX = '\x1emako-plim ';
/** How long the pipes may stay open after the process has ended, held by something it started. */
const DRAIN_MS = 500;

export interface Launch {
  readonly interpreter: string;
  readonly folder: string;
  /** Modules to import while waiting for the job. */
  readonly preload: readonly string[];
}

export interface Ending {
  /** Why the interpreter could not be started. */
  readonly startError?: NodeJS.ErrnoException;
  readonly status: string;
}

/** One interpreter running the bridge, good for one job. */
export class BridgeProcess {
  /** What the process wrote besides its messages. */
  printed = '';
  /** Settles once the process is gone and all that it wrote has been read. */
  readonly ended: Promise<Ending>;
  onMessage: (message: BridgeMessage) => void = () => undefined;
  private readonly child: ChildProcessWithoutNullStreams;

  constructor(readonly launch: Launch) {
    const { interpreter, folder, preload } = launch;
    this.child = spawn(interpreter, ['-B', join(pythonDirectory, 'project_bridge'), ...preload], {
      cwd: folder,
      // A process group of its own, so that what a template starts can be ended with it.
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
    // A process that dies early is reported by `ended`.
    this.child.stdin.on('error', () => undefined);
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.printed += text.slice(0, PRINTED_LIMIT - this.printed.length);
    });
    createInterface(this.child.stdout).on('line', (line) => {
      const message = parseMessage(line);
      if (message) this.onMessage(message);
    });
    this.ended = this.awaitEnd();
  }

  get isRunning(): boolean {
    const { pid, exitCode, signalCode } = this.child;
    return pid !== undefined && exitCode === null && signalCode === null;
  }

  send(message: unknown): void {
    this.child.stdin.write(`${JSON.stringify(message ?? null)}\n`);
  }

  kill(): void {
    if (this.isRunning) this.killGroup();
  }

  private killGroup(): void {
    this.child.kill('SIGKILL');
    if (process.platform === 'win32' || this.child.pid === undefined) return;
    try {
      process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // The group is empty already.
    }
  }

  private awaitEnd(): Promise<Ending> {
    const { child } = this;
    return new Promise((resolve) => {
      child.on('error', (startError) => resolve({ startError, status: 'not started' }));
      child.once('close', (code, signal) => resolve({ status: signal ?? `status ${code ?? 0}` }));
      child.once('exit', () => {
        this.killGroup();
        const stopReading = () => [child.stdout, child.stderr].map((pipe) => pipe.destroy());
        setTimeout(stopReading, DRAIN_MS).unref();
      });
    });
  }
}

function parseMessage(line: string): BridgeMessage | undefined {
  if (!line.startsWith(PREFIX)) return undefined;
  try {
    return JSON.parse(line.slice(PREFIX.length)) as BridgeMessage;
  } catch {
    // The process was killed as it wrote.
    return undefined;
  }
}
