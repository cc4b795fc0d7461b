/** Go to definition, find references, and highlights. */
import type {
  CancellationToken,
  Connection,
  DefinitionParams,
  DocumentHighlightParams,
  Location,
  LocationLink,
  ReferenceParams,
  ServerCapabilities,
  TypeDefinitionParams,
} from 'vscode-languageserver';
import { findDefinitions, findMentionedTemplate, type Definition } from '../features/definition';
import type { FileRange } from '../features/location';
import { findHighlights, findReferences } from '../features/references/references';
import { TemplateUses } from '../features/references/template-uses';
import { extensionOf } from '../util/paths';
import { cursorAt, typedPythonAt } from './cursors';
import { cancelled, signalOf, type Session } from './session';

export function registerNavigationRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { workspace, documents } = session;
  const find = async (
    { textDocument, position }: DefinitionParams,
    token: CancellationToken,
  ): Promise<Definition[]> => {
    const template = session.templateOf(textDocument);
    if (template) {
      const cursor = cursorAt(session, template, position);
      const own = findDefinitions(workspace, template, cursor.offset);
      return typedPythonAt(session, cursor, token).definitions(own);
    }
    const path = documents.pathOf(textDocument.uri);
    return extensionOf(path) === '.py' ? findMentionedTemplate(workspace, path, position) : [];
  };
  const toLink = ({ path, origin, range, extent }: Definition): LocationLink => ({
    originSelectionRange: origin,
    targetUri: documents.uriOf(path),
    targetRange: extent ?? range,
    targetSelectionRange: range,
  });
  const { definition, typeDefinition } = session.client.textDocument ?? {};
  const toAnswer = (found: Definition[], asLinks?: boolean): Location[] | LocationLink[] =>
    asLinks ? found.map(toLink) : found.map((each) => session.locationOf(each));
  connection.onDefinition(
    session.handler('if-needed', async (params: DefinitionParams, token) =>
      toAnswer(await find(params, token), definition?.linkSupport),
    ),
  );
  connection.onTypeDefinition(
    session.templateHandler(
      'if-needed',
      async (template, { position }: TypeDefinitionParams, token) => {
        const typed = typedPythonAt(session, cursorAt(session, template, position), token);
        return toAnswer(await typed.typeDefinitions(), typeDefinition?.linkSupport);
      },
    ),
  );
  connection.onReferences(
    session.handler('always', async (params: ReferenceParams, token) => {
      const found = await referencesAt(session, params, token);
      if (token.isCancellationRequested) throw cancelled();
      return found?.map((place) => session.locationOf(place)) ?? null;
    }),
  );
  connection.onDocumentHighlight(
    session.templateHandler('never', (template, { position }: DocumentHighlightParams) =>
      findHighlights(session.workspace, template, template.lines.offsetAt(position)),
    ),
  );
  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}

/** For a Python file this lists only templates, since the Python extension lists the rest. */
async function referencesAt(
  session: Session,
  params: ReferenceParams,
  token: CancellationToken,
): Promise<FileRange[] | undefined> {
  const search = session.search(token);
  const uses = new TemplateUses(search, session.types, signalOf(token));
  const template = session.templateOf(params.textDocument);
  if (!template) {
    const path = session.documents.pathOf(params.textDocument.uri);
    return extensionOf(path) === '.py' ? uses.ofPython(path, params.position) : undefined;
  }
  const offset = template.lines.offsetAt(params.position);
  const { includeDeclaration = true } = (params as Partial<ReferenceParams>).context ?? {};
  const found = await findReferences(search, template, offset, includeDeclaration);
  return found.length > 0 ? found : uses.ofMember(template, offset, includeDeclaration);
}
