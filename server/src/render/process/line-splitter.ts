const NEWLINE = 0x0a;

/** Gathers the chunks that come through a pipe, and gives the lines that each chunk completes. */
export class LineSplitter {
  private unfinished: Buffer[] = [];

  add(chunk: Buffer): string[] {
    const lines: string[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      lines.push(Buffer.concat([...this.unfinished, chunk.subarray(start, end)]).toString());
      this.unfinished = [];
    }
    // A copy, since the reader may use its buffer again.
    if (start < chunk.length) this.unfinished.push(Buffer.from(chunk.subarray(start)));
    return lines;
  }
}
