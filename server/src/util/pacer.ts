import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 3;

/** Visits every item, and lets the event loop run between slices of the work. */
export async function paced<Item>(
  items: Iterable<Item>,
  visit: (item: Item) => void,
): Promise<void> {
  let sliceStart = performance.now();
  for (const item of items) {
    visit(item);
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
}
