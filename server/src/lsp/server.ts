import {
  createConnection,
  ErrorCodes,
  ProposedFeatures,
  ResponseError,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { packageVersion } from '../installation';
import { registerAnnotationRequests } from './annotation-requests';
import { registerCodeActionRequests } from './code-action-requests';
import { registerCompletionRequests } from './completion-requests';
import { registerDiagnostics } from './diagnostics';
import { registerHoverRequests } from './hover-requests';
import { registerInheritanceRequests } from './inheritance-requests';
import { registerMarkupRequests } from './markup-requests';
import { registerNavigationRequests } from './navigation-requests';
import { registerProjectRequests } from './project-requests';
import { registerRenameRequests } from './rename-requests';
import { registerRenderRequests } from './render-requests';
import { Session, type Registration } from './session';
import { registerStructureRequests } from './structure-requests';
import { followWorkspace } from './workspace-sync';

const REGISTRATIONS: readonly Registration[] = [
  followWorkspace,
  registerDiagnostics,
  registerNavigationRequests,
  registerCompletionRequests,
  registerHoverRequests,
  registerMarkupRequests,
  registerCodeActionRequests,
  registerRenameRequests,
  registerInheritanceRequests,
  registerStructureRequests,
  registerAnnotationRequests,
  registerProjectRequests,
  registerRenderRequests,
];

/** Serves one client over standard input and output, until it leaves. */
export function startServer(): void {
  // With this flag the LSP library also sends `console` output as log messages, so that it cannot
  // corrupt the protocol on standard output.
  if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
  const connection = createConnection(ProposedFeatures.all);
  let isInitialized = false;
  connection.onRequest((method) =>
    isInitialized
      ? new ResponseError(ErrorCodes.MethodNotFound, `There is no request "${method}".`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'Send "initialize" first.'),
  );
  connection.onInitialize((params) => {
    if (isInitialized)
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
    const session = new Session(connection, params);
    isInitialized = true;
    process.on('uncaughtException', (error) => session.logFailure(error));
    let capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    };
    for (const register of REGISTRATIONS) {
      const added = register(connection, session);
      const workspace = { ...capabilities.workspace, ...added.workspace };
      capabilities = { ...capabilities, ...added, workspace };
    }
    return { capabilities, serverInfo: { name: 'mako-plim', version: packageVersion } };
  });
  connection.listen();
}
