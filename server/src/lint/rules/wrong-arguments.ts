import { isUsedIn } from '../../analysis/code-words';
import { isDecorated, type DefCall } from '../../analysis/def-calls';
import { isGuarded } from '../../analysis/guards';
import { inheritTag, linkedBy } from '../../analysis/inheritance';
import { lookUp } from '../../analysis/names/look-up';
import type { Binding, CallSite } from '../../analysis/names/model';
import { signatureOf, type Signature } from '../../analysis/signatures';
import type { Target } from '../../analysis/target';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { baseName } from '../../util/paths';
import { shift, span, type Span } from '../../util/span';
import { suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { callerCallsOf, isProvided, overridesOf } from '../evidence';
import { withSuggestion } from '../fixes/suggestion';
import type { Related, Rule, RuleDiagnostic } from '../rule';

/** The limit for one call, since each message spells out the whole signature. */
const MAX_DIAGNOSTICS = 20;

export const wrongArguments: Rule = {
  code: 'wrong-arguments',
  level: 'error',
  summary: 'A call, a <%ns:def> tag or an include does not fit the arguments that are declared.',
  offsets: 'tree',
  *check(context) {
    const { tree, names } = context.template;
    for (const defCall of context.defCalls) {
      const { call, target } = defCall;
      if (call.tag && overridesOf(context, defCall)?.length === 0)
        yield* checkBody(context, defCall);
      const diagnostics = diagnosticsOf(defCall, target);
      if (diagnostics.length === 0 || isGuarded(tree, call)) continue;
      const overrides = overridesOf(context, defCall);
      if (!overrides || overrides.some((each) => diagnosticsOf(defCall, each).length === 0))
        continue;
      for (const diagnostic of diagnostics) yield { ...diagnostic, related: declarationOf(target) };
    }
    for (const call of names.calls) {
      if (!call.callee && call.tag) yield* checkInclude(context, call, call.tag);
    }
  },
};

function diagnosticsOf(defCall: DefCall, target: Target): RuleDiagnostic[] {
  const signature = signatureOf(target);
  if (!signature || isDecorated(target) || obviouslyFits(defCall.call, signature)) return [];
  if (target.kind === 'python' && target.definition?.hasRival) return [];
  const diagnostics = mismatches(defCall.call, signature, nameSpanOf(defCall));
  return diagnostics.length > 0 && 'template' in target && target.template.diagnostics.length > 0
    ? []
    : diagnostics;
}

/** A quick test that accepts most correct calls, before the slower search for each mismatch. */
function obviouslyFits({ arguments: given }: CallSite, { parameters }: Signature): boolean {
  const isOrdinary = parameters.every(({ category }) => category === 'ordinary');
  return (
    isOrdinary &&
    given.every(({ keyword, unpack }, index) => {
      const name = parameters[index]?.name;
      return (
        !unpack &&
        name !== undefined &&
        (keyword ? keyword.text === name : !given[index - 1]?.keyword)
      );
    }) &&
    parameters.every(({ required }, index) => !required || index < given.length)
  );
}

/** Mako drops a bare `*` and a `/` from a def's signature, so only `*args` ends the positions. */
function mismatches(call: CallSite, signature: Signature, nameSpan: Span): RuleDiagnostic[] {
  const { parameters, takesAnyKeyword } = signature;
  const label = () => `${signature.name}(${parameters.map((each) => each.label).join(', ')})`;
  const named = parameters.filter(
    ({ category }) => category !== 'variadic' && category !== 'keywords',
  );
  const accepted = new Set(named.map(({ name }) => name));
  const takesAnyNumber = parameters.some(({ category }) => category === 'variadic');
  const positions = named.filter(({ category }) => !takesAnyNumber || category !== 'keyword-only');
  const plain = call.arguments.filter(({ keyword, unpack }) => !keyword && !unpack);
  const byPosition = new Set(positions.slice(0, plain.length).map(({ name }) => name));
  const byKeyword = new Set(call.arguments.map(({ keyword }) => keyword?.text));
  const unfilled = named.filter(({ name }) => !byPosition.has(name) && !byKeyword.has(name));
  if (parameters.some(({ category }) => category === 'positional-only')) return [];

  const diagnostics: RuleDiagnostic[] = [];
  const extra = takesAnyNumber ? undefined : plain[positions.length];
  if (extra) {
    const message = `${label()} takes at most ${positions.length} by position, but gets ${plain.length}. Remove an argument.`;
    diagnostics.push({ span: extra, message });
  }
  for (const { keyword } of call.arguments) {
    if (diagnostics.length === MAX_DIAGNOSTICS) break;
    if (!keyword) continue;
    if (byPosition.has(keyword.text)) {
      const message = `${label()} already gets "${keyword.text}" by position. Pass it only once.`;
      diagnostics.push({ span: keyword, message });
    } else if (!takesAnyKeyword && !accepted.has(keyword.text)) {
      const message = `${label()} has no argument "${keyword.text}".`;
      const meant = suggest(
        keyword.text,
        unfilled.map(({ name }) => name),
      );
      const diagnostic = { span: keyword, message, level: 'error' } as const;
      diagnostics.push(withSuggestion(diagnostic, meant, 'Remove it, or add it to the def.'));
    }
  }
  const meant = diagnostics.flatMap(({ fixes }) => fixes?.[0]?.text ?? []);
  const lacking = unfilled.filter(({ name, required }) => required && !meant.includes(name));
  if (lacking.length > 0 && !call.arguments.some(({ unpack }) => unpack)) {
    const list = lacking.map(({ name }) => `"${name}"`).join(' and ');
    diagnostics.push({
      span: nameSpan,
      message: `${label()} needs a value for ${list}. Pass it here.`,
    });
  }
  return diagnostics;
}

function nameSpanOf({ call, callee }: DefCall): Span {
  return shift(callee.kind === 'attribute' ? callee.member : callee, call.callee?.base ?? 0);
}

function declarationOf(target: Target): Related[] {
  const message = 'The arguments are declared here.';
  if (target.kind === 'binding') {
    const { template, binding } = target;
    return [{ path: template.path, span: template.toSource(binding.name), message }];
  }
  const name = target.kind === 'python' ? target.definition?.name : undefined;
  return name && 'module' in target
    ? [{ path: target.module.path, span: span(name.start, name.end), message }]
    : [];
}

/** Compares the `args` of a call tag with what the def passes to `caller.body(…)`. */
function checkBody(context: RuleContext, { call, target }: DefCall): RuleDiagnostic[] {
  const { template } = context;
  const { tag } = call;
  const parameters = tag && template.names.scopeOf.get(tag)?.parameters;
  if (!tag || !parameters || target.kind !== 'binding') return [];
  if (isGuarded(template.tree, call)) return [];
  const { tree, path, toSource } = target.template;
  for (const { call: bodyCall, member } of callerCallsOf(context, target)) {
    if (member !== 'body') continue;
    const message = bodyMismatch(bodyCall, parameters);
    // Under a condition, the def may have several ways to call it.
    if (!message || isGuarded(tree, bodyCall, ({ kind }) => kind !== 'for')) continue;
    const related = [{ path, span: toSource(bodyCall), message: 'The body is called here.' }];
    return [{ span: tag.name, message, related, level: 'warning' }];
  }
  return [];
}

function bodyMismatch(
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

/**
 * Checks the `args` of an include. Mako takes missing arguments from the context and puts extra ones
 * in `pageargs`, so most mismatches are only warnings.
 */
function checkInclude(context: RuleContext, call: CallSite, tag: Tag): RuleDiagnostic[] {
  const diagnostics = [...includeMismatches(context, call, tag)];
  return diagnostics.length > 0 && isGuarded(context.template.tree, call) ? [] : diagnostics;
}

function* includeMismatches(
  context: RuleContext,
  call: CallSite,
  tag: Tag,
): Generator<RuleDiagnostic> {
  const plain = call.arguments.find(({ keyword, unpack }) => !keyword && !unpack);
  if (plain) {
    yield { span: plain, message: 'An include takes only keyword arguments. Write name=value.' };
    return;
  }
  const { templates, complete } = linkedBy(context.workspace, context.template, tag);
  const [included] = templates;
  // The arguments of a template that inherits go to the body of its last ancestor.
  if (!complete || !included || inheritTag(included) || included.diagnostics.length > 0) return;
  const parameters = signatureOf({ kind: 'template', template: included })?.parameters ?? [];
  const given = call.arguments.flatMap(({ keyword }) => keyword ?? []);
  const unfilled = parameters.filter(({ name }) => !given.some(({ text }) => text === name));
  const readsOthers =
    parameters.some(({ category }) => category === 'keywords') ||
    included.tree.tags.some((each) => each.type === 'block' && attributeOf(each, 'args')) ||
    isUsedIn(context.workspace, [included.path], 'pageargs', ['name']);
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
    if (!required || meantNames.has(name) || !seemsForgotten(context, call, name)) continue;
    const message = `${file} needs "${name}", and fails unless the context has it. Pass it in "args".`;
    yield { span: attributeOf(tag, 'file')?.value ?? call, message, level: 'warning' };
  }
}

/**
 * Whether a missing argument looks like an oversight: others are passed, or a local has its name.
 */
function seemsForgotten(context: RuleContext, call: CallSite, name: string): boolean {
  const { names } = context.template;
  const binding = lookUp(names, call.scope, name);
  const mayBeInContext = binding
    ? binding.scope === names.body && (binding.kind === 'parameter' || call.scope !== names.body)
    : context.freeNames.has(name) || call.arguments.length === 0;
  return !mayBeInContext && !isProvided(context, name);
}
