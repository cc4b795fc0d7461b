/** Finds the Mako and Python nodes that enclose a place in a template. */
import type { Clause, MakoNode, MakoTree } from '../compiler/mako/tree';
import { fragmentsOf, pathTo } from '../compiler/mako/walk';
import type * as python from '../compiler/python/ast';
import { rootsOf, type Fragment } from '../compiler/python/fragment';
import { childrenOf } from '../compiler/python/walk';
import { encloses, shift, type Span } from '../util/span';

export interface Surroundings {
  /** Outermost first. */
  readonly mako: readonly (MakoNode | Clause)[];
  readonly fragment?: Fragment;
  /** Outermost first, in offsets of the fragment. */
  readonly python: readonly python.PythonNode[];
}

export function surroundingsOf(tree: MakoTree, where: Span): Surroundings {
  const mako = pathTo(tree, where.start);
  const holder = mako.at(-1);
  const fragment = holder && fragmentsOf(holder).find((each) => encloses(each, where));
  const nodes: python.PythonNode[] = [];
  if (fragment) {
    const inside = shift(where, -fragment.start);
    const around = (list: readonly python.PythonNode[]) =>
      list.find((node) => encloses(node, inside));
    for (let node = around(rootsOf(fragment.syntax)); node; node = around(childrenOf(node))) {
      nodes.push(node);
    }
  }
  return { mako, fragment, python: nodes };
}

/** Whether a member is the target of an `=`, alone or in a tuple. */
export function isAssignedTo(tree: MakoTree, member: Span): boolean {
  const { python } = surroundingsOf(tree, member);
  const index = python
    .slice(0, -1)
    .findLastIndex(({ kind }) => kind !== 'tuple' && kind !== 'list');
  const [statement, target] = [python[index], python[index + 1]];
  return (
    statement?.kind === 'assignment' &&
    statement.operator === '=' &&
    statement.targets.some((each) => each === target)
  );
}
