/** A work-stealing queue: threads mark the items that they take in shared memory. */
export class WorkQueue {
  /** Cell 0 counts the items taken, and cell i + 1 is set once item i is taken. */
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  /** Allocates the shared memory for a list of items. */
  static allocate(items: readonly unknown[]): SharedArrayBuffer {
    return new SharedArrayBuffer((items.length + 1) * Int32Array.BYTES_PER_ELEMENT);
  }

  get count(): number {
    return Atomics.load(this.cells, 0);
  }

  /**
   * Yields this thread's own items, and then steals the others' from the end of the list, so that
   * each thread stays among neighbouring files.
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
