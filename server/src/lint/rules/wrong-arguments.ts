import type { CallSite } from '../../analysis/names/model';
import { signatureOf, type Signature } from '../../analysis/signatures';
import type { Target } from '../../analysis/target';
import { shift, span, type Span } from '../../util/span';
import type { Related, RuleDiagnostic, Rule } from '../rule';
import { checkBody } from '../support/body-arguments';
import { isDecorated, overridesOf, type DefCall } from '../support/def-calls';
import { isGuarded } from '../support/guards';
import { checkInclude } from '../support/include-arguments';
import { suggest, withSuggestion } from '../support/spelling';

/** For one call. Each message spells out the whole signature. */
const MOST_FAULTS = 20;

export const wrongArguments: Rule = {
  code: 'wrong-arguments',
  level: 'error',
  summary: 'A call, a <%ns:def> tag or an include does not fit the arguments that are declared.',
  offsets: 'tree',
  *check(subject) {
    const { tree, names } = subject.template;
    for (const defCall of subject.defCalls) {
      const { call, target } = defCall;
      if (call.tag && overridesOf(subject, defCall)?.length === 0)
        yield* checkBody(subject, defCall);
      const diagnostics = diagnosticsOf(defCall, target);
      if (diagnostics.length === 0 || isGuarded(tree, call)) continue;
      const overrides = overridesOf(subject, defCall);
      if (!overrides || overrides.some((each) => diagnosticsOf(defCall, each).length === 0))
        continue;
      for (const diagnostic of diagnostics) yield { ...diagnostic, related: declarationOf(target) };
    }
    for (const call of names.calls) {
      if (!call.callee && call.tag) yield* checkInclude(subject, call, call.tag);
    }
  },
};

function diagnosticsOf(defCall: DefCall, target: Target): RuleDiagnostic[] {
  const signature = signatureOf(target);
  if (!signature || isDecorated(target) || plainlyFits(defCall.call, signature)) return [];
  if (target.kind === 'python' && target.definition?.hasRival) return [];
  const diagnostics = mismatches(defCall.call, signature, nameSpanOf(defCall));
  return diagnostics.length > 0 && 'template' in target && target.template.diagnostics.length > 0
    ? []
    : diagnostics;
}

/** Most calls do, and this is far cheaper than looking for each way in which one may not. */
function plainlyFits({ arguments: given }: CallSite, { parameters }: Signature): boolean {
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
    if (diagnostics.length === MOST_FAULTS) break;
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
      const report = { span: keyword, message, level: 'error' } as const;
      diagnostics.push(withSuggestion(report, meant, 'Remove it, or add it to the def.'));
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
