import type { Template } from '../analysis/template';
import type { Problem, ProblemCode } from '../compiler/problem';
import { groupBy } from '../project/lists';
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

export function compileProblems(template: Template, code: ProblemCode): Report[] {
  const own = template.problems.filter((problem) => problem.code === code);
  if (own.length === 0) return [];
  const lineBreak = lineBreakOf(template.text);
  const lineOf = ({ span }: Problem) => String(template.lines.positionAt(span.start).line);
  const byLine = groupBy(template.problems, lineOf);
  return own.map((problem) => {
    const { span, message, fix } = problem;
    if (!fix) return { span, message };
    // A line with several faults, such as `% with care` in LaTeX, may not be meant as code at all.
    const safe = fix.safe && byLine.get(lineOf(problem))?.length === 1;
    const text = fix.text === '\n' ? lineBreak : fix.text;
    return { span, message, fixes: [{ ...fix, text, safe }] };
  });
}
