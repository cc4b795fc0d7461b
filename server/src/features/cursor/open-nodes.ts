import type { Control, MakoTree, Tag } from '../../compiler/mako/tree';
import { isNormallyEmpty } from '../../compiler/mako/vocabulary';
import { childrenOf, type AnyNode } from '../../compiler/mako/walk';
import { lastIndexAtOrBefore } from '../../util/span';

/**
 * The tags and controls that open before an offset and have not ended there, outermost first. In
 * the tree, one that lacks its end stops at its last child, which may be before the offset.
 */
export function openNodesAt(tree: MakoTree, offset: number): (Tag | Control)[] {
  const open: (Tag | Control)[] = [];
  for (let parent: AnyNode = tree; ;) {
    const children = childrenOf(parent);
    const child: AnyNode | undefined =
      children[lastIndexAtOrBefore(children, offset - 1, ({ start }) => start)];
    if (child?.kind === 'tag' || child?.kind === 'control') {
      if (offset >= child.end && !lacksEnd(child)) return open;
      open.push(child);
    } else if (child?.kind !== 'clause') {
      return open;
    }
    parent = child;
  }
}

/** The tag that an end tag at this offset would close: the last that lacks one, else the innermost. */
export function tagToCloseAt(tree: MakoTree, offset: number): Tag | undefined {
  const around = openNodesAt(tree, offset).findLast((node) => node.kind === 'tag');
  const unclosed = tree.tags.findLast((tag) => tag.start < offset && lacksEnd(tag));
  return unclosed && unclosed.start > (around?.start ?? -1) ? unclosed : around;
}

export function lacksEnd(node: Tag | Control): boolean {
  if (node.kind === 'control') return !node.endLine;
  return !node.closing && !node.selfClosing && !isNormallyEmpty(node.type);
}
