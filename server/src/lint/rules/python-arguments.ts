import { isGuarded } from '../../analysis/guards';
import type { Rule } from '../rule';

export const pythonArguments: Rule = {
  code: 'python-arguments',
  level: 'warning',
  summary: 'A Python function does not take these arguments.',
  offsets: 'tree',
  needsTypes: true,
  check: ({ typeProblems, template }) =>
    typeProblems.flatMap((problem) =>
      problem.kind === 'arguments' && !isGuarded(template.tree, problem.span)
        ? { span: problem.span, message: `${problem.message}.` }
        : [],
    ),
};
