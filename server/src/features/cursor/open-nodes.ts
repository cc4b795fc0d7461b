/**
 * Finds the Mako or Plim nodes that are open at the cursor. A node's span does not tell, since it
 * stops short of a missing end tag, blank lines and trailing space.
 */
import type { Control, MakoTree, Tag } from '../../compiler/mako/tree';
import { isNormallyEmpty } from '../../compiler/mako/vocabulary';
import { childrenOf, type AnyNode } from '../../compiler/mako/walk';
import type { PlimNode, PlimTree } from '../../compiler/plim/tree';
import { childrenOf as plimChildrenOf } from '../../compiler/plim/walk';
import { lastIndexAtOrBefore } from '../../util/span';
import { lineAfter, lineBefore } from './cursor';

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

/** The tag that an end tag at this offset would close: the last unclosed tag, or else the innermost. */
export function tagToCloseAt(tree: MakoTree, offset: number): Tag | undefined {
  const around = openNodesAt(tree, offset).findLast((node) => node.kind === 'tag');
  const unclosed = tree.tags.findLast((tag) => tag.start < offset && lacksEnd(tag));
  return unclosed && unclosed.start > (around?.start ?? -1) ? unclosed : around;
}

export function lacksEnd(node: Tag | Control): boolean {
  if (node.kind === 'control') return !node.endLine;
  return !node.closing && !node.selfClosing && !isNormallyEmpty(node.type);
}

type HeadedNode = Extract<PlimNode, { kind: 'element' | 'raw-text-element' | 'directive' }>;

/** The lines indented under these nodes are their text, and not Plim. */
const TAKES_LINES = new Set<PlimNode['kind']>([
  'raw-text-element',
  'block',
  'python',
  'comment',
  'custom',
  'text',
  'output',
]);

const AFTER_BACKSLASH = /^[ \t]*\\\r?\n[ \t]*$/;

/** At each depth, the last Plim node that starts before an offset, even if it has ended since. */
export function nodesBefore(tree: PlimTree, offset: number): PlimNode[] {
  const path: PlimNode[] = [];
  for (let nodes = tree.childrenNear(offset); ;) {
    const node = nodes.findLast(({ start }) => start <= offset);
    if (!node || (node.kind === 'embedded' && node.end <= offset)) return path;
    path.push(node);
    nodes = plimChildrenOf(node);
  }
}

/** The innermost node of `path` that owns the cursor's line. Undefined on a line that starts a new node. */
export function plimNodeOnLine(
  text: string,
  path: readonly PlimNode[],
  offset: number,
): PlimNode | undefined {
  const before = lineBefore(text, offset);
  const depth = indentationOf(before + lineAfter(text, offset));
  return path.findLast((node) => {
    if (node.kind === 'clause' && AFTER_BACKSLASH.test(text.slice(node.head.end, offset)))
      return true;
    if (node.kind === 'embedded' || node.start >= offset - before.length) return true;
    if ('head' in node && offset <= node.head.end) return true;
    if (node.kind === 'output' && offset <= node.end) return true;
    const takesLines =
      node.kind === 'directive'
        ? node.directive === 'text'
        : TAKES_LINES.has(node.kind) && !lineOwnerOf(node, path);
    return takesLines && depth > indentationOf(lineBefore(text, node.start));
  });
}

/** The tag or directive whose line ends in this text or output. */
export function lineOwnerOf(node: PlimNode, path: readonly PlimNode[]): HeadedNode | undefined {
  const parent = path[path.indexOf(node) - 1];
  if (!parent || parent.kind === 'clause' || !('head' in parent)) return undefined;
  return parent.head.content === node ? parent : undefined;
}

function indentationOf(line: string): number {
  return line.search(/\S|$/);
}
