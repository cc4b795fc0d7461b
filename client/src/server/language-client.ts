import * as vscode from 'vscode';
import { LanguageClient, RevealOutputChannelOn, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../../server/src/protocol/requests';
import { TEMPLATES } from '../languages';
import { companionFiles } from './companion-files';
import { projectSettings, SECTION } from './settings';

export { State } from 'vscode-languageclient/node';

/** The library restarts a server that dies, unless it has died five times in three minutes. */
export function createLanguageClient(
  launcher: string,
  log: vscode.LogOutputChannel,
): LanguageClient {
  const client = new LanguageClient(
    SECTION,
    'Mako and Plim',
    { module: launcher, args: ['lsp'], transport: TransportKind.stdio },
    {
      documentSelector: TEMPLATES,
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: (): InitializationOptions => ({
        trusted: vscode.workspace.isTrusted,
        commands: ['makoPlim.showLocations', 'editor.action.triggerSuggest'],
      }),
      middleware: {
        workspace: {
          configuration: ({ items }) =>
            items.map(({ section, scopeUri }): unknown => {
              const scope = scopeUri ? vscode.Uri.parse(scopeUri) : undefined;
              if (section === SECTION) return projectSettings(scope);
              return section
                ? vscode.workspace.getConfiguration(undefined, scope).get(section)
                : null;
            }),
        },
      },
    },
  );
  client.registerFeature(companionFiles(client));
  return client;
}
