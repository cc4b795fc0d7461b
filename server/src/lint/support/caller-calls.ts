import type { CallSite } from '../../analysis/names/model';
import type { BindingTarget } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import { remember } from '../../project/memo';
import type { Subject } from '../subject';

/** `caller.body(…)`, or the call of another def in a call tag's content. */
export interface CallerCall {
  readonly call: CallSite;
  readonly member: string;
}

/** Those that a def makes itself, and not in a def or a call tag inside it. */
export function callerCallsOf(
  subject: Subject,
  { template, binding }: BindingTarget,
): CallerCall[] {
  return remember(subject.callerCalls, template.path, () => allIn(template)).filter(
    ({ call }) => call.scope === binding.inner,
  );
}

function allIn({ tree, names }: Template): CallerCall[] {
  // Most templates have none, and are spared the binding of all their names.
  if (!tree.text.includes('caller')) return [];
  return names.calls.flatMap((call) => {
    const node = call.callee?.node;
    if (node?.kind !== 'attribute' || node.object.kind !== 'name') return [];
    return node.object.text === 'caller' ? { call, member: node.member.text } : [];
  });
}
