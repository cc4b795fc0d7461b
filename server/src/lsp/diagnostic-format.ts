import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { LineIndex } from '../compiler/line-index';
import { diagnose, type Finding } from '../lint/diagnose';
import { isDataFile } from '../render/data/locations';
import { dataFileProblems } from '../render/data/problems';
import type { Session } from './session';

const SOURCE = 'mako-plim';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Those of a template, a configuration file or a file of preview data. */
export function diagnosticsOf({ workspace, documents }: Session, path: string): Diagnostic[] {
  const { project } = workspace;
  if (project.languageOf(path)) {
    const template = project.isExcluded(path) ? undefined : workspace.template(path);
    if (!template) return [];
    return diagnose(workspace, template).map((finding) => toDiagnostic(finding, template.lines));
  }
  const isData = isDataFile(project, path);
  const problems = isData
    ? dataFileProblems(project, path)
    : project
        .configurationProblems([path, ...documents.paths])
        .filter((each) => each.path === path);
  if (problems.length === 0) return [];
  const lines = new LineIndex(project.readData(path)?.text ?? '');
  const code = isData ? 'preview-data' : 'configuration';
  return problems.map(({ message, span }) =>
    toDiagnostic({ code, message, span, severity: 'error' }, lines),
  );
}

function toDiagnostic({ code, message, severity, span }: Finding, lines: LineIndex): Diagnostic {
  return {
    range: lines.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: SOURCE,
    message,
  };
}
