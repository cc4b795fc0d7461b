import type { CallSite, Scope } from '../../analysis/names/model';
import type { BindingTarget } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import { remember } from '../../util/memo';
import type { Subject } from '../subject';
import { firstSuspects } from './patience';

/** `caller.body(…)`, or the call of another def in a call tag's content. */
export interface CallerCall {
  readonly call: CallSite;
  readonly member: string;
}

export type CallerCalls = ReadonlyMap<Scope | undefined, readonly CallerCall[]>;

/** Those that a def makes itself, and not in a def or a call tag inside it. */
export function callerCallsOf(
  subject: Subject,
  { template, binding }: BindingTarget,
): readonly CallerCall[] {
  const all = remember(subject.callerCalls, template.path, () => byScope(template));
  return firstSuspects(all.get(binding.inner) ?? []);
}

function byScope({ tree, names }: Template): CallerCalls {
  const found = new Map<Scope, CallerCall[]>();
  // Most templates have none, and are spared the binding of all their names.
  for (const call of tree.text.includes('caller') ? names.calls : []) {
    const node = call.callee?.node;
    if (node?.kind !== 'attribute' || node.object.kind !== 'name') continue;
    if (node.object.text !== 'caller') continue;
    remember(found, call.scope, () => []).push({ call, member: node.member.text });
  }
  return found;
}
