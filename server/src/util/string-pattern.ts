// A pattern is a string that is only partly known: `UNKNOWN` stands for each part that run time
// decides.

/** NUL, which no real path holds. */
export const UNKNOWN = '\0';

export function isKnown(pattern: string): boolean {
  return !pattern.includes(UNKNOWN);
}

export function ifKnown(pattern: string): string | undefined {
  return isKnown(pattern) ? pattern : undefined;
}

/** Whether some of a name in a path is known, as in `?/templates` but not in `?/?`. */
export function hasKnownName(pattern: string): boolean {
  return /[^\0/.]/.test(pattern);
}

/** Whether `text` is the pattern with something in place of each unknown part. */
export function fits(pattern: string, text: string): boolean {
  const [first = '', ...rest] = pattern.split(UNKNOWN);
  const last = rest.pop();
  if (last === undefined) return text === first;
  let offset = text.startsWith(first) ? first.length : Infinity;
  for (const part of rest) {
    const found = text.indexOf(part, offset);
    offset = found < 0 ? Infinity : Math.max(offset, found + part.length);
  }
  return offset <= text.length - last.length && text.endsWith(last);
}

/** Python's `format % values`. */
export function percentFormat(format: string, values: readonly string[]): string {
  let next = 0;
  return format.replace(/%(\(\w+\))?[sdr%]/g, (field, key?: string) => {
    if (field === '%%') return '%';
    return key ? UNKNOWN : (values[next++] ?? UNKNOWN);
  });
}

/** Python's `format.format(*values)`. */
export function braceFormat(format: string, values: readonly string[]): string {
  let next = 0;
  return format.replace(
    /\{([^{}]*)\}/g,
    (_, field: string) => values[field === '' ? next++ : Number(field)] ?? UNKNOWN,
  );
}
