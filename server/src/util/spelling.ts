/** Finds the word that a misspelt one was meant to be. */
import { distance } from 'fastest-levenshtein';

export interface Correction {
  readonly text: string;
  /** Whether it is the only candidate that is one edit away. */
  readonly isClear: boolean;
}

/** The candidate that was most likely meant, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): Correction | undefined {
  const others = [...new Set(candidates)].filter((each) => each !== word);
  const [edit, ...alternatives] = others.filter((each) => isOneEditApart(word, each));
  if (edit !== undefined) return { text: edit, isClear: alternatives.length === 0 };
  const [nearest] = others
    .filter((each) => isClose(word, each))
    .sort((a, b) => distance(word, a) - distance(word, b));
  return nearest === undefined ? undefined : { text: nearest, isClear: false };
}

/** Close enough to be suggested for a word that is surely wrong. */
export function isClose(word: string, other: string): boolean {
  const reach = Math.min(3, Math.floor(word.length / 3));
  if (isOneEditApart(word, other)) return true;
  return Math.abs(word.length - other.length) <= reach && distance(word, other) <= reach;
}

type Edit = 'case' | 'swap' | 'gap' | 'wrong-letter';

/** How two words differ, if by exactly one edit. A gap is one letter more or less. */
function editBetween(one: string, other: string): Edit | undefined {
  if (Math.abs(one.length - other.length) > 1 || one === other) return undefined;
  const short = one.length <= other.length ? one : other;
  const long = short === one ? other : one;
  let at = 0;
  while (short[at] === long[at]) at++;
  if (short.length < long.length) return long.endsWith(short.slice(at)) ? 'gap' : undefined;
  const startsAlike = short.charAt(at).toLowerCase() === long.charAt(at).toLowerCase();
  if (startsAlike && short.toLowerCase() === long.toLowerCase()) return 'case';
  if (long.endsWith(short.slice(at + 1))) return 'wrong-letter';
  const isSwap = short[at] === long[at + 1] && short[at + 1] === long[at];
  return isSwap && long.endsWith(short.slice(at + 2)) ? 'swap' : undefined;
}

export function isOneEditApart(one: string, other: string): boolean {
  return editBetween(one, other) !== undefined;
}

/** The shortest word in which each kind of edit is unlikely to make another real word. */
const MIN_TYPO_LENGTH: Readonly<Record<Edit, number>> = {
  swap: 4,
  gap: 5,
  case: 6,
  'wrong-letter': 7,
};

/**
 * Whether a word that may well be right looks like a typo for another. People choose names such as
 * `item` and `items`, `row1` and `row2`, `x_offset` and `y_offset`, or `User` and `user` on
 * purpose.
 */
export function looksMistyped(word: string, meant: string): boolean {
  const edit = editBetween(word, meant);
  if (!edit || Math.max(word.length, meant.length) < MIN_TYPO_LENGTH[edit]) return false;
  const parts = meant.split('_');
  const differing = word.split('_').find((part, index) => part !== parts[index]) ?? word;
  const isAbbreviation = differing.length < (edit === 'wrong-letter' ? 6 : 3);
  return !isAbbreviation && stemOf(word) !== stemOf(meant);
}

/**
 * Like `looksMistyped`, for a word that is already suspicious: a long one may be two edits away.
 */
export function isNearMiss(word: string, meant: string): boolean {
  const sharesAnEnd = word.startsWith(meant.charAt(0)) || word.endsWith(meant.slice(-1));
  if (!sharesAnEnd || Math.abs(word.length - meant.length) > 2) return false;
  const isNear = isOneEditApart(word, meant) || (word.length >= 7 && distance(word, meant) <= 2);
  return isNear && stemOf(word) !== stemOf(meant);
}

function stemOf(word: string): string {
  return word
    .replace(/^_+|_+$|\d+/g, '')
    .replace(/(?:(?<=e)[dr]s?|s)(?=_|\.|$)/g, '')
    .replace(/^./, (first) => first.toLowerCase());
}
