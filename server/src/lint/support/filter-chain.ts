import type { Template } from '../../analysis/template';
import { attributeOf, type Expression } from '../../compiler/mako/tree';
import type { Fragment } from '../../compiler/python/fragment';

export function filterNames(list: Fragment | undefined): string[] {
  return list?.syntax.nodes.map(({ start, end }) => list.text.slice(start, end)) ?? [];
}

/** Gives the filters that Mako applies to an expression, in order: default, page, then its own. */
export function filterChains({ tree, settings }: Template): (expression: Expression) => string[] {
  const page = tree.tags.findLast(({ type }) => type === 'page');
  const ofPage = filterNames(page && attributeOf(page, 'expression_filter')?.python);
  const inherited = ofPage.includes('n') ? ofPage : [...settings.defaultFilters, ...ofPage];
  return ({ filters }) => {
    const own = filterNames(filters);
    return (own.includes('n') ? own : [...inherited, ...own]).filter((name) => name !== 'n');
  };
}
