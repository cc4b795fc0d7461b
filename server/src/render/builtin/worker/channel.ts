import { readSync, writeSync } from 'node:fs';
import { LineSplitter } from '../../process/line-splitter';

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;
const RETRY_MS = 2;

/**
 * The Python thread's connection to the server, over standard input and output.
 * Its calls block, so Python can ask in the middle of a
 * template, and no other thread has to wake up to pass a message on.
 */
export class Channel {
  private readonly chunk = Buffer.allocUnsafe(64 * 1024);
  private readonly splitter = new LineSplitter();
  private lines: string[] = [];

  receive(): string {
    for (;;) {
      const line = this.lines.shift();
      if (line !== undefined) return line;
      const length = whenReady(() => readSync(STANDARD_INPUT, this.chunk));
      if (length === 0) throw new Error('The engine has gone.');
      this.lines = this.splitter.add(this.chunk.subarray(0, length));
    }
  }

  send(json: string): void {
    // A template may have told Python's `json` to indent.
    const bytes = Buffer.from(`${json.replaceAll('\n', ' ')}\n`);
    let sent = 0;
    while (sent < bytes.length) sent += whenReady(() => writeSync(STANDARD_OUTPUT, bytes, sent));
  }
}

/**
 * Retries, since a signal can cut a call short, and a pipe stops blocking once Node makes it a
 * stream.
 */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
