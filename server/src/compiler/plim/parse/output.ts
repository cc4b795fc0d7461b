/** Parses the lines that print an expression: `=` and `==`. */
import { span } from '../../../util/span';
import { Excerpt } from '../excerpt';
import type { OutputNode } from '../tree';
import { lengthWithoutTrailingSpace, skipSpace } from '../whitespace';
import type { Context } from './context';
import { readLogicalLine } from './cursor';
import type { Line } from './lines';
import { takeStrandedCloser } from './invalid';

/** `= expression` at the start of a line. It continues over the lines indented under it. */
export function parseOutput(context: Context, { content, indent }: Line): OutputNode {
  const marker = markerOf(content);
  const pieces = [content.slice(marker.text.length).trimStart().firstLine()];
  for (let line; (line = context.lines.takeDeeperThan(indent));) pieces.push(line.content.trim());
  const closer = takeStrandedCloser(context, indent, pieces);
  if (closer) pieces.push(closer.content.trim());
  const expression = applyMarker(marker, Excerpt.join(marker, pieces));
  return { kind: 'output', start: content.start, end: context.endOf(content), marker, expression };
}

/** `= expression` after a tag. It continues while brackets are open, or after a backslash. */
export function parseInlineOutput(context: Context, content: Excerpt): OutputNode {
  const marker = markerOf(content);
  // Plim adds the filter to the first line, even if the expression goes on.
  const firstLine = applyMarker(marker, content.slice(marker.text.length));
  const expression = readLogicalLine(context, firstLine);
  return { kind: 'output', start: content.start, end: context.endOf(content), marker, expression };
}

function markerOf(content: Excerpt): Excerpt {
  return content.slice(0, /^==?,?/.exec(content.text)?.[0].length);
}

/** `==` turns escaping off, by making `n` the first filter. */
function applyMarker(marker: Excerpt, expression: Excerpt): Excerpt {
  if (!marker.text.startsWith('==')) return expression;
  const afterBar = expression.text.lastIndexOf('|') + 1;
  const filters = expression.slice(afterBar).trimStart();
  if (afterBar === 0 || !isFilterList(filters.text)) return expression.followedBy('|n');
  const bar = expression.slice(0, afterBar);
  return Excerpt.join(span(bar.end, bar.end), [bar, 'n,', filters]);
}

function isFilterList(text: string): boolean {
  return text
    .slice(0, lengthWithoutTrailingSpace(text))
    .split(',')
    .every((filter) => /^[a-zA-Z][\w.]*$/.test(filter.slice(skipSpace(filter))));
}
