import {
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type PrepareRenameParams,
  type RenameFilesParams,
  type RenameParams,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdit } from '../features/rename/edits';
import { editsForMoves } from '../features/rename/move-files';
import { RenameRefusal } from '../features/rename/refusal';
import { prepareRename, rename } from '../features/rename/rename';
import { groupBy } from '../project/lists';
import { outdated, type Session } from './session';

export function registerRenameRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { documents, client } = session;
  connection.onPrepareRename(
    session.templateHandler('if-needed', (template, { position }: PrepareRenameParams, token) =>
      explained(
        () =>
          prepareRename(session.search(token), template, template.lines.offsetAt(position)) ?? null,
      ),
    ),
  );
  connection.onRenameRequest(
    session.templateHandler('always', (template, { position, newName }: RenameParams, token) => {
      const offset = template.lines.offsetAt(position);
      const options = { newName: newName.trim(), folders: session.folders };
      return explained(() =>
        workspaceEdit(session, rename(session.search(token), template, offset, options)),
      );
    }),
  );
  connection.workspace.onWillRenameFiles(
    session.handler('always', ({ files }: RenameFilesParams, token) => {
      const moves = files.map(({ oldUri, newUri }) => ({
        from: documents.pathOf(oldUri),
        to: documents.pathOf(newUri),
      }));
      const edits = editsForMoves(session.search(token), moves, session.folders);
      return workspaceEdit(session, edits);
    }),
  );
  // A template may have any extension, and a folder may hold templates.
  const willRename = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] };
  return {
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { fileOperations: { willRename } },
  };
}

async function explained<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof RenameRefusal)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}

/** A search lets other messages through, and an edit among them would put its ranges out of place. */
async function workspaceEdit(
  { documents, client }: Session,
  search: Promise<FileEdit[]>,
): Promise<WorkspaceEdit | null> {
  const versions = new Map(documents.paths.map((path) => [path, documents.versionOf(path)]));
  const files = [...groupBy(await search, ({ path }) => path)].map(([path, edits]) => {
    const version = documents.versionOf(path);
    if (versions.has(path) && versions.get(path) !== version)
      throw outdated('A file changed during the rename.');
    return {
      textDocument: { uri: documents.uriOf(path), version: version ?? null },
      edits: edits.map(({ range, newText }) => ({ range, newText })),
    };
  });
  if (files.length === 0) return null;
  if (client.workspace?.workspaceEdit?.documentChanges) return { documentChanges: files };
  return {
    changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])),
  };
}
