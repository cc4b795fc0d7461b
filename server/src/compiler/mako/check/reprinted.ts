/** Mako prints filters and default values anew from their syntax trees, and cannot print all of Python. */
import type { Node } from '../../python/ast';
import type { Fragment } from '../../python/fragment';
import { walk } from '../../python/walk';
import { shift } from '../../span';
import type { Problems } from '../problems';
import { attributeOf, parameterList } from '../tree';
import { fragmentsOf, type AnyNode } from '../walk';

const NEEDS_A_LOOK = /\*\*|@/;

/** The Python of a node that Mako prints anew, with the fragment that its offsets count in. */
export function reprintedIn(node: AnyNode): { fragment: Fragment; nodes: readonly Node[] }[] {
  if (node.kind === 'expression')
    return node.filters ? [{ fragment: node.filters, nodes: node.filters.syntax.nodes }] : [];
  if (node.kind !== 'tag' || !/^(?:def|block|page|text)$/.test(node.type)) return [];
  const filters = attributeOf(node, node.type === 'page' ? 'expression_filter' : 'filter')?.python;
  const list = parameterList(node);
  const defaults = list?.syntax.parameters?.flatMap(({ defaultValue }) => defaultValue ?? []) ?? [];
  return [
    ...(filters ? [{ fragment: filters, nodes: filters.syntax.nodes }] : []),
    ...(list ? [{ fragment: list, nodes: defaults }] : []),
  ];
}

export function checkReprinted(parent: AnyNode, problems: Problems): void {
  if (!fragmentsOf(parent).some(({ text }) => NEEDS_A_LOOK.test(text))) return;
  for (const { fragment, nodes } of reprintedIn(parent)) {
    if (fragment.syntax.faults.length > 0 || !NEEDS_A_LOOK.test(fragment.text)) continue;
    const refuse = (node: Node, exception: string, operator: string): void => {
      const message = `Mako cannot compile "${operator}" in a filter or a default value. Work the value out in <%! … %>, and use its name here.`;
      problems.add('mako-syntax', exception, shift(node, fragment.start), message);
    };
    walk(nodes, (node) => {
      if (node.kind === 'operation' && (node.operator === '**' || node.operator === '@'))
        refuse(node, 'KeyError', node.operator);
      if (node.kind === 'call' && node.arguments.some(({ unpack }) => unpack === '**'))
        refuse(node, 'TypeError', '**');
    });
  }
}
