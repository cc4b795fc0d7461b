import { inheritTag, linkedBy } from '../../analysis/inheritance';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import { mayHaveOtherRoots } from '../support/evidence';
import { isConditional } from '../support/guards';
import { firstSuspects } from '../support/patience';
import { exitsOf } from '../support/python-search';

/** Each template of a long chain would otherwise read all the rest of it. */
const MOST_FOLLOWED = 50;

export const includeCycle: Rule = {
  code: 'include-cycle',
  level: 'error',
  summary: 'A template always includes itself, directly or through others.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const { workspace, template } = subject;
    const reached = new Set<string>();
    for (const tag of sureIncludesOf(template)) {
      const pending = includedBy(workspace, template, tag);
      for (const next of pending) {
        if (reached.has(next.path) || reached.size === MOST_FOLLOWED) continue;
        reached.add(next.path);
        pending.push(...sureIncludesOf(next).flatMap((each) => includedBy(workspace, next, each)));
      }
      if (!reached.has(template.path)) continue;
      yield {
        span: attributeOf(tag, 'file')?.value ?? tag.opening,
        message:
          'This include always leads back to this template, and so never ends. Put it under a condition, or include another file.',
        level: mayHaveOtherRoots(subject, tag) ? 'warning' : 'error',
      };
      return;
    }
  },
};

/** Those that every render reaches. A layout need not show the body of what inherits from it. */
function sureIncludesOf(template: Template): readonly Tag[] {
  const { tree } = template;
  const tags = tree.tags.filter(({ type, parent }) => type === 'include' && isShown(parent));
  if (tags.length === 0 || inheritTag(template) || exitsOf(tree).length > 0) return [];
  return firstSuspects(tags).filter((tag) => !isConditional(tree, tag.opening));
}

/** A block runs where it stands, unless a cache or a decorator stands in its way. */
function isShown(holder: Tag | undefined): boolean {
  if (!holder) return true;
  const isPlain = holder.attributes.every(({ name }) => name.text === 'name');
  return holder.type === 'block' && isPlain && isShown(holder.parent);
}

function includedBy(workspace: Workspace, template: Template, tag: Tag): Template[] {
  const { templates, complete } = linkedBy(workspace, template, tag);
  return complete ? templates.slice(0, 1) : [];
}
