/** What a terminal or an editor would obey and not show: escape sequences, and marks that reorder text. */
const CONTROL = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;
const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** A user's text that may have several lines, with U+FFFD for each control character. */
export function printable(text: string): string {
  return text.replace(LINE_BREAK, '\n').replace(CONTROL, '\ufffd');
}

/** The same for a name or a message, which must not start a line that could pass for our own. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}

/** JSON with the control characters escaped that `JSON.stringify` leaves raw. It reads back the same. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
