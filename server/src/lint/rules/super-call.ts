import { declaredName } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import { hasUnseenImports, isProvided } from '../support/evidence';
import { changeTo } from '../support/spelling';

const PYTHON_SCOPES = new Set(['module', 'function', 'class', 'comprehension']);

export const superCall: Rule = {
  code: 'super-call',
  level: 'warning',
  summary: 'super() is written as in Jinja, where Mako has "parent".',
  offsets: 'tree',
  *check(subject) {
    const { tree } = subject.template;
    for (const use of subject.freeNames.get('super') ?? []) {
      if (PYTHON_SCOPES.has(use.scope.kind) || !tree.text.startsWith('()', use.end)) continue;
      if (hasUnseenImports(subject) || isProvided(subject, 'super')) return;
      const name = use.scope.tag && declaredName(use.scope.tag)?.text;
      yield {
        span: use,
        message: `super() works only in a Python class. For the parent's version, write parent.${name ?? 'name'}().`,
        fixes: name && tree.text[use.end + 2] !== '.' ? [changeTo(`parent.${name}`, use)] : [],
      };
    }
  },
};
