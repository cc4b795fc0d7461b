import { isProbed } from '../../analysis/guards';
import { hasUnseenImports, isProvided } from '../evidence';
import type { Rule } from '../rule';

export const undefinedName: Rule = {
  code: 'undefined-name',
  level: 'off',
  summary: 'Neither the template, a view, a framework nor "globals" gives a name.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    if (hasUnseenImports(context)) return;
    for (const name of context.contextNames) {
      if (isProbed(context.template.tree, name) || isProvided(context, name)) continue;
      const message = `Nothing defines "${name}". Declare it in the "args" of a page tag, or under "globals" in mako-plim.json.`;
      for (const span of context.freeNames.get(name) ?? []) yield { span, message };
    }
  },
};
