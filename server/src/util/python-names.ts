/** Whether a text is a name such as `a` or `a.b.c`, and so safe to write into Python. */
export function isDottedName(text: string): boolean {
  return text.split('.').every((part) => /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(part));
}
