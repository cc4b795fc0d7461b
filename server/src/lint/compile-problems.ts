import type { Template } from '../analysis/template';
import type { ProblemCode } from '../compiler/problem';
import { lineBreakOf } from './apply-fixes';
import type { Report, Rule } from './rule';

/** A rule for one kind of the problems that the compiler itself finds. */
export function compilerRule(code: ProblemCode, summary: string): Rule {
  return {
    code,
    level: 'error',
    summary,
    offsets: 'source',
    check: ({ template }) => compileProblems(template, code),
  };
}

export function compileProblems({ problems, text }: Template, code: ProblemCode): Report[] {
  return problems
    .filter((problem) => problem.code === code)
    .map(({ span, message, fix }) => ({
      span,
      message,
      fixes: fix && [
        { ...fix, text: fix.text.replace(/^\n$/, () => lineBreakOf(text)), safe: true },
      ],
    }));
}
