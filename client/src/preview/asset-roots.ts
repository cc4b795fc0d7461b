import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { Preview } from '../../../server/src/protocol/requests';
import type { AssetRoots } from './assets/site';

/** Where the assets of a template's page may be. */
export function assetRootsOf(template: vscode.Uri, preview: Preview): AssetRoots {
  const pathOf = (uri: string): string => vscode.Uri.parse(uri).fsPath;
  const workspace = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const own = template.scheme === 'file' ? [dirname(template.fsPath)] : [];
  const used = preview.dependencies.map((uri) => dirname(pathOf(uri)));
  const folders = Object.entries(preview.static).map(
    ([prefix, uri]) => [prefix, pathOf(uri)] as const,
  );
  const isOnItsOwn = !vscode.workspace.getWorkspaceFolder(template);
  return {
    static: Object.fromEntries(folders),
    templateFolders: [...new Set([...own, ...used])],
    roots: [...new Set([preview.root, ...preview.directories].map(pathOf))],
    allowed: [...workspace, ...folders.map(([, folder]) => folder), ...(isOnItsOwn ? own : [])],
  };
}
