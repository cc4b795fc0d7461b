/** The TextMate format, and helpers for writing it. Patterns are Oniguruma's, not JavaScript's. */

export type Captures = Record<number, { name?: string; patterns?: Rule[] }>;

export interface Rule {
  include?: string;
  name?: string;
  contentName?: string;
  match?: string;
  begin?: string;
  end?: string;
  while?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  patterns?: Rule[];
  applyEndPatternLast?: boolean;
}

export type Repository = Record<string, Rule>;

export interface Grammar {
  name: string;
  scopeName: string;
  patterns: Rule[];
  injections: Record<string, Rule>;
  repository?: Repository;
}

export const re = String.raw;

/** An `end` for a rule that lasts as long as the one around it. */
export const NEVER = re`\b\B`;

/**
 * Guards a rule whose captures have patterns of their own. The tokenizer copies the line for each
 * such capture, which would take quadratic time on a huge line.
 */
export const NEAR_LINE_START = '(?<!.{1000})';

/** The length from which a line is kept from other languages' grammars. */
export const LONG_LINE = 5000;

export function anyOf(...alternatives: string[]): string {
  return `(?:${alternatives.join('|')})`;
}

/** A pattern for any of these words, which are separated by spaces. */
export function wordIn(words: string): string {
  return re`${anyOf(...words.split(' '))}\b`;
}

export function include(...references: string[]): Rule[] {
  return references.map((reference) => ({ include: reference }));
}

export const MAKO_SCOPE = 'text.html.mako';

/** A rule of the Mako grammar, as the other grammars refer to it. */
export function fromMako(rule: string): string {
  return `${MAKO_SCOPE}#${rule}`;
}

/** Scopes for a pattern's groups, in order. */
export function groups(...scopes: string[]): Captures {
  return Object.fromEntries(scopes.map((name, index) => [index + 1, { name }]));
}

export function embedded(extent: 'line' | 'block', language: string, scope: string): string {
  return `meta.embedded.${extent}.${language} ${scope}`;
}

/**
 * A recursive rule, unrolled into `name-1` … `name-<depth>`. Each token costs time in proportion to
 * its depth, so true recursion would be quadratic on thousands of unclosed openers.
 */
export function nested(
  name: string,
  depth: number,
  level: (inner: Rule[], number: number) => Rule,
): Repository {
  const numbers = Array.from({ length: depth }, (_, index) => index + 1);
  return Object.fromEntries(
    numbers.map((number) => [
      `${name}-${number}`,
      level(number < depth ? include(`#${name}-${number + 1}`) : [], number),
    ]),
  );
}

/** The two kinds of quote, by their names in scopes. */
export const QUOTES = [
  { kind: 'double', quote: '"', other: 'single' },
  { kind: 'single', quote: "'", other: 'double' },
] as const;

export type Quote = (typeof QUOTES)[number];

/** A quoted value. If its closing quote is missing, it ends where `recovery` matches. */
export function quoted({ kind, quote }: Quote, language: string, recovery: string): Rule {
  return {
    name: `string.quoted.${kind}.${language}`,
    begin: `(${quote})`,
    beginCaptures: groups(`punctuation.definition.string.begin.${language}`),
    end: `(${quote})|${recovery}`,
    endCaptures: groups(`punctuation.definition.string.end.${language}`),
  };
}
