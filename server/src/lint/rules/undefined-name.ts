import type { Rule } from '../rule';
import { hasUnseenImports, isProvided } from '../support/evidence';
import { isProbed } from '../support/guards';
import { firstSuspects } from '../support/patience';

export const undefinedName: Rule = {
  code: 'undefined-name',
  level: 'off',
  summary: 'Neither the template, a view, a framework nor "globals" gives a name.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    if (hasUnseenImports(subject)) return;
    for (const [name, uses] of firstSuspects([...subject.freeNames])) {
      if (subject.resolver.free(name).kind !== 'context') continue;
      if (isProbed(subject.template.tree, name) || isProvided(subject, name)) continue;
      const message = `Nothing defines "${name}". Declare it in the "args" of a page tag, or under "globals" in mako-plim.json.`;
      for (const span of uses) yield { span, message };
    }
  },
};
