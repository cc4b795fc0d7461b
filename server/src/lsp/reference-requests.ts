import type {
  Connection,
  DocumentHighlightParams,
  ReferenceParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { findHighlights } from '../features/references/highlights';
import { findReferences } from '../features/references/references';
import type { Session } from './session';

export function registerReferenceRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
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
  return { referencesProvider: true, documentHighlightProvider: true };
}
