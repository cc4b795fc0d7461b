import { inheritTag } from '../../analysis/inheritance';
import type { MemberOccurrence } from '../../analysis/names/model';
import { declaredName } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import { isProvided } from '../support/evidence';
import { callsThrough } from '../support/inheritance-calls';

export const noParent: Rule = {
  code: 'no-parent',
  level: 'error',
  summary: '"parent" is called in a template that inherits from nothing.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    if (inheritTag(subject.template)) return;
    const calls = callsThrough(subject, 'parent');
    if (calls.length === 0 || isProvided(subject, 'parent')) return;
    for (const { span, member } of calls) {
      const isDef = member.text === 'body' || callsItsOwnName(member);
      // Without inheritance `parent` is an ordinary variable, such as a node of a tree.
      if (!isDef && subject.freeNames.get('parent')?.length !== calls.length) continue;
      yield {
        span,
        message:
          'This template inherits from nothing, so it has no "parent". Add an inherit tag, or remove the call.',
        level: isDef ? 'error' : 'warning',
      };
    }
  },
};

function callsItsOwnName({ scope, text }: MemberOccurrence): boolean {
  for (let { tag } = scope; tag; tag = tag.parent) {
    if (declaredName(tag)?.text === text) return true;
  }
  return false;
}
