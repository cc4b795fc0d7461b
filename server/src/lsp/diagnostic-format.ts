/** Computes a file's diagnostics, and converts them to LSP's form. */
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Template } from '../analysis/template';
import { LineIndex } from '../util/line-index';
import { printable } from '../util/printable';
import { diagnoseInSteps } from '../lint/diagnose';
import { documentationOf } from '../lint/rules';
import { diagnoseViews } from '../lint/rules/missing-view-template';
import type { LintDiagnostic, Related } from '../lint/rule';
import { isDataFile } from '../render/data/locations';
import { dataFileDiagnostics } from '../render/data/data-file';
import type { Session } from './session';

const SOURCE = 'mako-plim';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Most templates are done within one, and never pause. */
const SLICE_MS = 10;

/**
 * Those of a template, a Python file, a configuration file or a file of preview data. Nothing if the file was edited
 * before they were ready.
 */
export async function diagnosticsOf(
  session: Session,
  path: string,
): Promise<Diagnostic[] | undefined> {
  const { workspace, documents } = session;
  const { project } = workspace;
  if (project.languageOf(path)) {
    const template = workspace.template(path);
    if (!template) return [];
    if (template.plim && !project.isExcluded(path)) {
      await session.blocks.prepare(template);
      if (project.read(path)?.text !== template.text) return undefined;
    }
    if (template.settings.types !== false && !project.isExcluded(path)) {
      await session.typeChecks.prepare(template);
      if (project.read(path)?.text !== template.text) return undefined;
    }
    const diagnostics = await diagnosticsUnlessEdited(session, template);
    return diagnostics?.map((each) => toDiagnostic(session, each, template.lines));
  }
  if (path.endsWith('.py')) {
    const found = project.settingsFor(path).types === false ? [] : diagnoseViews(project, path);
    if (found.length === 0) return [];
    const lines = new LineIndex(project.readData(path)?.text ?? '');
    return found.map((each) => toDiagnostic(session, each, lines));
  }
  const isData = isDataFile(project, path);
  const diagnostics = isData
    ? dataFileDiagnostics(project, path)
    : project
        .configurationDiagnostics([path, ...documents.paths])
        .filter((each) => each.path === path);
  if (diagnostics.length === 0) return [];
  const lines = new LineIndex(project.readData(path)?.text ?? '');
  const code = isData ? 'preview-data' : 'configuration';
  return diagnostics.map(({ message, span }) =>
    toDiagnostic(session, { code, message, span, severity: 'error' }, lines),
  );
}

/** Handles other messages between the rules, and returns nothing if one of them edits the template. */
export async function diagnosticsUnlessEdited(
  session: Session,
  template: Template,
): Promise<LintDiagnostic[] | undefined> {
  const { workspace, activity } = session;
  const { project } = workspace;
  if (project.isExcluded(template.path)) return [];
  const steps = diagnoseInSteps(workspace, template, {
    onFailure: (error) => session.logFailure(error),
    knownBlock: session.blocks.known,
    typeProblems:
      template.settings.types === false ? undefined : session.typeChecks.known(template),
  });
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await activity.yieldToMessages();
    if (project.read(template.path)?.text !== template.text) return undefined;
    sliceEnd = performance.now() + SLICE_MS;
  }
}

export function toDiagnostic(
  session: Session,
  diagnostic: LintDiagnostic,
  lines: LineIndex,
): Diagnostic {
  const { code, message, severity, span, fades, related } = diagnostic;
  const { diagnostic: pulled, publishDiagnostics: pushed } = session.client.textDocument ?? {};
  const client = { ...pushed, ...pulled };
  const mayFade = client.tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary);
  return {
    range: lines.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    codeDescription: { href: documentationOf(code) },
    source: SOURCE,
    message: printable(message),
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
  return { location: session.locationOf({ path, range }), message: printable(message) };
}
