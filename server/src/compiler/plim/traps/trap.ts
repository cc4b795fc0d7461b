/** A trap is a line that Plim accepts, but turns into text that Mako refuses. */
import type { CompileDiagnostic } from '../../diagnostic';
import { span, type Span } from '../../../util/span';

/** Mako's lexer raises `SyntaxException`. Python raises `SyntaxError`, on the generated module. */
type MakoException = 'SyntaxException' | 'SyntaxError';

export function trap(
  exception: MakoException,
  { start, end }: Span,
  message: string,
): CompileDiagnostic {
  return { code: 'mako-syntax', exception, span: span(start, end), message };
}
