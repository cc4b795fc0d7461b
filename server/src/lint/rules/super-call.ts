import { declaredName } from '../../compiler/mako/tree';
import { hasUnseenImports, isProvided } from '../evidence';
import { changeTo } from '../fixes/suggestion';
import type { Rule } from '../rule';

const PYTHON_SCOPES = new Set(['module', 'function', 'class', 'comprehension']);

export const superCall: Rule = {
  code: 'super-call',
  level: 'warning',
  summary: 'super() is written as in Jinja, where Mako has "parent".',
  offsets: 'tree',
  *check(context) {
    const { template } = context;
    for (const use of context.freeNames.get('super') ?? []) {
      const call = template.callOn(use);
      if (PYTHON_SCOPES.has(use.scope.kind) || call?.arguments.length !== 0) continue;
      if (hasUnseenImports(context) || isProvided(context, 'super')) return;
      const name = use.scope.tag && declaredName(use.scope.tag)?.text;
      yield {
        span: use,
        message: `super() works only in a Python class. For the parent's version, write parent.${name ?? 'name'}().`,
        fixes: name && !template.memberOn(call) ? [changeTo(`parent.${name}`, use)] : [],
      };
    }
  },
};
