/** A half-open range of UTF-16 offsets into a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A word and where it is written. */
export interface Identifier extends Span {
  readonly text: string;
}

export function span(start: number, end: number): Span {
  return { start, end };
}

export function shift({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

export function shiftWord({ start, end, text }: Identifier, by: number): Identifier {
  return { start: start + by, end: end + by, text };
}

/** Counts the end as inside, since a cursor just after a word is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The index of the last item that starts at or before `offset`, or -1. Items are in order. */
export function lastIndexAtOrBefore<T>(
  items: readonly T[],
  offset: number,
  startOf: (item: T) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** How far back `putInOrder` moves an item before it sorts the whole list instead. */
const NEARBY = 50;

/** Sorts spans by start, stably. It is quick when the first `sorted` are in order and the rest nearly so. */
export function mergeInOrder(spans: Span[], sorted: number): void {
  const later = spans.slice(sorted);
  putInOrder(later);
  for (let from = sorted - 1, next = later.length - 1; next >= 0;) {
    const item = later[next] as Span;
    if (from >= 0 && (spans[from] as Span).start > item.start) {
      spans[from + next + 1] = spans[from--] as Span;
    } else {
      spans[from + next-- + 1] = item;
    }
  }
}

/** For spans that are nearly in order, this is several times as fast as `sort`. */
function putInOrder(spans: Span[]): void {
  let latest = -Infinity;
  for (let index = 0; index < spans.length; index++) {
    const item = spans[index] as Span;
    const { start } = item;
    if (start >= latest) {
      latest = start;
      continue;
    }
    let place = index;
    for (; place > 0 && (spans[place - 1] as Span).start > start; place--) {
      spans[place] = spans[place - 1] as Span;
    }
    spans[place] = item;
    if (index - place > NEARBY) return void spans.sort((a, b) => a.start - b.start);
  }
}
