import type { Rule } from '../rule';
import { canOverride, dependsOnBody, mayBeCalled } from '../support/overrides';
import { changeTo, looksMistyped } from '../support/spelling';

export const misspeltOverride: Rule = {
  code: 'misspelt-override',
  level: 'warning',
  summary: 'A def or block that nothing calls is named almost like one of an ancestor.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const { additions } = subject;
    for (const binding of additions.added) {
      if (additions.hidesBody && dependsOnBody(binding)) continue;
      const { name, kind } = binding;
      const meant = additions.inherited.find((each) => looksMistyped(name.text, each));
      if (meant === undefined || mayBeCalled(subject, additions, name.text)) continue;
      yield {
        span: name,
        message: `This ${kind} overrides nothing, and nothing calls it. Did you mean "${meant}"?`,
        fixes: canOverride(additions, binding, meant) ? [changeTo(meant, name)] : [],
      };
    }
  },
};
