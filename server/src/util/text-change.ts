/** What differs between two versions of a text: all that lies between their common start and end. */
export interface TextChange {
  readonly start: number;
  /** In the earlier version. */
  readonly end: number;
  /** How far the text after it has moved. */
  readonly growth: number;
}

/** Comparing slices is far faster than a loop over characters, so the search narrows in these steps. */
const STRIDES = [4096, 64, 1];

export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  const start = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = longestRun(
    shorter - start,
    (from, to) =>
      before.slice(before.length - to, before.length - from) ===
      after.slice(after.length - to, after.length - from),
  );
  return { start, end: before.length - tail, growth };
}

function longestRun(most: number, agrees: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of STRIDES) {
    while (length + stride <= most && agrees(length, length + stride)) length += stride;
  }
  return length;
}

/** A copy that, unlike a slice, does not keep the whole of its text in memory. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
