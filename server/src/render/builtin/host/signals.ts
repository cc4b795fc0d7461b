const SIGINT = 2;

/** The memory through which the host's main thread reaches Python while that is busy or waiting. */
export class Signals {
  /** Pyodide polls this, and raises the signal whose number it finds. */
  readonly interruptBuffer: Int32Array;
  private readonly messageCount: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(8)) {
    this.interruptBuffer = new Int32Array(memory, 0, 1);
    this.messageCount = new Int32Array(memory, 4, 1);
  }

  interrupt(): void {
    Atomics.store(this.interruptBuffer, 0, SIGINT);
  }

  clearInterrupt(): void {
    Atomics.store(this.interruptBuffer, 0, 0);
  }

  announceMessage(): void {
    Atomics.add(this.messageCount, 0, 1);
    Atomics.notify(this.messageCount, 0);
  }

  /** Blocks the thread until `receive` has something. */
  waitFor<Message>(receive: () => Message | undefined): Message {
    for (;;) {
      const count = Atomics.load(this.messageCount, 0);
      const message = receive();
      if (message !== undefined) return message;
      Atomics.wait(this.messageCount, 0, count);
    }
  }
}
