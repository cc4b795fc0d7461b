import { lookUp } from '../../analysis/names/look-up';
import type { MemberOccurrence } from '../../analysis/names/model';
import type { PythonNode } from '../../compiler/python/ast';
import { childrenOf } from '../../compiler/python/walk';
import { shift, type Span } from '../../util/span';
import type { Subject } from '../subject';
import { isGuarded, isProbed } from './guards';
import { isCalled } from './surroundings';

/** The calls of `parent.x()` or `next.x()` that do not first ask whether there is one. */
export function callsThrough(
  { template: { tree, names }, freeNames, members }: Subject,
  name: 'parent' | 'next',
): { span: Span; member: MemberOccurrence }[] {
  if (!freeNames.has(name) || isProbed(tree, name)) return [];
  const asksFirst = (condition: PythonNode) => isTested(condition, name);
  return members.flatMap((member) => {
    const { node, base } = member.object;
    if (node.kind !== 'name' || node.text !== name || lookUp(names, member.scope, name)) return [];
    if (!isCalled(tree, member) || isProbed(tree, member.text)) return [];
    return isGuarded(tree, member, asksFirst) ? [] : { span: shift(node, base), member };
  });
}

/** Whether code has this name or string on its own, and not just to take a member. */
function isTested(node: PythonNode, name: string): boolean {
  if (node.kind === 'name') return node.text === name;
  if (node.kind === 'string') return node.value === name;
  if (node.kind === 'attribute' && node.member.text === name) return true;
  if (node.kind === 'attribute' && node.object.kind === 'name') return false;
  return childrenOf(node).some((child) => isTested(child, name));
}
