/** Signature help in Python calls and in the tags that call a def. */
import { signatureOf, type Signature, type SignatureParameter } from '../analysis/signatures';
import type { Target } from '../analysis/target';
import { span, touches, type Span } from '../util/span';
import { calleesOfTag, callOf, type OpenCall } from './cursor/calls';
import type { Cursor } from './cursor/cursor';
import { placeAt } from './cursor/place-at';
import { keywordOf, readPythonSite } from './cursor/python-site';
import { describe, parameterLabels, signatureLabel } from './describe';
import type { Documentation } from './documentation';
import { MAKO_GLOSSARY } from './glossary/mako-names';
import { pythonBuiltin } from './glossary/python-builtins';

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter is in the label. */
  readonly parameters: readonly Span[];
  /** The index of the parameter that takes the argument at the cursor, if any does. */
  readonly active?: number;
  readonly documentation: Documentation;
}

type Parameters = readonly SignatureParameter[];

/** For the innermost call around the cursor whose signature is known. */
export function signatureHelp(cursor: Cursor): SignatureHelp | undefined {
  const place = placeAt(cursor.template, cursor.offset);
  if (place.kind === 'python') {
    const { brackets, inComment } = readPythonSite(place.before);
    // With the cursor on the `name` of `name=`, that keyword's parameter is the active one.
    const keyword = /^\s*=(?!=)/.test(place.after) ? place.word.text : undefined;
    for (const [depth, bracket] of [...brackets.entries()].reverse()) {
      const isDeclaration = place.role === 'parameters' && depth === 1;
      const call = inComment || isDeclaration ? undefined : callOf(cursor.resolver, place, bracket);
      const typed = depth === brackets.length - 1 ? keyword : undefined;
      const help = call && helpFor(cursor, call.callees, (list) => activeInCall(list, call, typed));
      if (help) return help;
    }
  }
  if (place.kind === 'attribute-name') {
    const { tagName, inTree, given, word } = place;
    const callees = calleesOfTag(cursor.resolver, tagName, inTree);
    return helpFor(cursor, callees, (list) => firstMissing(list, given, 0, word.text));
  }
  const tag = place.kind === 'python' || place.kind === 'attribute-value' ? place.tag : undefined;
  const { template, offset } = cursor;
  const attribute = tag?.attributes.find((each) => touches(template.toSource(each), offset));
  if (!tag || !attribute) return undefined;
  const callees = calleesOfTag(cursor.resolver, tag.name.text, tag.start);
  return helpFor(cursor, callees, (list) => indexOfKeyword(list, attribute.name.text));
}

function helpFor(
  { resolver }: Cursor,
  [callee]: readonly Target[],
  findActive: (parameters: Parameters) => number,
): SignatureHelp | undefined {
  const signature = callee && (signatureOf(callee) ?? builtinSignature(callee));
  if (!signature) return undefined;
  let offset = signature.name.length + 1;
  const parameters = parameterLabels(signature).flatMap((label) => {
    const at = span(offset, offset + label.length);
    offset = at.end + ', '.length;
    return label === '*' || label === '/' ? [] : at;
  });
  const active = findActive(signature.parameters);
  return {
    label: signatureLabel(signature),
    parameters,
    active: active < 0 ? undefined : active,
    documentation: describe(resolver, callee).filter(
      (paragraph) => typeof paragraph === 'string' || !('code' in paragraph),
    ),
  };
}

function activeInCall(parameters: Parameters, call: OpenCall, typed?: string): number {
  const keywords = call.arguments.map(keywordOf);
  const keyword = keywords.at(-1) ?? typed;
  if (keyword !== undefined) return indexOfKeyword(parameters, keyword);
  const positional = keywords.filter((each) => each === undefined).length - 1;
  if (positional < keywords.length - 1) return firstMissing(parameters, keywords, positional);
  return parameters.findIndex(
    ({ category }, index) =>
      category === 'variadic' || (index === positional && !category.startsWith('keyword')),
  );
}

function indexOfKeyword(parameters: Parameters, keyword: string): number {
  return parameters.findIndex(({ name, category }) => name === keyword || category === 'keywords');
}

function firstMissing(
  parameters: Parameters,
  given: readonly (string | undefined)[],
  positional: number,
  prefix = '',
): number {
  return parameters.findIndex(
    ({ name, category }, index) =>
      category !== 'variadic' &&
      (index >= positional || category.startsWith('keyword')) &&
      !given.includes(name) &&
      name.startsWith(prefix),
  );
}

function builtinSignature(target: Target): Signature | undefined {
  if (target.kind !== 'mako' && target.kind !== 'python-builtin') return undefined;
  const entry =
    target.kind === 'mako' ? MAKO_GLOSSARY.get(target.name) : pythonBuiltin(target.name);
  const parameters = entry?.parameters
    ?.split(', ')
    .filter(Boolean)
    .map((label): SignatureParameter => {
      const stars = label.search(/[^*]/);
      const category = stars === 2 ? 'keywords' : stars === 1 ? 'variadic' : 'ordinary';
      return { name: label.slice(stars).replace(/=.*/, ''), category, required: false, label };
    });
  const name = target.name.replace(/^namespace\./, '');
  return parameters && { name, parameters, takesAnyKeyword: false };
}
