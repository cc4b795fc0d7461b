/** Decodes and encodes text with the codecs that Python knows, and detects byte-order marks. */
import { isAscii, isUtf8 } from 'node:buffer';
import type * as Iconv from 'iconv-lite';
import { canonicalCodecName } from './codec-names';

export interface Decoded {
  readonly text: string;
  /** Where in the text the first bytes are that the encoding does not allow. */
  readonly invalidAt?: number;
}

export interface Codec {
  /** Keeps a byte-order mark unless Python's codec drops it. */
  decode(bytes: Uint8Array): Decoded;
  encode(text: string): Uint8Array;
}

const REPLACEMENT = '\ufffd';

export const UTF8: Codec = {
  decode(bytes) {
    // Most source files are ASCII, which decodes several times as fast as Latin-1.
    if (isAscii(bytes)) return { text: asBuffer(bytes).toString('latin1') };
    const text = asBuffer(bytes).toString('utf8');
    return isUtf8(bytes) ? { text } : { text, invalidAt: firstInvalidUtf8(bytes, text) };
  },
  encode: (text) => Buffer.from(text),
};

/** Python's names that iconv-lite spells differently, or gives another meaning. */
const ICONV_NAMES: Readonly<Record<string, string>> = {
  utf_8_sig: 'utf8',
  mac_roman: 'macintosh',
  mac_latin2: 'maccenteuro',
  big5hkscs: 'big5-hkscs',
  kz1048: 'rk1048',
  ptcp154: 'pt154',
};
const DROPS_MARK = new Set(['utf_8_sig', 'utf_16', 'utf_32']);

/** The codec that Python knows by `name`, if it knows one. */
export function codecNamed(name: string): Codec | undefined {
  const canonical = canonicalCodecName(name);
  if (canonical === undefined) return undefined;
  return canonical === 'utf_8' ? UTF8 : legacyCodec(canonical);
}

function legacyCodec(canonical: string): Codec {
  const iconv = require('iconv-lite') as typeof Iconv;
  const name = ICONV_NAMES[canonical] ?? canonical;
  if (!iconv.encodingExists(name)) return unconvertedCodec();
  return {
    decode(bytes) {
      const text = iconv.decode(asBuffer(bytes), name, { stripBOM: DROPS_MARK.has(canonical) });
      const invalidAt = text.indexOf(REPLACEMENT);
      const isWrittenOut = invalidAt >= 0 && /^(utf|gb18030)/.test(canonical);
      return invalidAt < 0 || isWrittenOut ? { text } : { text, invalidAt };
    },
    encode: (text) => iconv.encode(text, name),
  };
}

/** For the few codecs that only Python has: ASCII reads right, and every byte survives saving. */
function unconvertedCodec(): Codec {
  return {
    decode: (bytes) => ({ text: asBuffer(bytes).toString('latin1') }),
    encode: (text) => Buffer.from(text, 'latin1'),
  };
}

/**
 * The offset in `text` of the first invalid bytes. A U+FFFD that the file really holds does not
 * count.
 */
function firstInvalidUtf8(bytes: Uint8Array, text: string): number {
  const again = Buffer.from(text);
  const firstDifference = bytes.findIndex((byte, index) => byte !== again[index]);
  const agreed = again.toString(
    'utf8',
    0,
    firstDifference < 0 ? bytes.length : firstDifference + 1,
  );
  return agreed.length - 1;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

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
