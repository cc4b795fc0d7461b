/** The names that Mako takes one node of a template to read and to bind, apart from its children. */
import type { Identifier } from '../../../util/span';
import type { PythonNode } from '../../python/ast';
import type { Fragment } from '../../python/fragment';
import { argumentsOf, interpolationsOf, parametersOf, pythonOf } from '../tags';
import { attributeOf, parameterList, type Clause, type MakoNode, type Tag } from '../tree';
import { BUILTIN_FILTERS } from '../vocabulary';
import { namesIn } from './python-names';

/** The names that a node reads, with their offsets in the template. */
export function readsOf(node: MakoNode | Clause): Identifier[] {
  switch (node.kind) {
    case 'expression':
      return without(bindsIn(node.code), [...readsIn(node.code), ...filterReads(node.filters)]);
    case 'code':
      return readsIn(node.code);
    case 'clause':
      return readsIn(node.header);
    case 'tag':
      return readsOfTag(node);
    default:
      return [];
  }
}

export function bindsIn(fragment: Fragment): ReadonlySet<string> {
  return namesIn(fragment.syntax.nodes).binds;
}

export function parameterNames(tag: Tag): string[] {
  return parametersOf(tag).map(({ name }) => name.text);
}

/**
 * The names that a call tag's expression binds. Mako counts them as parameters of the tag's body.
 */
export function bindsOfCall(tag: Tag): Set<string> {
  return new Set(fragmentsOfCall(tag).flatMap((fragment) => [...bindsIn(fragment)]));
}

/** A decorator and a page's `expression_filter` read nothing: they must be module-level names. */
function readsOfTag(tag: Tag): Identifier[] {
  const interpolated = tag.attributes.flatMap(interpolationsOf).flatMap((part) => readsIn(part));
  const filters = filterReads(pythonOf(tag, 'filter'));
  switch (tag.type) {
    case 'def':
      return without(new Set(parameterNames(tag)), [
        ...defaultReads(tag),
        ...filters,
        ...interpolated,
      ]);
    case 'block':
    case 'text':
    case 'page':
      return [...filters, ...interpolated];
    case 'include':
      return [...interpolated, ...argumentReads(pythonOf(tag, 'args'))];
    case 'call':
      return without(
        bindsOfCall(tag),
        fragmentsOfCall(tag).flatMap((part) => readsIn(part)),
      );
    case 'namespace-call': {
      const { start, text } = tag.name;
      const length = text.search(/[.:]/);
      const namespace = { text: text.slice(0, length), start, end: start + length };
      return without(bindsOfCall(tag), [namespace, ...interpolated]);
    }
    default:
      return [];
  }
}

function fragmentsOfCall(tag: Tag): Fragment[] {
  if (tag.type === 'namespace-call') return argumentsOf(tag).flatMap(interpolationsOf);
  const expression = attributeOf(tag, 'expr')?.python;
  return expression ? [expression] : [];
}

/** The defaults of keyword-only parameters do not count. */
function defaultReads(tag: Tag): Identifier[] {
  const list = parameterList(tag);
  return parametersOf(tag).flatMap(({ category, defaultValue }) =>
    list && defaultValue && category === 'ordinary' ? readsIn(list, [defaultValue]) : [],
  );
}

function argumentReads(list: Fragment | undefined): Identifier[] {
  const values = list?.syntax.arguments?.map(({ value }) => value);
  return list && values ? without(namesIn(values).binds, readsIn(list, values)) : [];
}

function filterReads(list: Fragment | undefined): Identifier[] {
  return list ? without(BUILTIN_FILTERS, readsIn(list)) : [];
}

function readsIn(
  fragment: Fragment,
  nodes: readonly PythonNode[] = fragment.syntax.nodes,
): Identifier[] {
  return [...namesIn(nodes).reads.values()].map(({ text, start, end }) => ({
    text,
    start: fragment.start + start,
    end: fragment.start + end,
  }));
}

function without(names: { has(name: string): boolean }, reads: Identifier[]): Identifier[] {
  return reads.filter(({ text }) => !names.has(text));
}

/**
 * Whether Mako sets up `loop` for a `% for`: only if it is mentioned outside the attributes of
 * tags.
 */
export function mentionsLoop(node: MakoNode | Clause): boolean {
  if (node.kind === 'control') return node.clauses.some(mentionsLoop);
  if (node.kind !== 'tag' && readsOf(node).some(({ text }) => text === 'loop')) return true;
  return 'children' in node && node.children.some(mentionsLoop);
}
