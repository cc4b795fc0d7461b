const LABEL_WIDTH = 44;
const COLUMN_WIDTH = 10;

/** Prints each figure as it arrives, and remembers the targets that were missed. */
export class Report {
  private targets = 0;
  private missed = 0;

  section(title: string, peer: string): void {
    console.log(`\n${title}\nPeer: ${peer}`);
    this.print('', ['ours', 'peer', 'speed', 'target']);
  }

  /** Two times in milliseconds. `target` is how many times faster ours should be. */
  compare(label: string, ours: number, peer: number, target?: number): void {
    const ratio = peer / ours;
    const figures = [duration(ours), duration(peer), `${ratio.toFixed(1)}×`];
    if (target === undefined) this.print(label, figures);
    else this.judge(label, [...figures, `≥ ${target}×`], ratio >= target);
  }

  /** A figure that should stay at or below a limit. */
  limit(label: string, value: number, most: number, unit: string): void {
    const figure = `${value.toFixed(value < 100 ? 1 : 0)}${unit}`;
    this.judge(label, [figure, '', '', `≤ ${most}${unit}`], value <= most);
  }

  note(label: string, milliseconds: number): void {
    this.print(label, [duration(milliseconds)]);
  }

  conclude(): void {
    console.log(`\n${this.targets - this.missed} of ${this.targets} targets hold.`);
    if (this.missed > 0) process.exitCode = 1;
  }

  private judge(label: string, columns: string[], holds: boolean): void {
    this.targets++;
    if (!holds) this.missed++;
    this.print(label, [...columns, holds ? 'holds' : 'MISSED']);
  }

  private print(label: string, columns: string[]): void {
    const cells = columns.map((column) => column.padStart(COLUMN_WIDTH));
    console.log(`  ${label.padEnd(LABEL_WIDTH)}${cells.join('')}`);
  }
}

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
}
