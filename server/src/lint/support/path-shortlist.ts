/** In a large project, the few templates that a misspelt path is worth comparing with. */
import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName } from '../../util/paths';

/** How many are taken in each order. */
const NEIGHBOURS = 100;

type Sorted = readonly { readonly key: string; readonly path: string }[];

const orders = new WeakMap<readonly string[], readonly Sorted[]>();

/**
 * A slip leaves the start of a name or the end of a path as it was, so what was meant is sorted
 * close to what was written in one of these orders. The third has the templates near `from`.
 */
export function shortlist(paths: readonly string[], from: string, written: string): string[] {
  const [byName = [], byEnd = [], byPath = []] = remember(orders, paths, () => [
    sortedBy(paths, (path) => `${baseName(path).toLowerCase()} ${path}`),
    sortedBy(paths, reversed),
    sortedBy(paths, (path) => path),
  ]);
  return distinct([
    ...around(byName, `${baseName(written).toLowerCase()} ${from}`),
    ...around(byEnd, reversed(written)),
    ...around(byPath, from),
  ]).sort();
}

function reversed(path: string): string {
  return path.toLowerCase().split('').reverse().join('');
}

function sortedBy(paths: readonly string[], keyOf: (path: string) => string): Sorted {
  return paths
    .map((path) => ({ key: keyOf(path), path }))
    .sort((one, other) => (one.key < other.key ? -1 : 1));
}

function around(sorted: Sorted, key: string): string[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle]?.key ?? key) < key) low = middle + 1;
    else high = middle;
  }
  const start = Math.max(0, low - NEIGHBOURS / 2);
  return sorted.slice(start, start + NEIGHBOURS).map(({ path }) => path);
}
