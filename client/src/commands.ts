import * as vscode from 'vscode';
import type { CompiledViews } from './editor/compiled-views';
import { showLocations } from './editor/locations';
import { openPreviewData } from './editor/preview-data';
import { showSettings } from './editor/settings-picker';
import { activeTemplate } from './languages';
import type { Pane } from './preview/pane';
import type { PermissionStore } from './preview/permissions';
import type { Previews } from './preview/previews';
import type { Server } from './server/server';
import { messageOf, withoutLinks } from './wording';

interface Parts {
  server: Server;
  previews: Previews;
  permissions: PermissionStore;
  compiled: CompiledViews;
}

type Command = (...args: never[]) => unknown;

export function registerCommands(parts: Parts): vscode.Disposable {
  const { server, previews, permissions, compiled } = parts;

  /** A menu passes the resource that was clicked. In a preview's title bar that is the webview, not a template. */
  const onTemplate = (run: (template: vscode.Uri) => unknown) => (clicked: unknown) => {
    const isFile = clicked instanceof vscode.Uri && ['file', 'untitled'].includes(clicked.scheme);
    const template = isFile ? clicked : (previews.focused()?.template ?? activeTemplate()?.uri);
    if (!template) throw new Error('Open a Mako or Plim template first.');
    return run(template);
  };

  const pane = (): Pane => {
    const current = previews.current();
    if (!current) throw new Error('Open a preview first.');
    return current;
  };

  const commands: Record<string, Command> = {
    showPreview: onTemplate((template) => previews.show(template, vscode.ViewColumn.Active)),
    showPreviewToSide: onTemplate((template) => previews.show(template, vscode.ViewColumn.Beside)),
    showSource: () => pane().showSource(),
    refreshPreview: () => pane().refresh(),
    togglePreviewLock: () => pane().toggle('locked'),
    togglePlaceholders: () => pane().toggle('placeholders'),
    togglePreviewScripts: () => permissions.toggle('scripts'),
    togglePreviewRemoteResources: () => permissions.toggle('remote'),
    createPreviewData: onTemplate((template) => openPreviewData(server, template)),
    showCompiledMako: onTemplate((template) => compiled.show(template, 'mako')),
    showCompiledPython: onTemplate((template) => compiled.show(template, 'python')),
    showSettings: onTemplate((template) => showSettings(server, template)),
    showLocations,
    restartServer: () => server.restart(),
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`makoPlim.${name}`, reportingFailure(run)),
    ),
  );
}

function reportingFailure(run: Command): Command {
  return async (...args) => {
    try {
      await run(...args);
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  };
}
