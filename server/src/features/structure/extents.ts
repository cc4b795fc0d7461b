import type { Template } from '../../analysis/template';
import type { Tag } from '../../compiler/mako/tree';
import { walk } from '../../compiler/plim/walk';
import { span, type Span } from '../../util/span';
import { remember } from '../../util/memo';

const directiveEnds = new WeakMap<Template, Map<number, number>>();

/** A tag with all its content, in the file. In Plim, that is the directive and its indented lines. */
export function extentOf(template: Template, tag: Tag): Span {
  const { plim, toSource } = template;
  const { start, end } = toSource(tag);
  if (!plim) return span(start, end);
  const ends = remember(directiveEnds, template, () => {
    const found = new Map<number, number>();
    walk(plim.tree, (node) => node.kind === 'directive' && found.set(node.start, node.end));
    return found;
  });
  return span(start, Math.max(end, ends.get(start) ?? toSource(tag.opening).end));
}
