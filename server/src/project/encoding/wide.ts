const MARKS = [
  ['UTF-32-LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32-BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16-LE', [0xff, 0xfe]],
  ['UTF-16-BE', [0xfe, 0xff]],
] as const;

const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** Recognises UTF-16 and UTF-32 by their mark, or by the zero bytes of their first characters. */
export function wideEncodingOf(
  bytes: Uint8Array,
): { name: string; markLength: number } | undefined {
  const startsAsNarrowText = (bytes[0] ?? 0) > 0 && (bytes[0] ?? 0) < 0xfe && bytes[1] !== 0;
  if (startsAsNarrowText) return undefined;
  const marked = MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return { name: marked[0], markLength: marked[1].length };
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const name = { x000: 'UTF-32-LE', '000x': 'UTF-32-BE', x0x0: 'UTF-16-LE', '0x0x': 'UTF-16-BE' }[
    zeros
  ];
  return name === undefined ? undefined : { name, markLength: 0 };
}

export function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return startsWith(bytes, UTF8_MARK) ? bytes.subarray(UTF8_MARK.length) : bytes;
}

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}
