/** The end of a string literal that ends like a file's name. */
const FILE_NAME = /\.[A-Za-z]\w{0,15}["']/g;

/** The names of files, without their folders, that the strings in some Python end in. */
export function fileNamesIn(text: string): string[] {
  const names = [...text.matchAll(FILE_NAME)].map(({ 0: ending, index }) => {
    const before = text.slice(Math.max(0, index - 100), index);
    const stem = before.split(/["'/:\n]/).at(-1) ?? '';
    return stem.replace(/#.*/, '') + ending.slice(0, -1);
  });
  // Copied, because a slice would keep the whole text alive.
  return structuredClone([...new Set(names)]);
}
