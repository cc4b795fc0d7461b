import { span } from '../../../util/span';
import { hasOpenBracket } from '../brackets';
import type { Excerpt } from '../excerpt';
import type { Context } from './context';
import type { Line } from './lines';

/**
 * Python's habit is to put a closing bracket under the start of its statement, but to Plim that is
 * a new line, and no valid one. Reports such a line, and takes it as the end of `code` all the same.
 */
export function takeStrandedCloser(
  context: Context,
  indent: number,
  code: readonly (Excerpt | undefined)[],
): Line | undefined {
  const line = context.lines.peek();
  if (line?.indent !== indent || !/^[)\]}]/.test(line.content.text)) return undefined;
  const above = code.map((piece) => piece?.text).join('\n');
  if (!hasOpenBracket(above)) return undefined;
  context.lines.takeRaw();
  const closer = line.content.slice(0, 1);
  const message = `Indent this "${closer.text}". In Plim, code goes on only over the lines that are indented under its first.`;
  const fix = { title: 'Indent the line', span: span(closer.start, closer.start), text: '  ' };
  context.report('ParserNotFound', closer, message, fix);
  context.lines.peek();
  return line;
}
