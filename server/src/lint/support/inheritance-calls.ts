import { lookUp } from '../../analysis/names/look-up';
import type { MemberOccurrence } from '../../analysis/names/model';
import { shift, type Span } from '../../compiler/span';
import type { Subject } from '../subject';
import { isGuarded, isProbed } from './guards';
import { isCalled } from './surroundings';

/** The calls of `parent.x()` or `next.x()` that do not first ask whether there is one. */
export function callsThrough(
  { template: { tree, names }, freeNames, members }: Subject,
  name: 'parent' | 'next',
): { span: Span; member: MemberOccurrence }[] {
  if (!freeNames.has(name) || isProbed(tree, name)) return [];
  const asksFirst = new RegExp(`\\b${name}\\b(?!\\.)`);
  return members.flatMap((member) => {
    const { node, base } = member.object;
    if (node.kind !== 'name' || node.text !== name || lookUp(names, member.scope, name)) return [];
    if (!isCalled(tree, member) || isProbed(tree, member.text)) return [];
    return isGuarded(tree, member, asksFirst) ? [] : { span: shift(node, base), member };
  });
}
