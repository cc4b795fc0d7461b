import type { CompileDiagnostic } from '../../diagnostic';
import { span, type Span } from '../../../util/span';

/** Mako's lexer raises the first; Python raises the second, on the module that Mako makes. */
type MakoException = 'SyntaxException' | 'SyntaxError';

export function trap(
  exception: MakoException,
  { start, end }: Span,
  message: string,
): CompileDiagnostic {
  return { code: 'mako-syntax', exception, span: span(start, end), message };
}
