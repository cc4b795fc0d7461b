import type { Fragment } from '../python/fragment';
import { lastIndexAtOrBefore } from '../span';
import { isFragment, type Clause, type MakoTree, type Node } from './tree';

export type AnyNode = MakoTree | Node | Clause;

const NONE = [] as const;

export function childrenOf(node: AnyNode): readonly (Node | Clause)[] {
  if (node.kind === 'control') return node.clauses;
  return 'children' in node ? node.children : NONE;
}

/** Visits what is below `parent`, in order, and skips the children where `visit` returns `false`. */
export function walk(parent: AnyNode, visit: (node: Node | Clause) => unknown): void {
  for (const child of childrenOf(parent)) if (visit(child) !== false) walk(child, visit);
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
    case 'tag':
      return node.attributes.flatMap(
        ({ python, parts }) => python ?? parts?.filter(isFragment) ?? NONE,
      );
    default:
      return NONE;
  }
}

/** The nodes around an offset, outermost first. Where two meet, the one that starts there wins. */
export function pathTo(tree: MakoTree, offset: number): (Node | Clause)[] {
  const path: (Node | Clause)[] = [];
  for (let parent: AnyNode = tree; ;) {
    const children = childrenOf(parent);
    const child: Node | Clause | undefined =
      children[lastIndexAtOrBefore(children, offset, ({ start }) => start)];
    if (!child || child.end < offset) return path;
    path.push(child);
    parent = child;
  }
}
