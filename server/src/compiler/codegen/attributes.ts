/** Writes the attributes of a tag as Python: its parameter list, and values that hold `${…}`. */
import { parametersOf } from '../mako/tags';
import { isFragment, parameterList, type Attribute, type Tag } from '../mako/tree';
import type { Parameter } from '../python/ast';
import type { Fragment } from '../python/fragment';
import { excerpt, joined, quote, type Python } from './python-writer';

const STARS: Partial<Record<Parameter['category'], string>> = { variadic: '*', keywords: '**' };

/** A tag's parameters, as they are written in the generated `def`. */
export function declaredParameters(tag: Tag | undefined): Python[] {
  const list = tag && parameterList(tag);
  if (!list) return [];
  return parametersOf(tag).map((parameter) => [
    STARS[parameter.category] ?? '',
    excerpt(list, parameter.name),
    defaultOf(parameter, list, tag.type === 'def' ? list.text.lastIndexOf(')') : list.text.length),
  ]);
}

/** The arguments that hand each parameter on to a function of the same signature. */
export function forwardedArguments(tag: Tag | undefined): string[] {
  return parametersOf(tag).map(({ name: { text }, category }) =>
    category === 'keyword-only' ? `${text}=${text}` : (STARS[category] ?? '') + text,
  );
}

function defaultOf({ defaultValue }: Parameter, list: Fragment, listEnd: number): Python {
  if (!defaultValue) return '';
  // A node's span may leave out the parentheses at either end of it.
  let { start, end } = defaultValue;
  while (/[\s(]/.test(list.text.charAt(start - 1))) start--;
  while (end < listEnd && /[\s)]/.test(list.text.charAt(end))) end++;
  return ['=', excerpt(list, { start, end })];
}

/** An attribute's value. Its parts are joined with `+`, so a lone `${…}` keeps its type. */
export function valueOf(attribute: Attribute | undefined): Python {
  const parts = attribute ? (attribute.parts ?? [attribute.value]) : [];
  const terms = parts
    .filter(({ text }) => text)
    .map((part) =>
      isFragment(part) ? ['(', part, ')'] : quote(part.text.replaceAll('\r\n', '\n')),
    );
  return terms.length > 0 ? joined(terms, ' + ') : '""';
}
