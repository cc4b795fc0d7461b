/**
 * An include is more forgiving than a call: Mako takes what it lacks from the context, and puts
 * what `<%page>` does not declare in `pageargs`. So most of its faults are only warnings.
 */
import { inheritTag, linkedBy } from '../../analysis/inheritance';
import { lookUp } from '../../analysis/names/look-up';
import type { CallSite } from '../../analysis/names/model';
import { signatureOf } from '../../analysis/signatures';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { baseName } from '../../util/paths';
import type { RuleDiagnostic } from '../rule';
import type { Subject } from '../subject';
import { isUsedIn } from './code-words';
import { isProvided } from './evidence';
import { isGuarded } from './guards';
import { suggest, withSuggestion } from './spelling';

export function checkInclude(subject: Subject, call: CallSite, tag: Tag): RuleDiagnostic[] {
  const diagnostics = [...diagnosticsOf(subject, call, tag)];
  return diagnostics.length > 0 && isGuarded(subject.template.tree, call) ? [] : diagnostics;
}

function* diagnosticsOf(subject: Subject, call: CallSite, tag: Tag): Generator<RuleDiagnostic> {
  const plain = call.arguments.find(({ keyword, unpack }) => !keyword && !unpack);
  if (plain) {
    yield { span: plain, message: 'An include takes only keyword arguments. Write name=value.' };
    return;
  }
  const { templates, complete } = linkedBy(subject.workspace, subject.template, tag);
  const [included] = templates;
  // The arguments of a template that inherits go to the body of its last ancestor.
  if (!complete || !included || inheritTag(included) || included.diagnostics.length > 0) return;
  const parameters = signatureOf({ kind: 'template', template: included })?.parameters ?? [];
  const given = call.arguments.flatMap(({ keyword }) => keyword ?? []);
  const unfilled = parameters.filter(({ name }) => !given.some(({ text }) => text === name));
  const readsOthers =
    parameters.some(({ category }) => category === 'keywords') ||
    included.tree.tags.some((each) => each.type === 'block' && attributeOf(each, 'args')) ||
    isUsedIn(subject.workspace, [included.path], 'pageargs', ['name']);
  const file = baseName(included.path);
  const meantNames = new Set<string | undefined>();
  for (const keyword of readsOthers ? [] : given) {
    if (parameters.some(({ name }) => name === keyword.text)) continue;
    const meant = suggest(
      keyword.text,
      unfilled.map(({ name }) => name),
    );
    meantNames.add(meant?.text);
    const message = `${file} does not declare "${keyword.text}", so it never sees this value.`;
    const advice = 'Add it to the "args" of its page tag, or remove it here.';
    yield withSuggestion({ span: keyword, message, level: 'warning' }, meant, advice);
  }
  if (call.arguments.some(({ unpack }) => unpack)) return;
  for (const { name, required } of unfilled) {
    if (!required || meantNames.has(name) || !seemsForgotten(subject, call, name)) continue;
    const message = `${file} needs "${name}", and fails unless the context has it. Pass it in "args".`;
    yield { span: attributeOf(tag, 'file')?.value ?? call, message, level: 'warning' };
  }
}

/** The include passes other arguments, or stands where a local variable has this name. */
function seemsForgotten(subject: Subject, call: CallSite, name: string): boolean {
  const { names } = subject.template;
  const binding = lookUp(names, call.scope, name);
  const mayBeInContext = binding
    ? binding.scope === names.body && (binding.kind === 'parameter' || call.scope !== names.body)
    : subject.freeNames.has(name) || call.arguments.length === 0;
  return !mayBeInContext && !isProvided(subject, name);
}
