/** Parses Python with our fast parser, and falls back to Pyright's for invalid or unusual code. */
import type { Module } from './ast';
import type { SpanMapper } from './pyright/convert';
import type * as pyright from './pyright/parse';
import { parseQuickly } from './quick/parse';

export type { SpanMapper };

const IN_PLACE: SpanMapper = (start, end) => ({ start, end });

/** Parses Python statements. `place` moves every span, for text that was cut out or wrapped. */
export function parseModule(text: string, place: SpanMapper = IN_PLACE): Module {
  const body = parseQuickly(text, place);
  if (body) return { body, diagnostics: [] };
  return (require('./pyright/parse') as typeof pyright).parseFully(text, place);
}
