import * as vscode from 'vscode';

export const SECTION = 'makoPlim';

/**
 * The project settings that the user has set. Each has the default `null`, which the server must not
 * see: whatever it is given wins over discovery.
 */
export function projectSettings(scope?: vscode.Uri): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(SECTION, scope);
  return Object.fromEntries(
    Object.keys(settings)
      .filter((key) => settings.inspect(key)?.defaultValue === null)
      .map((key) => [key, settings.get(key)] as const)
      .filter(([, value]) => value !== null),
  );
}
