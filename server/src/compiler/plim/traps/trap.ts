import type { Problem } from '../../problem';
import { span, type Span } from '../../span';

/** Mako's lexer raises the first; Python raises the second, on the module that Mako makes. */
type MakoException = 'SyntaxException' | 'SyntaxError';

export function trap(exception: MakoException, { start, end }: Span, message: string): Problem {
  return { code: 'mako-syntax', exception, span: span(start, end), message };
}
