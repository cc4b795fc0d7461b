import { detached } from '../../util/text-change';

/** How many characters of text one generation holds. Their trees take about 50 bytes for each. */
const GENERATION_SIZE = 200_000;
const ENTRY_SIZE = 8;

/** Remembers recent results in two generations, so that what a large file uses stays cached. */
export function memoizeByText<T>(compute: (text: string) => T): (text: string) => T {
  let young = new Map<string, T>();
  let old = new Map<string, T>();
  let size = 0;
  return (text) => {
    const known = young.get(text);
    if (known !== undefined) return known;
    const copy = detached(text);
    const result = old.get(copy) ?? compute(copy);
    size += copy.length + ENTRY_SIZE;
    if (size > GENERATION_SIZE) [old, young, size] = [young, new Map<string, T>(), 0];
    young.set(copy, result);
    return result;
  };
}
