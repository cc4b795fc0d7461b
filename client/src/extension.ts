import type * as vscode from 'vscode';
import { registerCommands } from './commands';
import { CompiledViews } from './editor/compiled-views';
import { LanguageSwitch } from './editor/language-switch';
import { PythonExtension } from './editor/python-extension';
import { SettingsStatus } from './editor/settings-status';
import { closeTagsWhileTyping } from './editor/tag-closing';
import { showTypesStatus } from './editor/types-status';
import { PermissionStore } from './preview/permissions';
import { Previews } from './preview/previews';
import { Server } from './server/server';
import { startWhenNeeded } from './server/start-up';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { extensionUri, workspaceState, subscriptions } = context;
  const server = (running = new Server(context.asAbsolutePath('dist/launcher.js')));
  const python = new PythonExtension();
  const permissions = new PermissionStore(workspaceState);
  const previews = new Previews({ extensionUri, server, python, permissions });
  const compiled = new CompiledViews(server, python);
  subscriptions.push(
    server,
    python,
    permissions,
    previews,
    compiled,
    new LanguageSwitch(server, workspaceState),
    new SettingsStatus(server),
    showTypesStatus(server),
    closeTagsWhileTyping(server),
    registerCommands({ server, previews, permissions, compiled }),
    startWhenNeeded(server),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
