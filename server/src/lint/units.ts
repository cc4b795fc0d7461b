import type { Template } from '../analysis/template';
import { pathTo } from '../compiler/mako/walk';
import { nodesAt } from '../compiler/plim/walk';
import { span, type Span } from '../util/span';

/**
 * The line at a source offset, and those that its last construct runs on to: a comment cannot stand
 * inside an expression, a code block or an opening tag, so the one above has to cover all of it.
 */
export function unitAt(template: Template, offset: number): Span {
  const { lines } = template;
  const line = lines.lineSpan(lines.positionAt(offset).line);
  const construct = constructAt(template, line.end);
  const startsHere = construct !== undefined && construct.start >= line.start;
  return startsHere ? span(line.start, Math.max(line.end, construct.end)) : line;
}

/** What lies around a source offset and cannot be broken by a comment line. */
export function constructAt({ tree, plim }: Template, offset: number): Span | undefined {
  if (plim) {
    return nodesAt(plim.tree, offset)
      .flatMap((node): Span[] => {
        if (node.kind === 'control') return [];
        if (node.kind === 'html') return [node.markup];
        const isHeadOnly = node.kind !== 'raw-text-element' && 'head' in node;
        return [isHeadOnly ? node.head : node];
      })
      .find(({ start, end }) => start <= offset && offset <= end);
  }
  const path = pathTo(tree, offset);
  const node = path.at(-1);
  if (node?.kind === 'expression' || node?.kind === 'code') return node;
  if (node?.kind === 'comment' && node.style === 'doc') return node;
  const verbatim = path.find((each) => each.kind === 'tag' && each.type === 'text');
  if (verbatim) return verbatim;
  const head = node?.kind === 'tag' ? node.opening : node?.kind === 'clause' && node.header;
  return head && offset <= head.end ? head : undefined;
}
