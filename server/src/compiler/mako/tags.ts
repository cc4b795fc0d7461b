/** Questions about a tag: what kind it is, and what its attributes and children mean to Mako. */
import {
  attributeOf,
  declaredName,
  isFragment,
  type Attribute,
  type Tag,
  parameterList,
  type Clause,
  type MakoNode,
} from './tree';
import type { Fragment } from '../python/fragment';
import type { Parameter } from '../python/ast';

export function pythonOf(tag: Tag | undefined, name: string): Fragment | undefined {
  return tag && attributeOf(tag, name)?.python;
}

/**
 * Whether an attribute such as `buffered="True"` is true. Mako evaluates these while it compiles.
 */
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

/** The attributes of `<%ns:def>` that are arguments. */
export function argumentsOf(tag: Tag): Attribute[] {
  return tag.attributes.filter(({ name }) => name.text !== 'args');
}

/**
 * A tag's parameters as Mako keeps them: it drops annotations, a bare `*`, and all before a `/`.
 */
export function parametersOf(tag: Tag | undefined): Parameter[] {
  const all = (tag && parameterList(tag)?.syntax.parameters) ?? [];
  return all.filter(({ category }) => category !== 'positional-only');
}

/** The tags among `nodes`, through control lines and through the tags that `isOpen` accepts. */
export function tagsAmong(
  nodes: readonly (MakoNode | Clause)[],
  isOpen: (tag: Tag) => boolean,
): Tag[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'control') return tagsAmong(node.clauses, isOpen);
    if (node.kind === 'clause') return tagsAmong(node.children, isOpen);
    if (node.kind !== 'tag') return [];
    return isOpen(node) ? tagsAmong(node.children, isOpen) : [node];
  });
}

/** The defs and blocks in a call or namespace tag. Mako includes those of nested call tags. */
export function functionsOffered(tag: Tag): Tag[] {
  return tagsAmong(tag.children, ({ type }) => type !== 'def' && type !== 'block');
}
