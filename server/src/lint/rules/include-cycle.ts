import { isConditional } from '../../analysis/guards';
import { inheritTag, linkedBy } from '../../analysis/inheritance';
import { exitsOf } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { mayHaveOtherRoots } from '../evidence';
import { firstCandidates, type Rule } from '../rule';

/** Limits the search, so that checking a long chain of templates does not take quadratic time. */
const MAX_FOLLOWED = 50;

export const includeCycle: Rule = {
  code: 'include-cycle',
  level: 'error',
  summary: 'A template always includes itself, directly or through others.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const { workspace, template } = context;
    const reached = new Set<string>();
    for (const tag of sureIncludesOf(template)) {
      const pending = includedBy(workspace, template, tag);
      for (const next of pending) {
        if (reached.has(next.path) || reached.size === MAX_FOLLOWED) continue;
        reached.add(next.path);
        pending.push(...sureIncludesOf(next).flatMap((each) => includedBy(workspace, next, each)));
      }
      if (!reached.has(template.path)) continue;
      yield {
        span: attributeOf(tag, 'file')?.value ?? tag.opening,
        message:
          'This include always leads back to this template, and so never ends. Put it under a condition, or include another file.',
        level: mayHaveOtherRoots(context, tag) ? 'warning' : 'error',
      };
      return;
    }
  },
};

/**
 * The includes that every render reaches. None if the template inherits, as its body may not run.
 */
function sureIncludesOf(template: Template): readonly Tag[] {
  const { tree } = template;
  const tags = tree.tags.filter(({ type, parent }) => type === 'include' && isShown(parent));
  if (tags.length === 0 || inheritTag(template) || exitsOf(tree).length > 0) return [];
  return firstCandidates(tags).filter((tag) => !isConditional(tree, tag.opening));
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
