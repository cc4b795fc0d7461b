/** The end of a string literal that ends like a file's name. */
const FILE_NAME = /\.[A-Za-z]\w{0,15}["']/g;
const STEM = /(?<=([^"'/:\n]{0,100}))/y;

/** The names of files, without their folders, that the strings in some Python end in. */
export function fileNamesIn(text: string): string[] {
  const names = [...text.matchAll(FILE_NAME)].map(({ 0: ending, index }) => {
    STEM.lastIndex = index;
    const stem = STEM.exec(text)?.[1] ?? '';
    return stem.replace(/#.*/, '') + ending.slice(0, -1);
  });
  if (names.length === 0) return names;
  // Copied, because a slice would keep the whole text alive.
  return JSON.parse(JSON.stringify([...new Set(names)])) as string[];
}
