import { inheritTag, parentsOf } from '../../analysis/inheritance';
import type { Template } from '../../analysis/template';
import { attributeOf } from '../../compiler/mako/tree';
import { parentOf, relativePath } from '../../util/paths';
import { mayHaveOtherRoots } from '../evidence';
import type { Rule } from '../rule';

/** Limits the search, so that checking a long chain of templates does not take quadratic time. */
const LONGEST_CYCLE = 100;

export const inheritanceCycle: Rule = {
  code: 'inheritance-cycle',
  level: 'error',
  summary: 'A template inherits from itself, directly or through others.',
  offsets: 'tree',
  *check(context) {
    const { workspace, template } = context;
    const tag = inheritTag(template);
    if (!tag) return;
    const chain = new Set<string>();
    let current: Template | undefined = template;
    while (current && !chain.has(current.path) && chain.size < LONGEST_CYCLE) {
      chain.add(current.path);
      const { templates, complete } = parentsOf(workspace, current);
      current = complete ? templates[0] : undefined;
    }
    if (current?.path !== template.path) return;
    const route = [...chain, template.path]
      .map((path) => relativePath(parentOf(template.path), path))
      .join(' → ');
    yield {
      span: attributeOf(tag, 'file')?.value ?? tag.opening,
      message: `This inheritance never ends: ${route}. Let one of them inherit from another template, or from none.`,
      level: mayHaveOtherRoots(context, tag) ? 'warning' : 'error',
    };
  },
};
