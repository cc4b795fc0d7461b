/** Presents the compiler's own errors as lint rules. */
import type { Template } from '../analysis/template';
import type { CompileDiagnostic, CompileDiagnosticCode } from '../compiler/diagnostic';
import { groupBy } from '../util/lists';
import { lineBreakOf } from './fixes/apply';
import type { Rule, RuleDiagnostic } from './rule';

/** A rule that reports the compiler's diagnostics with one code. */
export function compilerRule(code: CompileDiagnosticCode, summary: string): Rule {
  return {
    code,
    level: 'error',
    summary,
    offsets: 'source',
    check: ({ template }) => compileDiagnostics(template, code),
  };
}

export function compileDiagnostics(
  template: Template,
  code: CompileDiagnosticCode,
): RuleDiagnostic[] {
  const own = template.diagnostics.filter((diagnostic) => diagnostic.code === code);
  if (own.length === 0) return [];
  const lineBreak = lineBreakOf(template.text);
  const lineOf = ({ span }: CompileDiagnostic) =>
    String(template.lines.positionAt(span.start).line);
  const byLine = groupBy(template.diagnostics, lineOf);
  return own.map((diagnostic) => {
    const { span, message, fix } = diagnostic;
    if (!fix) return { span, message };
    // A line with several errors, such as `% with care` in LaTeX, may not be meant as code at all.
    const safe = fix.safe && byLine.get(lineOf(diagnostic))?.length === 1;
    const text = fix.text === '\n' ? lineBreak : fix.text;
    return { span, message, fixes: [{ ...fix, text, safe }] };
  });
}
