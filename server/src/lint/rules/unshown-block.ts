import { inheritTag } from '../../analysis/inheritance';
import type { Rule } from '../rule';
import { mayBeUsedElsewhere, mayHaveOtherRoots } from '../support/evidence';
import { additionsOf, dependsOnBody, mayBeCalled } from '../support/overrides';
import { suggest, withSuggestion } from '../support/spelling';

export const unshownBlock: Rule = {
  code: 'unshown-block',
  level: 'warning',
  summary: 'No ancestor ever shows a block.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const additions = additionsOf(subject);
    if (!additions.hidesBody) return;
    for (const { name } of additions.added.filter(dependsOnBody)) {
      if (mayBeCalled(subject, additions, name.text)) continue;
      // Another theme's layout may take the place of the one that we see.
      const tag = inheritTag(subject.template);
      if (tag && mayHaveOtherRoots(subject, tag) && mayBeUsedElsewhere(subject, name.text))
        continue;
      yield withSuggestion(
        {
          span: name,
          message: `This block is never shown: no ancestor has a block "${name.text}", or calls next.body().`,
        },
        suggest(name.text, additions.inherited),
        'Add the block to the layout, or move it into one that the layout has.',
      );
    }
  },
};
