/** Which Plim node the cursor is in, where a node's span leaves out blank lines and trailing space. */
import type { PlimNode, PlimTree } from '../../compiler/plim/tree';
import { childrenOf } from '../../compiler/plim/walk';
import { lineAfter, lineBefore } from './cursor';

type HeadedNode = Extract<PlimNode, { kind: 'element' | 'raw-text-element' | 'directive' }>;

/** What is indented under these is not Plim. */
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

/** At each depth, the last node that starts before an offset. It may have ended long before. */
export function nodesBefore(tree: PlimTree, offset: number): PlimNode[] {
  const path: PlimNode[] = [];
  for (let nodes = tree.childrenNear(offset); ;) {
    const node = nodes.findLast(({ start }) => start <= offset);
    if (!node || (node.kind === 'embedded' && node.end <= offset)) return path;
    path.push(node);
    nodes = childrenOf(node);
  }
}

/** The innermost of those whose own line the cursor is on. There is none on a line for a new node. */
export function holderOf(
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
