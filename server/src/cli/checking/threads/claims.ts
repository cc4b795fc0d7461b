/** Which items of a list have been taken, in memory that threads share. */
export class WorkQueue {
  /** The first cell counts the others that are set. */
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  /** The memory for a list of which nothing has been taken. */
  static on(items: readonly unknown[]): SharedArrayBuffer {
    return new SharedArrayBuffer((items.length + 1) * Int32Array.BYTES_PER_ELEMENT);
  }

  get count(): number {
    return Atomics.load(this.cells, 0);
  }

  /**
   * Takes one item at a time: first the thread's own, and then what is left of the others'. Those it
   * takes from the end, so that each thread stays among neighbouring files for as long as it can.
   */
  *take<Item>(
    items: readonly Item[],
    isOwn: (item: Item, index: number) => boolean,
  ): Generator<Item> {
    const all = [...items.entries()];
    const own = all.filter(([index, item]) => isOwn(item, index));
    for (const [index, item] of [...own, ...all.reverse()]) {
      if (Atomics.exchange(this.cells, index + 1, 1) === 1) continue;
      Atomics.add(this.cells, 0, 1);
      yield item;
    }
  }
}
