/** What is being typed in a piece of Python. Only tokens are read, since half-typed code seldom parses. */
import type { PythonNode } from '../../compiler/python/ast';
import { KEYWORDS } from '../../compiler/python/keywords';
import { parseFragment } from '../../compiler/python/parse-fragment';

export interface PythonSite {
  /** The brackets around the cursor, outermost first. The first stands for the piece itself. */
  readonly brackets: readonly [Bracket, ...Bracket[]];
  readonly innermost: Bracket;
  /** The token before the word at the cursor, or `''` at the start of a statement. */
  readonly previous: string;
  /** What stands before the dot, if the word at the cursor follows one. */
  readonly object?: string;
  /** What is typed so far of the string that the cursor is in. */
  readonly string?: string;
  readonly inComment: boolean;
}

export interface Bracket {
  readonly opener: string;
  /** What is called or subscripted; empty for a bracket that does neither. */
  readonly owner: string;
  /** The tokens of each item between commas, up to the cursor. An inner bracket is one token. */
  readonly items: string[][];
}

interface Level extends Bracket {
  /** Where the latest chain such as `a.b(c).d` starts. */
  chainStart?: number;
}

const STRING = String.raw`("""|'''|"|')`;
const TOKEN = new RegExp(
  String.raw`#[^\n]*|([rRbBuUfF]{0,2})${STRING}|[\p{L}\p{N}_]+|[=!<>:]=|\\\r?\n|[^ \t\r]`,
  'gu',
);
const WORD = /^[\p{L}\p{N}_]/u;

/** `code` ends at the start of the word at the cursor. */
export function readPythonSite(code: string): PythonSite {
  const root: Level = { opener: '', owner: '', items: [[]] };
  const levels: [Level, ...Level[]] = [root];
  let [level, previous, previousStart] = [root, '', 0];
  const chainBefore = (end: number): string => code.slice(level.chainStart ?? end, end).trim();
  const site = (details: Partial<PythonSite>): PythonSite => {
    return { brackets: levels, innermost: level, previous, inComment: false, ...details };
  };
  const tokens = new RegExp(TOKEN);
  for (let match; (match = tokens.exec(code));) {
    const { 0: token, 1: prefix = '', 2: quote, index } = match;
    if (token.startsWith('#') && tokens.lastIndex === code.length) return site({ inComment: true });
    if (/^[#\\]/.test(token) || (token === '\n' && level !== root)) continue;
    if (quote) {
      const end = stringEnd(code, tokens.lastIndex, quote);
      if (end === undefined) {
        const string = code.slice(tokens.lastIndex);
        const field = /f/i.test(prefix) ? openField(string) : undefined;
        return field === undefined ? site({ string }) : readPythonSite(field);
      }
      tokens.lastIndex = end;
    }
    if (token === ',') level.items.push([]);
    else if (token === '\n') level.items.splice(0, Infinity, []);
    else if (!')]}'.includes(token)) level.items.at(-1)?.push(token);

    if ('([{'.includes(token)) {
      const owner = chainBefore(index);
      level.chainStart ??= index;
      levels.push((level = { opener: token, owner, items: [[]] }));
    } else if (')]}'.includes(token)) {
      if (level !== root) levels.pop();
      level = levels.at(-1) ?? root;
    } else if (token !== '.' && previous !== '.') {
      const startsChain = quote !== undefined || (WORD.test(token) && !KEYWORDS.has(token));
      level.chainStart = startsChain ? index : undefined;
    }
    [previous, previousStart] = [token === '\n' ? '' : token, index];
  }
  return site({ object: previous === '.' ? chainBefore(previousStart) : undefined });
}

/** The `name` of an item that starts with `name=`. */
export function keywordOf([name, equals]: readonly string[]): string | undefined {
  return equals === '=' ? name : undefined;
}

/** The keywords that a bracket's items have after the cursor. */
export function keywordsAhead(code: string): string[] {
  const keywords: string[] = [];
  let depth = 0;
  for (const [token, keyword] of code.matchAll(
    /"[^"\n]*"|'[^'\n]*'|,\s*(\w+)\s*=(?!=)|[()[\]{}]/g,
  )) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token) && depth-- === 0) break;
    else if (keyword && depth === 0) keywords.push(keyword);
  }
  return keywords;
}

export function parseChain(chain: string): PythonNode | undefined {
  const { nodes, diagnostics } = parseFragment('expression', chain, 0).syntax;
  return diagnostics.length === 0 ? nodes[0] : undefined;
}

/** A string in single quotes ends with its line, closed or not. */
function stringEnd(code: string, from: number, quote: string): number | undefined {
  for (let offset = from; offset < code.length; offset += code[offset] === '\\' ? 2 : 1) {
    if (code.startsWith(quote, offset)) return offset + quote.length;
    if (code[offset] === '\n' && quote.length === 1) return offset;
  }
  return undefined;
}

/** The Python after the last `{` of an f-string, unless that is closed or doubled. */
function openField(string: string): string | undefined {
  const text = string.replaceAll('{{', '');
  const open = text.lastIndexOf('{');
  return open > text.lastIndexOf('}') ? text.slice(open + 1) : undefined;
}
