/** The loosest way in which an editor matches a name with what was typed. Both are in lower case. */
export function hasLettersInOrder(name: string, typed: string): boolean {
  let offset = 0;
  for (const letter of typed) {
    offset = name.indexOf(letter, offset) + 1;
    if (offset === 0) return false;
  }
  return true;
}
