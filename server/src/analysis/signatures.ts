/** The parameters of a def, block, template body or Python function, as a caller sees them. */
import type { Parameter } from '../compiler/python/ast';
import { shift, type Span } from '../util/span';
import type { Scope } from './names/model';
import type { Target } from './target';

export interface Signature {
  readonly name: string;
  readonly parameters: readonly SignatureParameter[];
  /** True with `**kwargs`, and for a body or named block, which Mako gives `**pageargs`. */
  readonly takesAnyKeyword: boolean;
}

export interface SignatureParameter {
  readonly name: string;
  readonly category: Parameter['category'];
  readonly required: boolean;
  /** As written: `wide=False`. */
  readonly label: string;
}

/** The scope that holds the parameters of a def, block, body or function in a template. */
export function parameterScopeOf(target: Target): Scope | undefined {
  if (target.kind === 'template') return target.template.names.body;
  const inner = target.kind === 'binding' ? target.binding.inner : undefined;
  return inner?.kind === 'class' ? undefined : inner;
}

/** What a caller sees of a def, block, body or Python function. */
export function signatureOf(target: Target): Signature | undefined {
  if (target.kind === 'python') {
    const node = target.definition?.node;
    if (node?.kind !== 'function') return undefined;
    const skip = target.takesContext && node.parameters[0]?.category !== 'variadic' ? 1 : 0;
    const parameters = node.parameters
      .slice(skip)
      .map((each) => describe(each, each, target.module.text));
    return withKeywords(node.name.text, parameters, false);
  }
  const scope = parameterScopeOf(target);
  if (!scope || !('template' in target)) return undefined;
  const { text } = target.template.tree;
  const parameters = scope.parameters
    .map(
      ({ parameter }) =>
        parameter && describe(parameter.node, shift(parameter.node, parameter.base), text),
    )
    .filter((each) => each !== undefined);
  const name = target.kind === 'binding' ? target.binding.name.text : 'body';
  return withKeywords(name, parameters, scope.kind === 'body' || scope.kind === 'block');
}

function describe(
  { name, category, defaultValue }: Parameter,
  at: Span,
  text: string,
): SignatureParameter {
  const required = !defaultValue && category !== 'variadic' && category !== 'keywords';
  return {
    name: name.text,
    category,
    required,
    label: text.slice(at.start, at.end).replace(/\s*\n\s*/g, ' '),
  };
}

function withKeywords(
  name: string,
  parameters: SignatureParameter[],
  implicit: boolean,
): Signature {
  const takesAnyKeyword = implicit || parameters.some(({ category }) => category === 'keywords');
  return { name, parameters, takesAnyKeyword };
}
