const SIGINT = 2;
const BEING_INTERRUPTED = -1;

/** The memory through which the host's main thread reaches Python while that is busy. */
export class Signals {
  /** Pyodide polls this, and raises the signal whose number it finds. */
  readonly interruptBuffer: Int32Array;
  /** The number of the latest job. It is also the lock that keeps an interrupt from the next. */
  private readonly job: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(8)) {
    this.interruptBuffer = new Int32Array(memory, 0, 1);
    this.job = new Int32Array(memory, 4, 1);
  }

  /** Jobs and interrupts come by different ways, so this one may be for a job that has ended. */
  interrupt(job: number): void {
    if (Atomics.compareExchange(this.job, 0, job, BEING_INTERRUPTED) !== job) return;
    Atomics.store(this.interruptBuffer, 0, SIGINT);
    Atomics.store(this.job, 0, job);
    Atomics.notify(this.job, 0);
  }

  /** Jobs are numbered from 1, without gaps. */
  begin(job: number): void {
    while (Atomics.compareExchange(this.job, 0, job - 1, job) === BEING_INTERRUPTED) {
      Atomics.wait(this.job, 0, BEING_INTERRUPTED);
    }
    Atomics.store(this.interruptBuffer, 0, 0);
  }
}
