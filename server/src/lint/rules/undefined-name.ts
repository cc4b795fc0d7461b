import type { Rule } from '../rule';
import { hasUnseenImports, isProvided } from '../support/evidence';
import { isProbed } from '../support/guards';

export const undefinedName: Rule = {
  code: 'undefined-name',
  level: 'off',
  summary: 'Neither the template, a view, a framework nor "globals" gives a name.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    if (hasUnseenImports(subject)) return;
    for (const name of subject.contextNames) {
      if (isProbed(subject.template.tree, name) || isProvided(subject, name)) continue;
      const message = `Nothing defines "${name}". Declare it in the "args" of a page tag, or under "globals" in mako-plim.json.`;
      for (const span of subject.freeNames.get(name) ?? []) yield { span, message };
    }
  },
};
