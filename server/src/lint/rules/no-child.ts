import type { RuleDiagnostic, Rule } from '../rule';
import type { Subject } from '../subject';
import { dependentsOf, isProvided } from '../support/evidence';
import { isConditional } from '../support/guards';
import { callsThrough } from '../support/inheritance-calls';

const ADVICE = `Inherit from it, or first test whether "next" is in context.keys().`;

export const noChild: Rule = {
  code: 'no-child',
  level: 'warning',
  summary: '"next" is called in a template that nothing inherits from.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(subject) {
    const calls = callsThrough(subject, 'next');
    if (calls.length === 0 || dependentsOf(subject, ['inherit'])?.length !== 0) return;
    const { tree, names } = subject.template;
    const direct = directUse(subject);
    if (direct && isProvided(subject, 'next')) return;
    for (const { span, member } of calls) {
      const isReached = member.scope === names.body && !isConditional(tree, member);
      yield direct && isReached
        ? { span, ...direct }
        : {
            span,
            message: 'No template here inherits from this one, and without one it has no "next".',
            level: 'hint',
          };
    }
  },
};

/** A layout may wait for children that we cannot see, unless it is used on its own. */
function directUse({ workspace, template }: Subject): Omit<RuleDiagnostic, 'span'> | undefined {
  if (workspace.links.sourcesOf(template.path, ['include']).length > 0) {
    return { message: `This template is included, and then it has no "next". ${ADVICE}` };
  }
  const [view] = workspace.project.viewsOf(template.path);
  return (
    view && {
      message: `A view renders this template itself, and then it has no "next". ${ADVICE}`,
      related: [{ path: view.path, span: view.span, message: 'It is rendered here.' }],
    }
  );
}
