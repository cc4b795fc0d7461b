import type { Binding, CallSite } from '../../analysis/names/model';
import type { RuleDiagnostic } from '../rule';
import type { Subject } from '../subject';
import { callerCallsOf } from './caller-calls';
import type { DefCall } from './def-calls';
import { isGuarded } from './guards';

/** Compares the `args` of a call tag with what the def passes to `caller.body(…)`. */
export function checkBody(subject: Subject, { call, target }: DefCall): RuleDiagnostic[] {
  const { template } = subject;
  const { tag } = call;
  const parameters = tag && template.names.scopeOf.get(tag)?.parameters;
  if (!tag || !parameters || target.kind !== 'binding') return [];
  if (isGuarded(template.tree, call)) return [];
  const { tree, path, toSource } = target.template;
  for (const { call: bodyCall, member } of callerCallsOf(subject, target)) {
    if (member !== 'body') continue;
    const message = mismatch(bodyCall, parameters);
    // Under a condition, the def may have several ways to call it.
    if (!message || isGuarded(tree, bodyCall, ({ kind }) => kind !== 'for')) continue;
    const related = [{ path, span: toSource(bodyCall), message: 'The body is called here.' }];
    return [{ span: tag.name, message, related, level: 'warning' }];
  }
  return [];
}

function mismatch(
  { arguments: given }: CallSite,
  parameters: readonly Binding[],
): string | undefined {
  const isOpen = parameters.some(({ parameter }) => parameter?.node.category !== 'ordinary');
  if (isOpen || given.some(({ unpack }) => unpack)) return undefined;
  const positions = given.filter(({ keyword }) => !keyword).length;
  if (positions > parameters.length) {
    return `The def passes ${positions} by position to this body, which takes ${parameters.length}. Name them in "args".`;
  }
  const keywords = given.flatMap(({ keyword }) => keyword?.text ?? []);
  const unknown = keywords.find((keyword) => !parameters.some(({ name }) => name.text === keyword));
  if (unknown) return `The def passes "${unknown}" to this body. Add it to "args".`;
  const lacking = parameters
    .slice(positions)
    .find(({ name, parameter }) => !parameter?.node.defaultValue && !keywords.includes(name.text));
  return lacking && `The def passes no "${lacking.name.text}" to this body. Remove it from "args".`;
}
