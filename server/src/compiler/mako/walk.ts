import type { Fragment } from '../python/fragment';
import { lastIndexAtOrBefore } from '../../util/span';
import { isFragment, type Clause, type MakoTree, type MakoNode } from './tree';

export type AnyNode = MakoTree | MakoNode | Clause;

const NONE = [] as const;

export function childrenOf(node: AnyNode): readonly (MakoNode | Clause)[] {
  const { kind } = node;
  if (kind === 'control') return node.clauses;
  return kind === 'tag' || kind === 'clause' || kind === 'template' ? node.children : NONE;
}

/** Visits what is below `parent`, in order, and skips the children where `visit` returns `false`. */
export function walk(parent: AnyNode, visit: (node: MakoNode | Clause) => unknown): void {
  const children = childrenOf(parent);
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as MakoNode | Clause;
    const isLeaf = child.kind === 'text' || child.kind === 'expression';
    if (visit(child) !== false && !isLeaf) walk(child, visit);
  }
}

/** The Python that a node itself holds, without that of its children. */
export function fragmentsOf(node: AnyNode): readonly Fragment[] {
  switch (node.kind) {
    case 'expression':
      return node.filters ? [node.code, node.filters] : [node.code];
    case 'code':
      return [node.code];
    case 'clause':
      return [node.header];
    case 'tag': {
      const fragments: Fragment[] = [];
      for (const { python, parts = NONE } of node.attributes) {
        if (python) fragments.push(python);
        for (const part of parts) if (isFragment(part)) fragments.push(part);
      }
      return fragments;
    }
    default:
      return NONE;
  }
}

/** The nodes around an offset, outermost first. Where two meet, the one that starts there wins. */
export function pathTo(tree: MakoTree, offset: number): (MakoNode | Clause)[] {
  const path: (MakoNode | Clause)[] = [];
  for (let parent: AnyNode = tree; ;) {
    const children = childrenOf(parent);
    const child: MakoNode | Clause | undefined =
      children[lastIndexAtOrBefore(children, offset, ({ start }) => start)];
    if (!child || child.end < offset) return path;
    path.push(child);
    parent = child;
  }
}
