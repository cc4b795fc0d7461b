/** The form of the short texts that hover and completion show for built-in words. */
import type { Documentation } from '../documentation';

/** What we say of one word of Mako, Plim or Python. */
export interface GlossaryEntry {
  readonly summary: string;
  /** For a function, what stands between its parentheses. */
  readonly parameters?: string;
}

export type Glossary<Value = GlossaryEntry> = ReadonlyMap<string, Value>;

export function glossary<Value = GlossaryEntry>(entries: Record<string, Value>): Glossary<Value> {
  return new Map(Object.entries(entries));
}

/** Builds a glossary from each name's summary, or from its parameters and summary. */
export function names(entries: Record<string, string | readonly [string, string]>): Glossary {
  return new Map(
    Object.entries(entries).map(([name, entry]) => [
      name,
      typeof entry === 'string' ? { summary: entry } : { parameters: entry[0], summary: entry[1] },
    ]),
  );
}

export function documentEntry(name: string, entry: GlossaryEntry | undefined): Documentation {
  if (!entry) return [];
  const code = entry.parameters === undefined ? name : `${name}(${entry.parameters})`;
  return [{ code, language: 'python' }, entry.summary];
}
