import { outlineOf } from '../compiler/mako/names/outline';
import { pythonOf } from '../compiler/mako/tags';
import type { Expression } from '../compiler/mako/tree';
import type { Fragment } from '../compiler/python/fragment';
import type { Template } from './template';

export interface AppliedFilter {
  /** As written: `h`, `decode.utf8`, `cut(20)`. */
  readonly text: string;
  readonly from: 'default' | 'page' | 'expression';
}

export interface FilterChain {
  /** In the order in which they run. */
  readonly filters: readonly AppliedFilter[];
  /** Where an `n` turns off the filters that would have come before. */
  readonly cutBy?: 'page' | 'expression';
}

/** What Mako does to the value of `${…}` before it prints it. */
export function filterChainOf({ tree, settings }: Template, expression: Expression): FilterChain {
  const layers = [
    ['expression', filtersIn(expression.filters)],
    ['page', filtersIn(pythonOf(outlineOf(tree).page, 'expression_filter'))],
    ['default', settings.defaultFilters],
  ] as const;
  let filters: AppliedFilter[] = [];
  for (const [from, texts] of layers) {
    filters = [...texts.filter((text) => text !== 'n').map((text) => ({ text, from })), ...filters];
    if (from !== 'default' && texts.includes('n')) return { filters, cutBy: from };
  }
  return { filters };
}

export function filtersIn(list: Fragment | undefined): string[] {
  const texts = list?.syntax.nodes.map(({ start, end }) => list.text.slice(start, end).trim());
  return texts?.filter(Boolean) ?? [];
}
