import { touches } from '../../util/span';
import type { BlockNode, PlimNode, PlimTree, TagHead } from './tree';

/** The nodes directly inside `node`, in source order. */
export function childrenOf(node: PlimNode): readonly PlimNode[] {
  switch (node.kind) {
    case 'element':
    case 'directive':
      return node.head.content ? [node.head.content, ...node.children] : node.children;
    case 'raw-text-element':
      return contentOf(node.head);
    case 'text':
      return node.parts.filter((part) => 'kind' in part);
    case 'control':
      return node.clauses;
    default:
      return 'children' in node ? node.children : [];
  }
}

function contentOf({ content }: TagHead): PlimNode[] {
  return content ? [content] : [];
}

/** Visits every node, parents first. */
export function walk(
  tree: Pick<PlimTree, 'children'>,
  visit: (node: PlimNode, parent: PlimNode | undefined) => void,
): void {
  const descend = (node: PlimNode, parent?: PlimNode): void => {
    visit(node, parent);
    childrenOf(node).forEach((child) => descend(child, node));
  };
  for (const node of tree.children) descend(node);
}

/** The nodes around an offset, outermost first. */
export function nodesAt(tree: PlimTree, offset: number): PlimNode[] {
  const around = (nodes: readonly PlimNode[]) => nodes.findLast((node) => touches(node, offset));
  const path: PlimNode[] = [];
  for (let node = around(tree.childrenNear(offset)); node; node = around(childrenOf(node)))
    path.push(node);
  return path;
}

/** The blocks in other languages, such as `-md` and `-scss`, in source order. */
export function blocksIn(tree: PlimTree): BlockNode[] {
  const blocks: BlockNode[] = [];
  walk(tree, (node) => {
    if (node.kind === 'block') blocks.push(node);
  });
  return blocks;
}
