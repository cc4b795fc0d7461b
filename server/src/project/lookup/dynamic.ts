/** Works out which paths a `file=` may have when it holds `${…}`. */
import { isFragment, type Attribute } from '../../compiler/mako/tree';
import type { Call, Operation, PythonNode } from '../../compiler/python/ast';
import { braceFormat, hasKnownName, percentFormat, UNKNOWN } from '../../util/string-pattern';

const MAX_ALTERNATIVES = 16;

/**
 * The paths that a `file=` with `${…}` may have, as patterns. `${d.get(key, 'app.mako')}` gives its
 * default, and `row_${kind}.mako` gives a pattern with one unknown part.
 */
export function patternsOf({ parts = [] }: Attribute): string[] {
  const choices = parts.map((part) =>
    isFragment(part) ? valuesOf(part.syntax.nodes[0]) : [part.text],
  );
  return joined(choices).filter(hasKnownName);
}

/** Whether this is pyramid_layout's `${main_template.uri}`, however the name is reached. */
export function namesMainTemplate({ value }: Attribute): boolean {
  return /\bmain_template\b/.test(value.text);
}

/** The strings that an expression in a template may give, as patterns. */
export function valuesOf(node: PythonNode | undefined): string[] {
  switch (node?.kind) {
    case 'string':
      return [node.value];
    case 'format-string':
      return joined(node.parts.map((part) => (typeof part === 'string' ? [part] : valuesOf(part))));
    case 'conditional':
      return [node.whenTrue, node.whenFalse].flatMap(valuesOf);
    case 'operation':
      return operationValues(node);
    case 'call':
      return callValues(node);
    default:
      return [UNKNOWN];
  }
}

function operationValues({ operator, operands }: Operation): string[] {
  if (operator === '+') return joined(operands.map(valuesOf));
  if (operator === 'or') return operands.flatMap(valuesOf);
  if (operator === 'and') return valuesOf(operands.at(-1));
  return operator === '%'
    ? valuesOf(operands[0]).map((each) => percentFormat(each, []))
    : [UNKNOWN];
}

function callValues({ callee, arguments: given }: Call): string[] {
  const name =
    callee.kind === 'attribute' ? callee.member.text : callee.kind === 'name' && callee.text;
  if (name === 'format' && callee.kind === 'attribute') {
    return valuesOf(callee.object).map((each) => braceFormat(each, []));
  }
  const fallback = name === 'getattr' ? given[2] : name === 'get' ? given[1] : undefined;
  return valuesOf(fallback?.value);
}

function joined(choices: readonly string[][]): string[] {
  return choices.reduce(
    (starts, ends) =>
      starts.flatMap((start) => ends.map((end) => start + end)).slice(0, MAX_ALTERNATIVES),
    [''],
  );
}
