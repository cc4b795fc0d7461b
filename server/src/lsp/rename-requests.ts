import {
  LSPErrorCodes,
  RenameFile,
  ResponseError,
  type Connection,
  type PrepareRenameParams,
  type RenameFilesParams,
  type RenameParams,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdit } from '../features/rename/edits';
import { planMoves } from '../features/rename/move-files';
import type { Move } from '../features/rename/moves';
import { nameOfFile, RenameRefusal } from '../features/rename/refusal';
import { prepareRename, rename } from '../features/rename/rename';
import { groupBy } from '../util/lists';
import { outdated, type Session } from './session';

export function registerRenameRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { documents, client } = session;
  const { documentChanges, resourceOperations } = client.workspace?.workspaceEdit ?? {};
  // A client that does not list its file operations may still support them.
  const renamesFiles = documentChanges && (resourceOperations?.includes('rename') ?? true);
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
      return explained(async () => {
        const versions = versionsOf(session);
        const edits = await rename(session.search(token), template, offset, options);
        return workspaceEdit(session, versions, edits);
      });
    }),
  );
  connection.workspace.onWillRenameFiles(
    session.handler('always', async ({ files }: RenameFilesParams, token) => {
      const moves = files.map(({ oldUri, newUri }) => ({
        from: documents.pathOf(oldUri),
        to: documents.pathOf(newUri),
      }));
      const versions = versionsOf(session);
      const { edits, companions, warnings } = await planMoves(
        session.search(token),
        moves,
        session.folders,
      );
      const name = (path: string) => nameOfFile(session.workspace, path);
      const left = (renamesFiles ? [] : companions).map(
        ({ from, to }) =>
          `Move ${name(from)} to ${name(to)} too: it is the template's preview data.`,
      );
      const edit = workspaceEdit(session, versions, edits, renamesFiles ? companions : []);
      session.warn([...warnings, ...left]);
      return edit;
    }),
  );
  // A template may have any extension, and a folder may hold templates.
  const willRename = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] };
  return {
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { fileOperations: { willRename } },
  };
}

/** Turns a refused rename into an error that the editor shows. */
async function explained<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof RenameRefusal)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}

type Versions = ReadonlyMap<string, number | undefined>;

function versionsOf({ documents }: Session): Versions {
  return new Map(documents.paths.map((path) => [path, documents.versionOf(path)]));
}

/** Refuses if a file was edited during the search, since the ranges that it found would be wrong. */
function workspaceEdit(
  { documents, client }: Session,
  versions: Versions,
  found: readonly FileEdit[],
  moves: readonly Move[] = [],
): WorkspaceEdit | null {
  const files = [...groupBy(found, ({ path }) => path)].map(([path, edits]) => {
    const version = documents.versionOf(path);
    if (versions.has(path) && versions.get(path) !== version)
      throw outdated('A file changed during the rename.');
    return {
      textDocument: { uri: documents.uriOf(path), version: version ?? null },
      edits: edits.map(({ range, newText }) => ({ range, newText })),
    };
  });
  const renames = moves.map(({ from, to }) =>
    RenameFile.create(documents.uriOf(from), documents.uriOf(to)),
  );
  if (files.length + renames.length === 0) return null;
  if (client.workspace?.workspaceEdit?.documentChanges)
    return { documentChanges: [...files, ...renames] };
  return {
    changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])),
  };
}
