import type { Module } from './ast';
import type { Place } from './pyright/convert';
import type * as pyright from './pyright/parse';
import { parseQuickly } from './quick/parse';

export type { Place };

const IN_PLACE: Place = (start, end) => ({ start, end });

/** Parses Python statements. `place` moves every span, for text that was cut out or wrapped. */
export function parseModule(text: string, place: Place = IN_PLACE): Module {
  const body = parseQuickly(text, place);
  if (body) return { body, faults: [] };
  return (require('./pyright/parse') as typeof pyright).parseFully(text, place);
}
