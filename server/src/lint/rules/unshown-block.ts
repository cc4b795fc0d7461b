import { baseName } from '../../util/paths';
import type { Rule } from '../rule';
import type { Subject } from '../subject';
import { isUsedIn } from '../support/code-words';
import { canOverride, dependsOnBody, mayBeCalled, type Additions } from '../support/overrides';
import { suggest, withSuggestion } from '../support/spelling';

export const unshownBlock: Rule = {
  code: 'unshown-block',
  level: 'warning',
  summary: 'No ancestor ever shows a block.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const { additions } = subject;
    if (!additions.hidesBody) return;
    for (const block of additions.added.filter(dependsOnBody)) {
      const { name } = block;
      if (mayBeCalled(subject, additions, name.text)) continue;
      if (isUsedIn(subject.workspace, standInsFor(subject, additions), name.text)) continue;
      yield withSuggestion(
        {
          span: name,
          message: `This block is never shown: no ancestor has a block "${name.text}", or calls next.body().`,
        },
        suggest(
          name.text,
          additions.inherited.filter((each) => canOverride(additions, block, each)),
        ),
        'Add the block to the layout, or move it into one that the layout has.',
      );
    }
  },
};

/** Files named like an ancestor, which take its place under another theme. */
function standInsFor({ workspace, template }: Subject, { ancestors }: Additions): string[] {
  const endings = ancestors.map(({ path }) => `/${baseName(path)}`);
  const paths = workspace.links.allPaths() ?? [];
  return paths.filter(
    (path) => path !== template.path && endings.some((each) => path.endsWith(each)),
  );
}
