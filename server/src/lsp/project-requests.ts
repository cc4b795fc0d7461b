/** Our own requests that list the workspace's templates, and explain the settings of one. */
import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import { fileRange } from '../features/location';
import {
  Method,
  type DocumentParams,
  type InfoResult,
  type TemplateFile,
} from '../protocol/requests';
import type { Session } from './session';

export function registerProjectRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  connection.onRequest(
    Method.templates,
    session.handler('always', () => listTemplates(session)),
  );
  connection.onRequest(
    Method.info,
    session.handler('always', ({ textDocument }: DocumentParams) =>
      explain(session, session.documents.pathOf(textDocument.uri)),
    ),
  );
  session.types.onStateChange = () =>
    void connection.sendNotification(Method.typesStatus, { state: session.types.state });
  return {};
}

function listTemplates({ workspace: { project }, documents }: Session): TemplateFile[] {
  return project.templates().flatMap((path) => {
    const language = project.languageOf(path);
    return language
      ? { uri: documents.uriOf(path), language, hostLanguage: project.hostLanguageOf(path) }
      : [];
  });
}

function explain(session: Session, path: string): InfoResult {
  const { workspace } = session;
  const { language, hostLanguage, settings } = workspace.project.explain(path);
  if (!language) return null;
  return {
    language,
    hostLanguage,
    settings: settings.map(({ key, value, origin: { label, location } }) => ({
      key,
      value,
      origin: label,
      location: location && session.locationOf(fileRange(workspace, location)),
    })),
  };
}
