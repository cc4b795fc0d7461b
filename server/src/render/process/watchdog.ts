const INTERRUPT_EVERY_MS = 50;
/** A template can catch an interrupt, and a regular expression or a huge power never sees one. */
const INTERRUPTS_BEFORE_KILL = 20;
/** The longest delay that `setTimeout` takes. */
export const LONGEST_DELAY_MS = 2 ** 31 - 1;

interface Stoppable {
  /** Asks the process to give up its job, which saves starting a new process. */
  interrupt?(): void;
  kill(): void;
}

/**
 * Stops a process's job when its time is up or its signal aborts: by interrupts, then by killing.
 */
export class Watchdog {
  hasTimedOut = false;
  private timer?: NodeJS.Timeout;
  private isWatching = true;
  private deadline = 0;

  constructor(
    private readonly process: Stoppable,
    timeLimitMs: number,
    private readonly signal?: AbortSignal,
  ) {
    this.restart(timeLimitMs);
    signal?.addEventListener('abort', this.stopJob);
  }

  /** Gives the job this much time from now. */
  restart(timeLimitMs: number): void {
    if (!this.isWatching) return;
    clearTimeout(this.timer);
    this.deadline = performance.now() + timeLimitMs;
    if (timeLimitMs > LONGEST_DELAY_MS) return;
    const timeOut = (): void => {
      this.hasTimedOut = true;
      this.stopJob();
    };
    this.timer = setTimeout(timeOut, Math.max(0, timeLimitMs));
  }

  /** Pauses the clock during `work`, since the time that the server takes is not the template's. */
  async pausedFor<Result>(work: () => Promise<Result>): Promise<Result> {
    const left = this.deadline - performance.now();
    if (this.isWatching) clearTimeout(this.timer);
    try {
      return await work();
    } finally {
      this.restart(left);
    }
  }

  /** Call this when the job has ended. */
  dispose(): void {
    this.isWatching = false;
    clearTimeout(this.timer);
    this.signal?.removeEventListener('abort', this.stopJob);
  }

  private readonly stopJob = (): void => {
    this.dispose();
    const { process } = this;
    if (!process.interrupt) return process.kill();
    let interrupts = 0;
    process.interrupt();
    this.timer = setInterval(() => {
      if (++interrupts < INTERRUPTS_BEFORE_KILL) process.interrupt?.();
      else process.kill();
    }, INTERRUPT_EVERY_MS);
  };
}
