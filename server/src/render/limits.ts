/** What one render may cost, in either engine. */

const MEGABYTE = 1024 * 1024;

/** In the editor, where a render follows each keystroke. */
export const PREVIEW_TIME_LIMIT_MS = 10_000;
/** In characters. */
export const OUTPUT_LIMIT = 64 * MEGABYTE;
/** In bytes. */
export const MEMORY_LIMIT = 1024 * MEGABYTE;
/** How many characters of what `print` wrote are kept. */
export const PRINTED_LIMIT = 64 * 1024;
