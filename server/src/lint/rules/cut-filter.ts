import { cutOf } from '../../compiler/mako/filter-cut';
import { filterList } from '../../compiler/mako/tree';
import { shift, span } from '../../util/span';
import type { Rule } from '../rule';

export const cutFilter: Rule = {
  code: 'cut-filter',
  level: 'warning',
  summary: 'Mako drops what follows the last ")" of a filter.',
  offsets: 'tree',
  *check({ template, expressions }) {
    for (const owner of [...expressions, ...template.tree.tags]) {
      const list = filterList(owner);
      if (!list) continue;
      for (const filter of list.syntax.nodes) {
        const cut = cutOf(filter);
        if (cut?.kind !== 'shortened') continue;
        yield {
          span: shift(span(cut.kept.end, filter.end), list.start),
          message:
            'Mako drops what follows the last ")" of a filter. Give the filter a name first, or call it in the expression.',
        };
      }
    }
  },
};
