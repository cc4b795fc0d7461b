import type {
  Connection,
  DefinitionParams,
  Location,
  LocationLink,
  ServerCapabilities,
} from 'vscode-languageserver';
import { findDefinitions, findMentionedTemplate, type Definition } from '../features/definition';
import { extensionOf } from '../util/paths';
import type { Session } from './session';

export function registerDefinitionRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { workspace, documents } = session;
  const find = ({ textDocument, position }: DefinitionParams): Definition[] => {
    const template = session.templateOf(textDocument);
    if (template) return findDefinitions(workspace, template, template.lines.offsetAt(position));
    const path = documents.pathOf(textDocument.uri);
    return extensionOf(path) === '.py' ? findMentionedTemplate(workspace, path, position) : [];
  };
  const toLink = ({ path, origin, range, extent }: Definition): LocationLink => ({
    originSelectionRange: origin,
    targetUri: documents.uriOf(path),
    targetRange: extent ?? range,
    targetSelectionRange: range,
  });
  connection.onDefinition(
    session.handler('if-needed', (params: DefinitionParams): Location[] | LocationLink[] =>
      session.client.textDocument?.definition?.linkSupport
        ? find(params).map(toLink)
        : find(params).map((definition) => session.locationOf(definition)),
    ),
  );
  return { definitionProvider: true };
}
