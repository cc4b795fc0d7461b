/** What one render may cost, in either engine. */

const MEGABYTE = 1024 * 1024;

/** In the editor, where a render follows each keystroke. */
export const PREVIEW_TIME_LIMIT_MS = 10_000;
/** On the command line, unless `--time-limit` says otherwise. */
export const COMMAND_TIME_LIMIT_MS = 30_000;
/** In characters. */
export const OUTPUT_LIMIT = 64 * MEGABYTE;
/** In bytes. */
export const MEMORY_LIMIT = 1024 * MEGABYTE;
/** How many characters of what `print` wrote are kept. */
export const PRINTED_LIMIT = 64 * 1024;

/** The message for an error of this type, if the type stands for an exceeded limit. */
export function limitMessage(type: string, timeLimitMs: number): string | undefined {
  switch (type) {
    case 'TimeLimit':
      return `Rendering took more than ${timeLimitMs / 1000} s. Look for a loop that never ends.`;
    case 'OutputLimit':
      return `The output passed ${OUTPUT_LIMIT / MEGABYTE} MB. Look for a loop that never ends.`;
    case 'MemoryError':
      return `Rendering needed more than ${MEMORY_LIMIT / MEGABYTE} MB of memory.`;
    default:
      return undefined;
  }
}
