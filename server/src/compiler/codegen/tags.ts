/** What the attributes of a tag mean, as values and as Python. */
import { attributeOf, declaredName, isFragment, type Attribute, type Tag } from '../mako/tree';
import type { Fragment } from '../python/fragment';
import { joined, quote, type Python } from './python-writer';

export function pythonOf(tag: Tag | undefined, name: string): Fragment | undefined {
  return tag && attributeOf(tag, name)?.python;
}

/** Mako evaluates `buffered="True"` and the like while it compiles. */
export function isSwitchedOn(tag: Tag | undefined, name: string): boolean {
  const [node] = pythonOf(tag, name)?.syntax.nodes ?? [];
  return (node?.kind === 'constant' || node?.kind === 'string') && Boolean(node.value);
}

export function isCall({ type }: Tag): boolean {
  return type === 'call' || type === 'namespace-call';
}

export function isAnonymousBlock(tag: Tag): boolean {
  return tag.type === 'block' && !declaredName(tag);
}

/** The `${…}` in an attribute's value. */
export function interpolationsOf(attribute: Attribute): Fragment[] {
  return attribute.parts?.filter(isFragment) ?? [];
}

/** Text and interpolations are added up as they are, so one `${…}` alone keeps its type. */
export function valueOf(attribute: Attribute | undefined): Python {
  const parts = attribute ? (attribute.parts ?? [attribute.value]) : [];
  const terms = parts
    .filter(({ text }) => text)
    .map((part) =>
      isFragment(part) ? ['(', part, ')'] : quote(part.text.replaceAll('\r\n', '\n')),
    );
  return terms.length > 0 ? joined(terms, ' + ') : '""';
}

/** The attributes of `<%ns:def>` that are arguments. */
export function argumentsOf(tag: Tag): Attribute[] {
  return tag.attributes.filter(({ name }) => name.text !== 'args');
}
