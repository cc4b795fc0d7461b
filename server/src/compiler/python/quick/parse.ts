/**
 * A parser for everyday, valid Python, several times as fast as Pyright's and with the same tree.
 * It reports no errors: at the first thing that is wrong or unusual it leaves the text to Pyright.
 */
import type { PythonNode } from '../ast';
import type { SpanMapper } from '../pyright/convert';
import { Reader, UNSURE } from './lexer';
import { block } from './statements';

export function parseQuickly(text: string, place: SpanMapper): PythonNode[] | undefined {
  try {
    return block(new Reader(text, place), 0, []);
  } catch (error) {
    // The engine for regular expressions runs out of stack on a string of megabytes.
    if (error === UNSURE || error instanceof RangeError) return undefined;
    throw error;
  }
}
