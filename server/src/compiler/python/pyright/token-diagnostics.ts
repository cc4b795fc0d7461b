import {
  StringTokenFlags,
  TokenType,
  type StringToken,
  type Token,
} from '@zzzen/pyright-internal/dist/parser/tokenizerTypes';
import type { SyntaxDiagnostic } from '../ast';

const ESCAPE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|N\{[\w -]+\}|([\s\S]))/g;
const NESTED_EXPRESSION = 'This is Python already, so leave out "${" and its "}"';
const ODD_SPACE = /[^\S \t\f\r\n]|\u200b/;

export const TOO_DEEP = 'This code is nested too deeply for Python';
const MOST_BRACKETS = 200;
const MOST_INDENTS = 99;
const BRACKETS = new Map([
  [TokenType.OpenParenthesis, 1],
  [TokenType.OpenBracket, 1],
  [TokenType.OpenCurlyBrace, 1],
  [TokenType.CloseParenthesis, -1],
  [TokenType.CloseBracket, -1],
  [TokenType.CloseCurlyBrace, -1],
]);

/** What CPython's tokenizer refuses and Pyright's lets through. */
export function tokenDiagnostics(text: string, tokens: readonly Token[]): SyntaxDiagnostic[] {
  const diagnostics: SyntaxDiagnostic[] = [];
  const hasOddSpace = ODD_SPACE.test(text);
  let previous: Token | undefined;
  for (const token of tokens) {
    const message = tokenErrorMessage(token, previous, text);
    if (message) diagnostics.push({ start: token.start, end: token.start + token.length, message });
    if (token.type === TokenType.Invalid && text.startsWith('${', token.start)) {
      diagnostics.push({ start: token.start, end: token.start + 2, message: NESTED_EXPRESSION });
    }
    const gapStart = previous ? previous.start + previous.length : 0;
    const gapEnd = token.type === TokenType.Invalid ? token.start + token.length : token.start;
    if (hasOddSpace) diagnostics.push(...oddSpaceIn(text, gapStart, gapEnd));
    previous = token;
  }
  return [...diagnostics, ...indentedStart(text), ...nestingDiagnostics(tokens)];
}

/** After a backslash in the first column, the next line's indentation counts. */
function indentedStart(text: string): SyntaxDiagnostic[] {
  if (!/^\\\r?\n[ \t]+[^\s#]/.test(text)) return [];
  return [
    { start: 0, end: 1, message: 'This backslash makes Python take the next line as indented' },
  ];
}

function nestingDiagnostics(tokens: readonly Token[]): SyntaxDiagnostic[] {
  if (tokens.length < MOST_INDENTS) return [];
  let [brackets, indents] = [0, 0];
  for (const { type, start, length } of tokens) {
    brackets += BRACKETS.get(type) ?? 0;
    if (type === TokenType.Indent) indents++;
    if (type === TokenType.Dedent) indents--;
    if (brackets > MOST_BRACKETS || indents > MOST_INDENTS)
      return [{ start, end: start + length, message: TOO_DEEP }];
  }
  return [];
}

function tokenErrorMessage(
  token: Token,
  previous: Token | undefined,
  text: string,
): string | undefined {
  if (token.type === TokenType.Number) return numberErrorMessage(textOf(token, text));
  if (!isString(token)) return undefined;
  if (isString(previous) && isBytes(previous) !== isBytes(token)) {
    return 'Bytes and text cannot be joined';
  }
  if (token.flags & StringTokenFlags.Raw || !token.escapedValue.includes('\\')) return undefined;
  for (const [, letter] of token.escapedValue.matchAll(ESCAPE)) {
    if (letter && (isBytes(token) ? 'x' : 'xuUN').includes(letter)) {
      return `"\\${letter}" starts an escape sequence that is not complete. Write "\\\\${letter}" for a backslash`;
    }
  }
  return undefined;
}

function numberErrorMessage(number: string): string | undefined {
  if (/^0[\d_]*[1-9][\d_]*$/.test(number)) return 'An integer cannot start with 0. Octal is 0o…';
  if (/^[\d._]+e[+-]?j?$/i.test(number)) return 'This exponent has no digits';
  return /__|_$|_\.|\._/.test(number) ? '"_" in a number must stand between digits' : undefined;
}

function oddSpaceIn(text: string, start: number, end: number): SyntaxDiagnostic[] {
  const gap = text.slice(start, end).replace(/#.*/g, (comment) => ' '.repeat(comment.length));
  const index = gap.search(ODD_SPACE);
  if (index < 0) return [];
  const code = gap.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0');
  const message = `This is U+${code}, which looks like a space but is none to Python`;
  return [{ start: start + index, end: start + index + 1, message }];
}

function textOf(token: Token, text: string): string {
  return text.slice(token.start, token.start + token.length);
}

function isString(token: Token | undefined): token is StringToken {
  return token?.type === TokenType.String;
}

function isBytes(token: StringToken): boolean {
  return (token.flags & StringTokenFlags.Bytes) !== 0;
}
