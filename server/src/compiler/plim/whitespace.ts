// Plim trims and measures indentation with Python's idea of white space, which is not JavaScript's.
// eslint-disable-next-line no-control-regex -- Python counts the four ASCII separators
const SPACE = /[\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

export function isSpace(character: string): boolean {
  const isVisibleAscii = character > ' ' && character <= '~';
  return !isVisibleAscii && (character === ' ' || SPACE.test(character));
}

/** The first offset at or after `from` that is not white space. */
export function skipSpace(text: string, from = 0): number {
  let offset = from;
  while (isSpace(text.charAt(offset))) offset++;
  return offset;
}

export function lengthWithoutTrailingSpace(text: string): number {
  let length = text.length;
  while (isSpace(text.charAt(length - 1))) length--;
  return length;
}
