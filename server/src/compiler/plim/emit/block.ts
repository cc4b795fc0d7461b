import { LineIndex } from '../../../util/line-index';
import type { CompileDiagnostic } from '../../diagnostic';
import type { BlockError, CompileBlock } from '../blocks/types';
import { ExcerptBuilder, type Excerpt } from '../excerpt';
import type { BlockLanguage, BlockNode } from '../tree';
import { findInterpolations } from './interpolations';

const STYLE_COMMENTS = /"[^"\n]*"?|'[^'\n]*'?|url\([^)\n]*|(\/\/.*)/g;

/** Matches the comments that a compiler removes, in group 1, and the strings that may hide them. */
const COMMENTS: Partial<Record<BlockLanguage, RegExp>> = {
  scss: STYLE_COMMENTS,
  stylus: STYLE_COMMENTS,
};

/** What the reference's compiler for the language raises. */
const EXCEPTIONS: Readonly<Record<BlockLanguage, string>> = {
  markdown: 'MarkdownError',
  rest: 'SystemMessage',
  coffee: 'ProgramError',
  scss: 'SassError',
  stylus: 'ProgramError',
};

/** Stands for a block that is not compiled: only the expressions that Mako will find in it. */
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

/** Compiled text belongs to the block's first line, but for the expressions that came through. */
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
