import type { PyodideProcess } from '../builtin/pyodide-process';

const INTERRUPT_EVERY_MS = 50;
/** A template can catch an interrupt, and a regular expression or a huge power never sees one. */
const INTERRUPTS_BEFORE_KILL = 20;
/** The longest delay that `setTimeout` takes. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** Ends a job that is late or no longer wanted: gently first, so that Python need not start again. */
export class Watchdog {
  isLate = false;
  private timer?: NodeJS.Timeout;
  private isStopping = false;
  private deadline = 0;

  constructor(
    private readonly host: PyodideProcess,
    timeLimitMs: number,
  ) {
    this.allow(timeLimitMs);
  }

  /** The time that the engine takes to answer Python is not the template's. */
  async excusing<Result>(work: () => Promise<Result>): Promise<Result> {
    const left = this.deadline - performance.now();
    if (!this.isStopping) clearTimeout(this.timer);
    try {
      return await work();
    } finally {
      this.allow(left);
    }
  }

  stopJob(): void {
    if (this.isStopping) return;
    this.dismiss();
    let interrupts = 0;
    this.host.interrupt();
    this.timer = setInterval(() => {
      if (++interrupts < INTERRUPTS_BEFORE_KILL) this.host.interrupt();
      else this.host.kill();
    }, INTERRUPT_EVERY_MS);
  }

  dismiss(): void {
    this.isStopping = true;
    clearTimeout(this.timer);
  }

  private allow(timeMs: number): void {
    this.deadline = performance.now() + timeMs;
    if (this.isStopping || timeMs > LONGEST_DELAY_MS) return;
    this.timer = setTimeout(
      () => {
        this.isLate = true;
        this.stopJob();
      },
      Math.max(0, timeMs),
    );
  }
}
