/** Outline, workspace symbols, folding, selection ranges and document links. */
import type {
  Connection,
  DocumentLinkParams,
  DocumentSymbol,
  DocumentSymbolParams,
  FoldingRangeParams,
  SelectionRangeParams,
  ServerCapabilities,
  SymbolInformation,
  WorkspaceSymbolParams,
} from 'vscode-languageserver';
import { findFolds } from '../features/structure/folding';
import { findLinks } from '../features/structure/links';
import { findOutline } from '../features/structure/outline';
import { findSelections } from '../features/structure/selection';
import { findWorkspaceSymbols } from '../features/structure/workspace-symbols';
import { printsHtml } from './cursors';
import type { Session } from './session';

export function registerStructureRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { documentSymbol, foldingRange } = session.client.textDocument ?? {};
  connection.onDocumentSymbol(
    session.templateHandler('never', (template, { textDocument }: DocumentSymbolParams) => {
      const outline = findOutline(template);
      return documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline
        : flattened(outline, textDocument.uri);
    }),
  );
  connection.onWorkspaceSymbol(
    session.handler('always', async ({ query }: WorkspaceSymbolParams, token) => {
      const symbols = await findWorkspaceSymbols(session.search(token), query);
      return symbols.map(({ path, range, ...rest }) => ({
        ...rest,
        location: session.locationOf({ path, range }),
      }));
    }),
  );
  connection.onFoldingRanges(
    session.templateHandler('never', (template, _params: FoldingRangeParams) => {
      const kinds = foldingRange?.foldingRangeKind?.valueSet;
      return findFolds(template, printsHtml(session, template), foldingRange?.rangeLimit).map(
        (fold) =>
          fold.kind && kinds && !kinds.includes(fold.kind) ? { ...fold, kind: undefined } : fold,
      );
    }),
  );
  connection.onSelectionRanges(
    session.templateHandler('never', (template, { positions }: SelectionRangeParams) => {
      const offsets = positions.map((position) => template.lines.offsetAt(position));
      return findSelections(template, offsets, printsHtml(session, template));
    }),
  );
  connection.onDocumentLinks(
    session.templateHandler('if-needed', (template, _params: DocumentLinkParams) =>
      findLinks(session.workspace, template).map(({ range, target }) => ({
        range,
        target: session.documents.uriOf(target),
      })),
    ),
  );
  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: {},
  };
}

function flattened(
  symbols: DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}
