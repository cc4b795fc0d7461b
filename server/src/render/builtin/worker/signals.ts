const SIGINT = 2;
const BEING_INTERRUPTED = -1;

/** Shared memory through which the process's main thread interrupts the thread that runs Python. */
export class Signals {
  /** Pyodide polls this, and raises the signal whose number it finds. */
  readonly interruptBuffer: Int32Array;
  /** The number of the latest job. It doubles as a lock, so no interrupt can hit the next job. */
  private readonly job: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(8)) {
    this.interruptBuffer = new Int32Array(memory, 0, 1);
    this.job = new Int32Array(memory, 4, 1);
  }

  /**
   * Does nothing if a later job has begun. Jobs and interrupts travel separately, and can cross.
   */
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
