import { LineIndex } from '../../util/line-index';
import { codecNamed, UTF8, wideEncodingOf, withoutUtf8Mark } from './codec';

export interface DataText {
  /** Without a byte-order mark. Bytes that could not be read are U+FFFD. */
  readonly text: string;
  /** Why the text cannot be relied on. */
  readonly diagnostic?: { readonly message: string; readonly offset: number };
}

/** Reads a configuration or data file as UTF-8, UTF-16 or UTF-32, with or without a mark. */
export function decodeDataFile(bytes: Uint8Array): DataText {
  const wide = wideEncodingOf(bytes);
  const codec = (wide && codecNamed(wide.name)) ?? UTF8;
  const { text, invalidAt } = codec.decode(
    wide ? bytes.subarray(wide.markLength) : withoutUtf8Mark(bytes),
  );
  if (invalidAt === undefined) return { text };
  const line = new LineIndex(text).positionAt(invalidAt).line + 1;
  const message = `Line ${line} is not valid UTF-8, and the file does not say which encoding it has. Save it as UTF-8.`;
  return { text, diagnostic: { message, offset: invalidAt } };
}
