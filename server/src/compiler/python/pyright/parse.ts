import type { Span } from '../../../util/span';
import type { Module, SyntaxDiagnostic } from '../ast';
import { Converter, type SpanMapper } from './convert';
import { runPyright } from './run';
import { tokenDiagnostics, TOO_DEEP } from './token-diagnostics';
import { treeDiagnostics } from '../tree-diagnostics';

/** After one of these messages, the parser has lost its place and its later errors are noise. */
const UNRECOVERABLE = /was not closed|^Expected ","|unterminated|indent|tabs and spaces/i;

const EXPLAINS_ITS_LINE = /is unterminated|looks like a space|Python already/;

/** Parses any text with Pyright, and recovers from syntax errors. */
export function parseFully(text: string, place: SpanMapper): Module {
  try {
    const { tree, tokens, diagnostics } = runPyright(text);
    const body = new Converter(text, place).all(tree.d.statements);
    const found = independent([...diagnostics, ...tokenDiagnostics(text, tokens)], text).map(
      (diagnostic) => {
        const { start, end } = visible(diagnostic, text);
        return { ...place(start, end), message: diagnostic.message };
      },
    );
    return { body, diagnostics: found.length > 0 ? found : treeDiagnostics(body) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { body: [], diagnostics: [{ ...place(0, text.length), message: TOO_DEEP }] };
  }
}

/**
 * Keeps one diagnostic for each line, and none after an error that the parser cannot recover from.
 */
function independent(diagnostics: readonly SyntaxDiagnostic[], text: string): SyntaxDiagnostic[] {
  const kept: SyntaxDiagnostic[] = [];
  const root = diagnostics.find(({ message }) => EXPLAINS_ITS_LINE.test(message));
  for (const diagnostic of diagnostics) {
    const last = kept.at(-1);
    if (last && (UNRECOVERABLE.test(last.message) || isBodyOf(last, diagnostic, text))) break;
    const cause = root && onOneLine(diagnostic, root, text) ? root : diagnostic;
    if (!last || !onOneLine(last, cause, text)) kept.push(cause);
  }
  return kept;
}

/** Whether the diagnostic is only about the indented body of a header that has its own error. */
function isBodyOf(header: Span, { start, message }: SyntaxDiagnostic, text: string): boolean {
  return (
    message === 'Unexpected indentation' &&
    !text.slice(header.start, start).trimEnd().includes('\n')
  );
}

function onOneLine(a: Span, b: Span, text: string): boolean {
  return !text.slice(Math.min(a.start, b.start), Math.max(a.start, b.start)).includes('\n');
}

/** Moves a diagnostic on white space to the word that it indents, or to the character before it. */
function visible({ start, end, message }: SyntaxDiagnostic, text: string): Span {
  if (/[^ \t\r\n]/.test(text.slice(start, end))) return { start, end };
  const word = /\S\w*/g;
  word.lastIndex = start;
  const next = /indent/i.test(message) ? word.exec(text) : null;
  if (next) return { start: next.index, end: word.lastIndex };
  const previousEnd = text.slice(0, start).trimEnd().length;
  return { start: Math.max(0, previousEnd - 1), end: previousEnd };
}
