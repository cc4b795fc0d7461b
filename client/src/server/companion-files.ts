import {
  DefinitionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type LanguageClient,
  ReferencesRequest,
  type StaticFeature,
  TextDocumentSyncKind,
} from 'vscode-languageclient/node';

const PYTHON = [{ scheme: 'file', language: 'python' }];

const DATA_AND_CONFIGURATION = [
  '**/*.preview.{json,yaml,yml}',
  '**/mako-plim.json',
  '**/pyproject.toml',
];

/**
 * Sends the server the unsaved text of files that templates depend on. They stay out of the client's
 * own selector, which would offer every feature for them and displace their languages' extensions:
 * VS Code takes semantic tokens and renames from one provider only, though it merges definitions
 * and references.
 */
export function companionFiles(client: LanguageClient): StaticFeature {
  const documentSelector = [
    ...PYTHON,
    ...DATA_AND_CONFIGURATION.map((pattern) => ({ scheme: 'file', pattern })),
  ];
  const id = 'companion-files';
  return {
    initialize() {
      const registration = { id, registerOptions: { documentSelector } };
      client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
      client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
      client.getFeature(DidChangeTextDocumentNotification.method).register({
        id,
        registerOptions: { documentSelector, syncKind: TextDocumentSyncKind.Incremental },
      });
      client
        .getFeature(DefinitionRequest.method)
        .register({ id, registerOptions: { documentSelector: PYTHON } });
      client
        .getFeature(ReferencesRequest.method)
        .register({ id, registerOptions: { documentSelector: PYTHON } });
    },
    fillClientCapabilities: () => undefined,
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  };
}
