/**
 * Finds an opening or an ending that lacks one character and so was read as something else, such as
 * `</def>` for `</%def>`, or `endif` for `% endif`.
 */
import type { CompileDiagnostic } from '../diagnostic';
import { parseFragment } from '../python/parse-fragment';
import { span, type Span } from '../../util/span';
import { insertion } from './diagnostics';
import type { ScanState } from './scan/state';
import { tagClosing, type Token } from './scan/tokens';

/** The token that the author meant, with the diagnostic to report. */
export interface Lookalike {
  readonly token: Extract<Token, { key: string }>;
  readonly at: Span;
  readonly message: string;
  readonly fix?: CompileDiagnostic['fix'];
  /** By how much the intended token lowers the number of unclosed openings. */
  readonly closes: number;
}

const TAG_NAME = String.raw`def|block|call|namespace|\w{1,99}:\w{1,99}`;
const ELEMENT = new RegExp(String.raw`<(${TAG_NAME})[\s>]`, 'g');
const IN_TEXT = new RegExp(
  String.raw`</(${TAG_NAME})>|^([ \t]*)((?:end)?(?:if|for|while|try|with))\b(.*)(?:\r?\n)?`,
  'gm',
);

/**
 * `surplus` is the number of openings minus endings for each construct. Lookalikes count only if
 * they make up that difference exactly; otherwise they are probably plain text.
 */
export function findLookalikes(
  source: ScanState,
  tokens: readonly Token[],
  surplus: ReadonlyMap<string, number>,
): Lookalike[] {
  // XML may well have an element of the same name as a tag.
  const elements = new Set(Array.from(source.text.matchAll(ELEMENT), ([, name]) => name));
  const found = tokens
    .flatMap((token) =>
      token.kind === 'text' ? inText(source, token, surplus) : withoutSlash(token),
    )
    .filter(({ token }) => token.kind !== 'tag-closing' || !elements.has(token.name.text));
  const groupOf = ({ token, closes }: Lookalike): string => `${closes} ${token.key}`;
  const counts = new Map<string, number>();
  for (const group of found.map(groupOf)) counts.set(group, (counts.get(group) ?? 0) + 1);
  return found.filter(
    (each) => each.closes * (counts.get(groupOf(each)) ?? 0) === surplus.get(each.token.key),
  );
}

/** The tokens with each lookalike replaced by its intended token. Both lists are sorted. */
export function withIntendedTokens(
  tokens: readonly Token[],
  lookalikes: readonly Lookalike[],
): Token[] {
  let next = 0;
  return tokens.flatMap((token) => {
    const pieces: Token[] = [];
    let { start } = token;
    for (let meant; (meant = lookalikes[next]?.token) && meant.start < token.end; next++) {
      if (start < meant.start) pieces.push({ kind: 'text', start, end: meant.start });
      pieces.push(meant);
      start = meant.end;
    }
    if (pieces.length === 0) return token;
    return start < token.end ? [...pieces, { kind: 'text', start, end: token.end }] : pieces;
  });
}

function withoutSlash(token: Token): Lookalike[] {
  if (token.kind !== 'tag-opening' || token.selfClosing) return [];
  const { end, name } = token;
  if (end !== name.end + '>'.length) return [];
  const message = `This opens another <%${name.text}>. To close the first, write </%${name.text}>.`;
  return [{ token: tagClosing(token, name), at: token, message, closes: 2 }];
}

function inText(source: ScanState, text: Span, surplus: ReadonlyMap<string, number>): Lookalike[] {
  return [...source.text.slice(text.start, text.end).matchAll(IN_TEXT)].flatMap((match) => {
    const { 0: whole, 1: tag, 2: indentation = '', 3: keyword = '', 4: rest = '' } = match;
    const at = span(text.start + match.index, text.start + match.index + whole.length);
    if (tag) return closingTag(source, at);
    if (!surplus.get(keyword.replace(/^end/, ''))) return [];
    const isWholeLine = at.start === 0 || source.text[at.start - 1] === '\n';
    const from = at.start + indentation.length;
    return isWholeLine ? controlLine(source, at, span(from, from + keyword.length), rest) : [];
  });
}

function closingTag(source: ScanState, at: Span): Lookalike[] {
  const name = source.word(at.start + '</'.length, at.end - '>'.length);
  const token = tagClosing(at, name);
  const message = `Without its "%" this is text, and closes nothing. Write </%${name.text}>.`;
  return [{ token, at, message, fix: insertion('Add "%"', name.start, '%'), closes: 1 }];
}

function controlLine(source: ScanState, line: Span, word: Span, rest: string): Lookalike[] {
  const keyword = source.word(word.start, word.end);
  const message = `Without a "%" before it this line is text. Write "% ${keyword.text}".`;
  if (keyword.text.startsWith('end')) {
    const key = keyword.text.slice('end'.length);
    const token = { kind: 'control-end', ...line, keyword, key } as const;
    const fix = insertion('Add "%"', word.start, '% ');
    return rest.trim() ? [] : [{ token, at: word, message, fix, closes: 1 }];
  }
  const code = keyword.text + rest.trimEnd();
  const header = code.endsWith(':') ? parseFragment('header', code, word.start) : undefined;
  if (header?.syntax.diagnostics.length !== 0) return [];
  // No fix: it could be a sample of Python that the page shows.
  const token = { kind: 'control-opening', ...line, keyword, header, key: keyword.text } as const;
  return [{ token, at: word, message, closes: -1 }];
}
