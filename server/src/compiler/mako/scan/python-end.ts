/** Where the Python inside `${…}` and `<% %>` ends: by Mako's rule, and by a guess when that fails. */
import type { ScanState } from './state';

export type Terminators = '}|' | '}' | '%>';

const MARK = /["'#(){}[\]|]|%>|\$\{|<%/g;
/** Most expressions have only short strings and balanced brackets, and need no counting. */
const PLAIN_PYTHON = new RegExp(bracketed(bracketed(bracketed('(?!)'))), 'y');
const STRING_MARK = /["'\\\n]/g;
const DEPTH_CHANGE: Partial<Record<string, readonly [kind: number, by: number]>> = {
  '(': [0, 1],
  ')': [0, -1],
  '[': [1, 1],
  ']': [1, -1],
  '{': [2, 1],
  '}': [2, -1],
};

/** A pattern for plain Python, with `inner` between its round and square brackets. */
function bracketed(inner: string): string {
  const plain = String.raw`[^"'#(){}[\]|$<%]|%(?!>)|'[^'\\\n]+'|"[^"\\\n]+"`;
  return String.raw`(?:${plain}|\(${inner}\)|\[${inner}\]){0,300}`;
}

/**
 * The offset of the terminator as Mako finds it: it skips strings, even over line breaks, and
 * comments, and counts each kind of bracket by itself. We stop early at `${` or `<%`, which no
 * Python holds.
 */
export function findPythonEnd(
  source: ScanState,
  start: number,
  terminators: Terminators,
): number | undefined {
  if (terminators !== '%>') {
    const end = source.skip(PLAIN_PYTHON, start);
    if (end < source.text.length && terminators.includes(source.text.charAt(end))) return end;
  }
  const depths = [0, 0, 0];
  let unclosedQuotes: Set<string> | undefined;
  // Mako skips a comment only if a line break ends it.
  let isInLastComment = false;
  for (let offset = start; ;) {
    const match = source.match(MARK, offset);
    if (!match) return undefined;
    const { 0: mark, index } = match;
    offset = index + mark.length;
    if (mark === '<%' || mark === '${') {
      if (!isInLastComment && !source.text.startsWith('<%>', index)) return undefined;
      offset--;
    } else if (mark === '"' || mark === "'") {
      offset = afterString(source, index, (unclosedQuotes ??= new Set()));
    } else if (mark === '#') {
      const lineBreak = source.find('\n', index);
      isInLastComment = lineBreak < 0;
      offset = Math.max(offset, lineBreak + 1);
    } else if (terminators === '%>') {
      if (mark === '%>') return index;
    } else if (terminators.includes(mark) && depths.every((depth) => depth <= 0)) {
      return index;
    } else {
      const [kind, by] = DEPTH_CHANGE[mark] ?? [0, 0];
      depths[kind] = (depths[kind] ?? 0) + by;
    }
  }
}

/** Skips a string. As in Mako, a quote that never closes is skipped as a plain character. */
function afterString(source: ScanState, start: number, unclosedQuotes: Set<string>): number {
  const quote = source.text.charAt(start);
  for (const quotes of [quote.repeat(3), quote]) {
    if (!source.text.startsWith(quotes, start) || unclosedQuotes.has(quotes)) continue;
    const end = stringEnd(source, start, quotes, true);
    if (end !== undefined) return end;
    unclosedQuotes.add(quotes);
    source.noteFailedSearch();
  }
  return start + 1;
}

function stringEnd(
  source: ScanState,
  start: number,
  quotes: string,
  overLines: boolean,
): number | undefined {
  for (let offset = start + quotes.length; ;) {
    const match = source.match(STRING_MARK, offset);
    if (!match || (match[0] === '\n' && !overLines)) return undefined;
    if (source.text.startsWith(quotes, match.index)) return match.index + quotes.length;
    offset = match.index + (match[0] === '\\' ? 2 : 1);
  }
}

export interface PythonEnd {
  /** Where the Python ends. */
  readonly end: number;
  /** Whether a terminator follows the Python. */
  readonly closed: boolean;
  /** A `#` before the terminator, on its line, which hides it from Mako. */
  readonly comment?: number;
}

const GUESS_MARK = /["'#(){}[\]|\n]|\\[^\n]|%>|\$\{|<[%/]/g;
const TEMPLATE_LINE = /[ \t]*(?:<[\w!/%]|\$\{|%[ \t]*(?:end|if |el|for |while |try|with )|##)/y;
const CLOSER_AHEAD = /\s{0,200}[}|]/y;

/** Where the author most likely meant the Python to end. It never runs past the next Mako construct. */
export function guessPythonEnd(
  source: ScanState,
  start: number,
  terminators: Terminators,
): PythonEnd {
  const { text } = source;
  const isBlock = terminators === '%>';
  const open: string[] = [];
  const limit = (isBlock ? undefined : source.nextMarkup?.(start)) ?? text.length;
  for (let offset = start; ;) {
    const match = source.match(GUESS_MARK, offset);
    if (!match || match.index >= limit) return { end: limit, closed: text[limit] === '}' };
    const { 0: mark, index } = match;
    offset = index + mark.length;
    if (mark === '"' || mark === "'" || mark === '#') {
      const end = mark === '#' ? undefined : pythonStringEnd(source, index);
      offset = end ?? source.lineEnd(index);
      if (end !== undefined) continue;
      const terminator = source.find(isBlock ? '%>' : '}', index);
      if (terminator < 0 || terminator > Math.min(offset, limit)) continue;
      return { end: terminator, closed: true, comment: mark === '#' ? index : undefined };
    }
    if (mark === '${' && !isBlock && isNested(source, index)) {
      open.push('{');
      continue;
    }
    if (mark === '${' || mark.startsWith('<')) return { end: index, closed: false };
    if (mark === '\n') {
      const goesOn =
        isBlock || open.length > 0 || source.match(CLOSER_AHEAD, index) || index <= start + 1;
      if (goesOn && !source.match(TEMPLATE_LINE, offset)) continue;
      return { end: text[index - 1] === '\r' ? Math.max(start, index - 1) : index, closed: false };
    }
    if (isBlock) {
      if (mark === '%>') return { end: index, closed: true };
    } else if (mark === '}' ? open.at(-1) !== '{' : terminators.includes(mark) && !open.length) {
      return { end: index, closed: true };
    } else if ('([{'.includes(mark)) {
      open.push(mark);
    } else if (')]}'.includes(mark)) {
      open.pop();
    }
  }
}

/** `${f(${a})}`: the line closes both this expression and the one around it. */
function isNested(source: ScanState, start: number): boolean {
  const rest = source.text.slice(start, Math.min(start + 200, source.lineEnd(start)));
  return /^\$\{[^{}<>]*\}(?:[^{}<>]|\$\{[^{}<>]*\})*\}/.test(rest);
}

/** The likely end of a `<% %>` block. A `%>` that comes before the next `<%` always ends it. */
export function guessBlockEnd(source: ScanState, start: number): PythonEnd {
  const guess = guessPythonEnd(source, start, '%>');
  if (guess.closed) return guess;
  const [closer, opener] = [source.find('%>', guess.end), source.find('<%', guess.end)];
  return closer >= 0 && (opener < 0 || closer < opener) ? { end: closer, closed: true } : guess;
}

function pythonStringEnd(source: ScanState, start: number): number | undefined {
  const quote = source.text.charAt(start);
  const triple = quote.repeat(3);
  return source.text.startsWith(triple, start)
    ? stringEnd(source, start, triple, true)
    : stringEnd(source, start, quote, false);
}
