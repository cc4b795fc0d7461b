/** Go to definition, find references, and highlights. */
import type {
  Connection,
  DefinitionParams,
  DocumentHighlightParams,
  Location,
  LocationLink,
  ReferenceParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { findDefinitions, findMentionedTemplate, type Definition } from '../features/definition';
import { findHighlights } from '../features/references/references';
import { findReferences } from '../features/references/references';
import { extensionOf } from '../util/paths';
import type { Session } from './session';

export function registerNavigationRequests(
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
  connection.onReferences(
    session.templateHandler('always', async (template, params: ReferenceParams, token) => {
      const offset = template.lines.offsetAt(params.position);
      const { includeDeclaration = true } = (params as Partial<ReferenceParams>).context ?? {};
      const found = await findReferences(
        session.search(token),
        template,
        offset,
        includeDeclaration,
      );
      return found.map((place) => session.locationOf(place));
    }),
  );
  connection.onDocumentHighlight(
    session.templateHandler('never', (template, { position }: DocumentHighlightParams) =>
      findHighlights(session.workspace, template, template.lines.offsetAt(position)),
    ),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
