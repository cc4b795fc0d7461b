import type { LintDiagnostic } from '../../../server/src/lint/rule';
import { diagnose } from '../../../server/src/lint/diagnose';
import type { Fixture } from '../../support/fixture';

/** A rule that throws fails the test. */
export function diagnosticsOf({
  workspace,
  template,
}: Pick<Fixture, 'workspace' | 'template'>): LintDiagnostic[] {
  return diagnose(workspace, template, {
    onFailure: (error) => {
      throw error;
    },
  });
}

/** `2 warning unknown-filter`, for each diagnostic. */
export function summaryOf(project: Pick<Fixture, 'workspace' | 'template'>): string[] {
  return diagnosticsOf(project).map(({ span, severity, code }) => {
    const { line } = project.template.lines.positionAt(span.start);
    return `${line + 1} ${severity} ${code}`;
  });
}
