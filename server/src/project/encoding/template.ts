/** Decodes a template's bytes as Mako does, and encodes edited text the same way again. */
import type { CompileDiagnostic } from '../../compiler/diagnostic';
import { span, type Identifier, type Span } from '../../util/span';
import { codecNamed, UTF8, wideEncodingOf, withoutUtf8Mark } from './codec';

/** A template's text, and what it takes to save it the same way again. */
export interface DecodedTemplate {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly bom: boolean;
  /** Why Mako could not read the file. The text is then a best guess. */
  readonly diagnostic?: CompileDiagnostic;
}

/** Decodes as Mako does: by the mark, else the magic comment, else `inputEncoding`, else as UTF-8. */
export function decodeTemplate(bytes: Uint8Array, inputEncoding?: string): DecodedTemplate {
  const wide = wideEncodingOf(bytes);
  const expectsWide = /^u(tf)?[-_]?(16|32)/i.test(inputEncoding ?? '');
  if (wide && !expectsWide) return refuseWide(bytes, wide.name, wide.markLength);

  const body = withoutUtf8Mark(bytes);
  const asUtf8 = UTF8.decode(body);
  const declared = declaredEncoding(asUtf8.text);
  const bom = body !== bytes;
  const encoding = bom ? 'utf-8' : (declared?.text ?? inputEncoding ?? 'utf-8');
  const codec = codecNamed(encoding);
  const { text, invalidAt } = codec && codec !== UTF8 ? codec.decode(body) : asUtf8;
  const source = { text, encoding: codec ? encoding : 'utf-8', bom };

  if (bom && declared && declared.text !== 'utf-8') {
    return { ...source, diagnostic: conflictWithMark(declared) };
  }
  if (!codec) return { ...source, diagnostic: unknownEncoding(encoding, declared ?? span(0, 0)) };
  if (invalidAt === undefined) return source;
  const isChosen = declared !== undefined || encoding === inputEncoding;
  return { ...source, diagnostic: invalidBytes(encoding, isChosen, invalidAt) };
}

/** The bytes to save `text` as. Throws rather than lose a character. */
export function encodeTemplate(
  text: string,
  { encoding, bom }: Omit<DecodedTemplate, 'text'>,
): Uint8Array {
  const codec = codecNamed(encoding);
  if (!codec) throw new Error(`Python knows no encoding named "${encoding}".`);
  const bytes = codec.encode(bom ? `\ufeff${text}` : text);
  if (codec.decode(bytes).text !== (bom ? `\ufeff${text}` : text)) {
    throw new Error(`The text has characters that ${encoding} cannot hold.`);
  }
  return bytes;
}

/** The name in a first line such as `## -*- coding: latin-1 -*-`. Of several, Mako takes the last. */
export function declaredEncoding(text: string): Identifier | undefined {
  if (!text.startsWith('#')) return undefined;
  const line = text.slice(0, text.indexOf('\n') + 1);
  const match = [...line.matchAll(/coding[:=]\s*([-\w.]+)/g)].at(-1);
  if (match?.[1] === undefined) return undefined;
  const end = match.index + match[0].length;
  return { text: match[1], start: end - match[1].length, end };
}

function refuseWide(bytes: Uint8Array, encoding: string, markLength: number): DecodedTemplate {
  const { text } = (codecNamed(encoding) ?? UTF8).decode(bytes.subarray(markLength));
  const message = `This file is saved as ${encoding.slice(0, 6)}, but Mako reads it as UTF-8. Save it as UTF-8.`;
  return {
    text,
    encoding,
    bom: markLength > 0,
    diagnostic: encodingDiagnostic(message, span(0, Math.min(1, text.length))),
  };
}

function conflictWithMark(declared: Identifier): CompileDiagnostic {
  const message =
    `This file starts with a UTF-8 byte-order mark, but its comment says "${declared.text}". ` +
    'Write exactly "utf-8" there, or save the file without the mark.';
  const where = span(declared.start, declared.end);
  return {
    ...encodingDiagnostic(message, where),
    fix: { title: 'Declare utf-8', span: where, text: 'utf-8' },
  };
}

function unknownEncoding(name: string, { start, end }: Span): CompileDiagnostic {
  const message = `Python knows no encoding named "${name}". Name the one that the file is saved in, such as utf-8.`;
  return { ...encodingDiagnostic(message, span(start, end)), exception: 'LookupError' };
}

function invalidBytes(encoding: string, isChosen: boolean, offset: number): CompileDiagnostic {
  const message = isChosen
    ? `This file is read as ${encoding}, but the bytes here are not valid in that encoding. ` +
      `Save it as ${encoding}, or name its real encoding in a "## coding:" comment on the first line.`
    : 'This file is not valid UTF-8 and declares no other encoding. Save it as UTF-8, or name ' +
      'its encoding on the first line, as in "## -*- coding: latin-1 -*-".';
  return encodingDiagnostic(message, span(offset, offset + 1));
}

function encodingDiagnostic(message: string, where: Span): CompileDiagnostic {
  return { code: 'encoding', message, span: where, exception: 'CompileException' };
}
