import type { BlockNode, PlimTree } from '../tree';
import { walk } from '../walk';

/** In source order. */
export function blocksIn(tree: PlimTree): BlockNode[] {
  const blocks: BlockNode[] = [];
  walk(tree, (node) => {
    if (node.kind === 'block') blocks.push(node);
  });
  return blocks;
}
