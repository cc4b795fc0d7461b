import { basename } from 'node:path';
import * as vscode from 'vscode';
import { type Location, Method } from '../../../server/src/protocol/requests';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';
import { withoutIcons } from '../wording';
import { openFile } from './locations';

interface SettingItem extends vscode.QuickPickItem {
  location?: Location;
}

/** Lists what applies to a template. Picking a setting goes to where it is set, or can be. */
export async function showSettings(server: Server, template: vscode.Uri): Promise<void> {
  const name = basename(template.path);
  const info = await server.request(Method.info, { textDocument: { uri: template.toString() } });
  if (!info) throw new Error(`${name} is not a Mako or Plim template.`);

  const items = info.settings.map(({ key, value, origin, location }): SettingItem => ({
    label: key,
    description: withoutIcons(describeValue(key, value)),
    detail: origin === 'default' ? undefined : withoutIcons(origin),
    location,
  }));
  const picked = await vscode.window.showQuickPick(
    [
      ...group(
        'set or discovered',
        items.filter(({ detail }) => detail),
      ),
      ...group(
        'defaults',
        items.filter(({ detail }) => !detail),
      ),
    ],
    {
      title: `Settings of ${name}`,
      placeHolder: 'Pick a setting to go to where it is set',
      matchOnDescription: true,
      matchOnDetail: true,
    },
  );
  if (picked?.location) {
    await openFile(vscode.Uri.parse(picked.location.uri), { at: picked.location.range.start });
  } else if (picked) {
    await vscode.commands.executeCommand(
      'workbench.action.openSettings',
      `${SECTION}.${picked.label}`,
    );
  }
}

function group(label: string, items: SettingItem[]): SettingItem[] {
  return [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items];
}

export function describeValue(key: string, value: unknown): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'string')
    return ['directories', 'static'].includes(key) ? folderName(value) : value;
  if (typeof value !== 'object') return JSON.stringify(value);
  const parts = Array.isArray(value)
    ? value.map((item) => describeValue(key, item))
    : Object.entries(value).map(([name, item]) => `${name} → ${describeValue(key, item)}`);
  return parts.join(', ') || 'none';
}

function folderName(path: string): string {
  const uri = vscode.Uri.file(path);
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  return folder?.uri.toString() === uri.toString()
    ? folder.name
    : vscode.workspace.asRelativePath(uri);
}
