import type {
  CodeAction,
  CodeActionParams,
  Connection,
  ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Template } from '../analysis/template';
import type { Action } from '../features/code-actions/action';
import { fixAll, quickFixes } from '../features/code-actions/code-actions';
import { extractDef } from '../features/code-actions/extract-def';
import { isInProject } from '../lint/fixes/apply';
import { diagnosticsUnlessEdited, toDiagnostic } from './diagnostic-format';
import { outdated, type Session } from './session';

const KINDS: Action['kind'][] = ['quickfix', 'refactor.extract', 'source.fixAll'];

export function registerCodeActionRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { workspaceEdit } = session.client.workspace ?? {};
  // A client that does not list its file operations may still support them.
  const createsFiles = workspaceEdit?.resourceOperations?.includes('create') ?? true;
  connection.onCodeAction(
    session.templateHandler('if-needed', async (template, params: CodeActionParams) =>
      (await actionsFor(session, template, params))
        .filter(({ createsFile }) => createsFiles || !createsFile)
        .map((action) => toCodeAction(session, template, action)),
    ),
  );
  return { codeActionProvider: { codeActionKinds: KINDS } };
}

async function actionsFor(
  session: Session,
  template: Template,
  params: CodeActionParams,
): Promise<Action[]> {
  const { only } = params.context;
  const selection = template.lines.spanOf(params.range);
  const isAsked = (kind: Action['kind']) =>
    only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? kind !== 'source.fixAll';
  const diagnostics =
    isAsked('quickfix') || isAsked('source.fixAll')
      ? await diagnosticsUnlessEdited(session, template)
      : [];
  if (!diagnostics) throw outdated('The template changed while it was checked.');
  return [
    ...(isAsked('quickfix') ? quickFixes(session.workspace, template, diagnostics, selection) : []),
    ...(isAsked('refactor.extract') ? extractDef(template, selection) : []),
    ...(isAsked('source.fixAll') &&
    isInProject(session.workspace.project, session.folders, template.path)
      ? fixAll(template, diagnostics)
      : []),
  ];
}

function toCodeAction(session: Session, template: Template, action: Action): CodeAction {
  const { title, kind, isPreferred, diagnostic } = action;
  const diagnostics = diagnostic && [toDiagnostic(session, diagnostic, template.lines)];
  return { title, kind, isPreferred, diagnostics, edit: toWorkspaceEdit(session, action) };
}

function toWorkspaceEdit({ workspace, documents }: Session, action: Action): WorkspaceEdit {
  const uri = documents.uriOf(action.path);
  const lines = action.createsFile ? undefined : workspace.template(action.path)?.lines;
  if (!lines)
    return { documentChanges: [{ kind: 'create', uri, options: { ignoreIfExists: true } }] };
  const edits = action.edits.map(({ span, text }) => ({
    range: lines.rangeOf(span),
    newText: text,
  }));
  return { changes: { [uri]: edits } };
}
