import type { CallSite } from '../../analysis/names/model';
import type { BindingTarget } from '../../analysis/target';
import { functionsOffered } from '../../compiler/codegen/call-tag';
import { isCall } from '../../compiler/codegen/tags';
import { declaredName, type MakoTree } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import type { Subject } from '../subject';
import { callerCallsOf, type CallerCall } from '../support/caller-calls';
import { isDecorated, overridesOf } from '../support/def-calls';
import { isConditional, isGuarded } from '../support/guards';
import { surroundingsOf } from '../support/surroundings';

/** What every namespace has, besides the defs of the content. */
const BUILT_IN = /^(?:body|get_\w+|include_file|_\w+)$/;

export const missingCaller: Rule = {
  code: 'missing-caller',
  level: 'warning',
  summary: 'A def calls through "caller", but its call gives it no such content.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const { tree } = subject.template;
    for (const defCall of subject.defCalls) {
      const { call, target } = defCall;
      if (target.kind !== 'binding' || target.binding.kind !== 'def') continue;
      const need = unmetNeed(subject, target, call);
      if (!need || isDecorated(target) || isGuarded(tree, call)) continue;
      if (!call.tag && mayBorrowContent(tree, call)) continue;
      if (overridesOf(subject, defCall)?.length !== 0) continue;
      const fault = `"${target.binding.name.text}" calls caller.${need.member}()`;
      const { path, toSource } = target.template;
      yield {
        span: call.tag?.name ?? call,
        message: call.tag
          ? `${fault}. Put a def named "${need.member}" inside this tag.`
          : `${fault}, and only a call tag has a caller. Call it with a tag that holds the content.`,
        related: [{ path, span: toSource(need.call), message: 'The content is used here.' }],
      };
    }
  },
};

/** The first call through `caller` that the def surely makes, and that has nothing to call. */
function unmetNeed(
  subject: Subject,
  target: BindingTarget,
  { tag }: CallSite,
): CallerCall | undefined {
  const { template, binding } = target;
  const { tree } = template;
  const isOffered = (member: string): boolean =>
    tag !== undefined &&
    (BUILT_IN.test(member) ||
      functionsOffered(tag).some((def) => declaredName(def)?.text === member));
  return callerCallsOf(subject, target).find(({ call, member }) => {
    if (isOffered(member) || binding.inner?.bindings.has('caller')) return false;
    const mayHaveLeft = /\breturn\b/.test(tree.text.slice(binding.name.start, call.start));
    return !mayHaveLeft && !isConditional(tree, call) && !isGuarded(tree, call);
  });
}

/** A call tag offers its content to whichever def runs next, such as one in its arguments. */
function mayBorrowContent(tree: MakoTree, call: CallSite): boolean {
  const holder = surroundingsOf(tree, call).mako.at(-1);
  return holder?.kind === 'tag' && isCall(holder);
}
