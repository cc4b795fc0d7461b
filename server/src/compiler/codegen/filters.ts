/** Works out which Python callables a list of filters stands for. */
import { span } from '../../util/span';
import { cutOf } from '../mako/filter-cut';
import type { PythonNode } from '../python/ast';
import type { Fragment } from '../python/fragment';
import { excerpt, type Python } from './python-writer';

/** What Mako's own filter names stand for. It never looks these names up in the context. */
const BUILT_IN_FILTERS: ReadonlyMap<string, string> = new Map([
  ['h', 'filters.html_escape'],
  ['x', 'filters.xml_escape'],
  ['u', 'filters.url_escape'],
  ['trim', 'filters.trim'],
  ['entity', 'filters.html_entities_escape'],
  ['unicode', 'str'],
  ['str', 'str'],
  ['decode', 'decode'],
  ['n', 'n'],
]);

export interface Filter {
  readonly callee: Python;
  /** `n` filters nothing, and turns off the filters that would come before its own list. */
  readonly kind: 'n' | 'built-in' | 'custom';
}

export function filtersIn(list: Fragment | undefined): Filter[] {
  return list?.syntax.nodes.map((node) => filterAt(node, list)) ?? [];
}

/** A filter that is given as text, as in the `defaultFilters` setting. */
export function filterNamed(text: string): Filter {
  return builtInFilter(text) ?? { callee: text, kind: 'custom' };
}

/** Joins lists of filters. An `n` in one list drops all the lists before it. */
export function chained(...lists: (readonly Filter[])[]): Filter[] {
  const last = lists.findLastIndex((list) => list.some(({ kind }) => kind === 'n'));
  return lists
    .slice(Math.max(0, last))
    .flat()
    .filter(({ kind }) => kind !== 'n');
}

function filterAt(whole: PythonNode, list: Fragment): Filter {
  const cut = cutOf(whole);
  const node = cut?.kind === 'shortened' ? cut.kept : whole;
  // Mako prints a filter anew from its syntax tree, with parentheses around an operation but with
  // none around a lambda, which therefore is never called.
  const isEnclosedLambda = node.kind === 'lambda' && list.text[node.start] === '(';
  const written = excerpt(list, isEnclosedLambda ? span(node.start + 1, node.end - 1) : node);
  const callee = node.kind === 'operation' ? ['(', written, ')'] : written;
  return builtInFilter(written.text) ?? { callee, kind: 'custom' };
}

function builtInFilter(text: string): Filter | undefined {
  if (text === 'n') return { callee: text, kind: 'n' };
  if (text.startsWith('decode.')) return { callee: `filters.${text}`, kind: 'built-in' };
  const [name = ''] = text.split('(', 1);
  const meaning = BUILT_IN_FILTERS.get(name);
  if (meaning === undefined) return undefined;
  return { callee: meaning + text.slice(name.length), kind: 'built-in' };
}
