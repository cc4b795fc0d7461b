/** Matches typed letters against words, and completes a script with the file's own words. */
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

/** Whether a name has the typed letters in order, as in an editor's fuzzy match. Both are in lower case. */
export function hasLettersInOrder(name: string, typed: string): boolean {
  let offset = 0;
  for (const letter of typed) {
    offset = name.indexOf(letter, offset) + 1;
    if (offset === 0) return false;
  }
  return true;
}
