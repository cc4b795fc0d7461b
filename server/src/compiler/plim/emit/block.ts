/** Writes the Mako text for a block in another language, such as `-md` or `-scss`. */
import { LineIndex } from '../../../util/line-index';
import { span, type Span } from '../../../util/span';
import type { CompileDiagnostic } from '../../diagnostic';
import type { BlockError, CompileBlock } from '../blocks/types';
import { BracketScanner } from '../brackets';
import { ExcerptBuilder, type Excerpt } from '../excerpt';
import type { BlockLanguage, BlockNode } from '../tree';

const STYLE_COMMENTS = /"[^"\n]*"?|'[^'\n]*'?|url\([^)\n]*|(\/\/.*)/g;

/** Matches the comments that a compiler removes, in group 1, and the strings that may hide them. */
const COMMENTS: Partial<Record<BlockLanguage, RegExp>> = {
  scss: STYLE_COMMENTS,
  stylus: STYLE_COMMENTS,
};

/** The exception that real Plim's compiler for each language raises. */
const EXCEPTIONS: Readonly<Record<BlockLanguage, string>> = {
  markdown: 'MarkdownError',
  rest: 'SystemMessage',
  coffee: 'ProgramError',
  scss: 'SassError',
  stylus: 'ProgramError',
};

/** The text for a block that is not compiled: just the `${…}` expressions in it. */
export function standIn(block: BlockNode): Excerpt {
  const out = new ExcerptBuilder();
  for (const { written, closed } of expressionsOf(block)) {
    if (closed) out.add(written, written);
    else out.add(written, written.followedBy('}'));
  }
  return out.build();
}

export function renderBlock(
  block: BlockNode,
  compile: CompileBlock,
  diagnostics: CompileDiagnostic[],
): Excerpt {
  const result = compile(block.language, block.body.text);
  if ('html' in result) return mapCompiled(block, result.html);
  diagnostics.push(diagnosticOf(block, result.error));
  return standIn(block);
}

function expressionsOf({ language, body }: BlockNode): { written: Excerpt; closed: boolean }[] {
  const comments = COMMENTS[language];
  const blank = (match: string, comment?: string) => (comment ? ' '.repeat(match.length) : match);
  const code = comments ? body.text.replace(comments, blank) : body.text;
  return findInterpolations(code).map(({ start, end, closed }) => ({
    written: body.slice(start, end),
    closed,
  }));
}

/** Maps compiled HTML to the block's keyword, and each `${…}` in it to its place in the source. */
function mapCompiled(block: BlockNode, html: string): Excerpt {
  const unused = new Map<string, Excerpt[]>();
  for (const { written } of expressionsOf(block).reverse()) {
    const same = unused.get(written.text) ?? [];
    same.push(written);
    unused.set(written.text, same);
  }
  const out = new ExcerptBuilder();
  let from = 0;
  for (const { start, end } of findInterpolations(html)) {
    const candidates = unused.get(html.slice(start, end)) ?? [];
    // A mixin can repeat an expression, so the last one is never used up.
    const written = candidates.length > 1 ? candidates.pop() : candidates[0];
    if (!written) continue;
    out.add(block.keyword, html.slice(from, start), written);
    from = end;
  }
  return out.add(block.keyword, html.slice(from)).build();
}

export function diagnosticOf(
  { language, keyword, body }: BlockNode,
  error: BlockError,
): CompileDiagnostic {
  const place =
    error.line === undefined ? keyword : restOfLine(body, error.line, error.column ?? 0);
  const message = `In this -${keyword.text} block: ${error.message}`;
  return { code: 'plim-syntax', exception: EXCEPTIONS[language], message, span: place.span };
}

/** From a position to the end of its line, or the whole line if nothing is left of it. */
function restOfLine(body: Excerpt, line: number, column: number): Excerpt {
  const index = new LineIndex(body.text);
  const { start, end } = index.lineSpan(Math.min(line, index.lineCount - 1));
  const whole = body.slice(start, end);
  const rest = whole.slice(column).trim();
  return rest.text ? rest : whole.trim();
}

export interface Interpolation extends Span {
  readonly closed: boolean;
}

/** Each `${…}` of a text. One that is not closed before the next is taken to end with its line. */
function findInterpolations(text: string): Interpolation[] {
  const found: Interpolation[] = [];
  for (let start = text.indexOf('${'); start >= 0;) {
    const next = text.indexOf('${', start + 2);
    const candidate = text.slice(start, next < 0 ? undefined : next);
    const length = closedLength(candidate);
    const end = start + (length ?? candidate.search(/\n|$/));
    found.push({ ...span(start, end), closed: length !== undefined });
    start = next;
  }
  return found;
}

function closedLength(text: string): number | undefined {
  const scanner = new BracketScanner(text);
  let depth = 1;
  for (
    let at = scanner.nextBracket('braces', 2);
    at < text.length;
    at = scanner.nextBracket('braces', at + 1)
  ) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return undefined;
}
