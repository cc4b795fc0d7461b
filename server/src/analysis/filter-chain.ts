import { attributeOf, type Expression, type MakoTree } from '../compiler/mako/tree';
import type { Fragment } from '../compiler/python/fragment';
import { remember } from '../util/memo';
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
    ['page', pageFiltersOf(tree)],
    ['default', settings.defaultFilters],
  ] as const;
  let filters: AppliedFilter[] = [];
  for (const [from, texts] of layers) {
    filters = [...texts.filter((text) => text !== 'n').map((text) => ({ text, from })), ...filters];
    if (from !== 'default' && texts.includes('n')) return { filters, cutBy: from };
  }
  return { filters };
}

const pageFilters = new WeakMap<MakoTree, string[]>();

function pageFiltersOf(tree: MakoTree): string[] {
  return remember(pageFilters, tree, () => {
    const page = tree.tags.findLast(({ type }) => type === 'page');
    return filtersIn(page && attributeOf(page, 'expression_filter')?.python);
  });
}

export function filtersIn(list: Fragment | undefined): string[] {
  const texts = list?.syntax.nodes.map(({ start, end }) => list.text.slice(start, end).trim());
  return texts?.filter(Boolean) ?? [];
}
