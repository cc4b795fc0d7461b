/** The file's own words, for embedded code in a language that we have no service for. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { wordAt, type Cursor } from '../cursor/cursor';
import type { Suggestions } from './suggestion';

const WORD = /[\p{L}_][\p{L}\p{N}_]{2,}/gu;

/** How many characters on each side of the cursor are searched, so that a huge file stays quick. */
const REACH = 50_000;

export function completeWord({ template: { text }, offset }: Cursor): Suggestions | undefined {
  const word = wordAt(text, offset);
  const initial = text.slice(word.start, offset).charAt(0).toLowerCase();
  if (!initial) return undefined;
  const before = text.slice(Math.max(0, word.start - REACH), word.start);
  const words = new Set(`${before} ${text.slice(word.end, word.end + REACH)}`.match(WORD));
  const labels = [...words].filter((each) => each.toLowerCase().startsWith(initial));
  return { word, items: labels.map((label) => ({ label, kind: Kind.Text })) };
}
