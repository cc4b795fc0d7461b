/** A run shorter than this shows no progress. */
const QUIET_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;
const CLEAR_LINE = '\r\x1b[K';

interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** On a terminal, one line that is redrawn; in a log, a line now and then. */
export class ProgressLine {
  private due: number;
  private isDrawn = false;

  constructor(
    private readonly output: Output,
    private readonly now = () => performance.now(),
  ) {
    this.due = now() + (output.isTTY ? QUIET_MS : LOG_INTERVAL_MS);
  }

  show(done: number, total: number): void {
    if (this.now() < this.due) return;
    const { isTTY = false } = this.output;
    const text = `Checked ${done} of ${total} templates`;
    this.output.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.isDrawn = isTTY;
    this.due = this.now() + (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
  }

  end(): void {
    if (this.isDrawn) this.output.write(CLEAR_LINE);
  }
}
