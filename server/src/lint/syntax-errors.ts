import type { Template } from '../analysis/template';
import { pathTo } from '../compiler/mako/walk';
import { lastIndexAtOrBefore, span, type Span } from '../util/span';

/**
 * Tells whether a stretch of the source meets a line, expression, code block or opening tag with a
 * syntax error. The tree is a guess there, so what a rule makes of it is noise.
 */
export function overlapsSyntaxError(template: Template): (source: Span) => boolean {
  const broken = merged([
    ...template.diagnostics.map((diagnostic) => linesOf(template, diagnostic.span)),
    ...template.tree.diagnostics.flatMap((diagnostic) =>
      constructAt(template, diagnostic.span.start),
    ),
  ]);
  return ({ start, end }) =>
    start <= (broken[lastIndexAtOrBefore(broken, end, (each) => each.start)]?.end ?? -1);
}

function linesOf({ lines }: Template, where: Span): Span {
  const { start, end } = lines.rangeOf(where);
  return span(lines.lineSpan(start.line).start, lines.lineSpan(end.line).end);
}

function constructAt({ tree, toSource }: Template, offset: number): Span[] {
  const node = pathTo(tree, offset).at(-1);
  if (node?.kind === 'tag') return offset <= node.opening.end ? [toSource(node.opening)] : [];
  return node?.kind === 'expression' || node?.kind === 'code' ? [toSource(node)] : [];
}

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const next of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || last.end < next.start) result.push(next);
    else result[result.length - 1] = span(last.start, Math.max(last.end, next.end));
  }
  return result;
}
