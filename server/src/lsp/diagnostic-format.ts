import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Template } from '../analysis/template';
import { LineIndex } from '../compiler/line-index';
import { diagnose } from '../lint/diagnose';
import { documentationOf } from '../lint/documentation';
import type { Finding, Related } from '../lint/rule';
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
export function diagnosticsOf(session: Session, path: string): Diagnostic[] {
  const { workspace, documents } = session;
  const { project } = workspace;
  if (project.languageOf(path)) {
    const template = workspace.template(path);
    if (!template) return [];
    return findingsOf(session, template).map((each) => toDiagnostic(session, each, template.lines));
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
    toDiagnostic(session, { code, message, span, severity: 'error' }, lines),
  );
}

export function findingsOf(session: Session, template: Template): Finding[] {
  const { workspace } = session;
  if (workspace.project.isExcluded(template.path)) return [];
  return diagnose(workspace, template, { onFailure: (error) => session.logFailure(error) });
}

export function toDiagnostic(session: Session, finding: Finding, lines: LineIndex): Diagnostic {
  const { code, message, severity, span, fades, related } = finding;
  const { diagnostic: pulled, publishDiagnostics: pushed } = session.client.textDocument ?? {};
  const client = { ...pushed, ...pulled };
  const mayFade = client.tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary);
  return {
    range: lines.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    codeDescription: { href: documentationOf(code) },
    source: SOURCE,
    message,
    tags: fades && mayFade ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: client.relatedInformation
      ? related?.map((each) => toRelatedInformation(session, each))
      : undefined,
  };
}

function toRelatedInformation(session: Session, { path, span, message }: Related) {
  const { project } = session.workspace;
  const file = project.languageOf(path) ? project.read(path) : project.readData(path);
  const range = new LineIndex(file?.text ?? '').rangeOf(span);
  return { location: session.locationOf({ path, range }), message };
}
