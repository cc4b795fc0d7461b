import { isDecorated, type CallerCall } from '../../analysis/def-calls';
import { isConditional, isGuarded } from '../../analysis/guards';
import type { Binding, CallSite } from '../../analysis/names/model';
import { exitsOf, spanOf } from '../../analysis/python-queries';
import { surroundingsOf } from '../../analysis/surroundings';
import type { BindingTarget } from '../../analysis/target';
import { functionsOffered, isCall } from '../../compiler/mako/tags';
import { declaredName, type MakoTree } from '../../compiler/mako/tree';
import { remember } from '../../util/memo';
import { encloses } from '../../util/span';
import type { RuleContext } from '../context';
import { callerCallsOf, overridesOf } from '../evidence';
import type { Rule } from '../rule';

/** The members that `caller` always has, whatever defs the call tag holds. */
const BUILT_IN = /^(?:body|get_\w+|include_file|_\w+)$/;

export const missingCaller: Rule = {
  code: 'missing-caller',
  level: 'warning',
  summary: 'A def calls through "caller", but its call gives it no such content.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const { tree } = context.template;
    const needs = new Map<Binding, CallerCall[]>();
    for (const defCall of context.defCalls) {
      const { call, target } = defCall;
      if (target.kind !== 'binding' || target.binding.kind !== 'def') continue;
      const need = firstUnmet(
        remember(needs, target.binding, () => needsOf(context, target)),
        call,
      );
      if (!need || isDecorated(target) || isGuarded(tree, call)) continue;
      if (!call.tag && mayBorrowContent(tree, call)) continue;
      if (overridesOf(context, defCall)?.length !== 0) continue;
      const problem = `"${target.binding.name.text}" calls caller.${need.member}()`;
      const { path, toSource } = target.template;
      yield {
        span: call.tag?.name ?? call,
        message: call.tag
          ? `${problem}. Put a def named "${need.member}" inside this tag.`
          : `${problem}, and only a call tag has a caller. Call it with a tag that holds the content.`,
        related: [{ path, span: toSource(need.call), message: 'The content is used here.' }],
      };
    }
  },
};

/** The calls through `caller` that a def surely makes. */
function needsOf(context: RuleContext, target: BindingTarget): CallerCall[] {
  const {
    template: { tree },
    binding: { inner },
  } = target;
  const calls = callerCallsOf(context, target);
  if (!inner || calls.length === 0 || inner.bindings.has('caller')) return [];
  const exit = exitsOf(tree)
    .map(spanOf)
    .find((each) => encloses(inner, each));
  return calls
    .filter(({ call }) => !exit || call.start < exit.start)
    .filter(({ call }) => !isConditional(tree, call) && !isGuarded(tree, call));
}

function firstUnmet(needs: readonly CallerCall[], { tag }: CallSite): CallerCall | undefined {
  if (!tag) return needs[0];
  const named = needs.filter(({ member }) => !BUILT_IN.test(member));
  if (named.length === 0) return undefined;
  const offered = new Set(functionsOffered(tag).map((def) => declaredName(def)?.text));
  return named.find(({ member }) => !offered.has(member));
}

/** A call tag offers its content to whichever def runs next, such as one in its arguments. */
function mayBorrowContent(tree: MakoTree, call: CallSite): boolean {
  const holder = surroundingsOf(tree, call).mako.at(-1);
  return holder?.kind === 'tag' && isCall(holder);
}
