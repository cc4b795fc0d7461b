import type { Project } from '../../project/project';
import { suggest } from '../../util/spelling';
import type { LintDiagnostic, Rule } from '../rule';

/** It is reported in Python files, by `diagnoseViews`, and has nothing to say of a template. */
export const missingViewTemplate: Rule = {
  code: 'missing-view-template',
  level: 'warning',
  summary: 'A view names a template that does not exist.',
  offsets: 'source',
  needsTypes: true,
  check: () => [],
};

export function diagnoseViews(project: Project, pythonPath: string): LintDiagnostic[] {
  const { code, level } = missingViewTemplate;
  const severity = project.settingsFor(pythonPath).rules[code] ?? level;
  if (severity === 'off' || project.isExcluded(pythonPath)) return [];
  return project.missingTemplates(pythonPath).map(({ span, reference, alternatives }) => {
    const meant = suggest(reference, alternatives)?.text;
    const advice = meant ? ` Did you mean "${meant}"?` : '';
    return { code, severity, span, message: `There is no template "${reference}".${advice}` };
  });
}
