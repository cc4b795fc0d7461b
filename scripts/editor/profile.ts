/** Makes a temporary user profile for VS Code or code-server. */
import { join } from 'node:path';
import { cachePath } from '../paths';
import { temporaryFolder } from '../temporary-folder';

export type EditorSettings = Record<string, unknown>;

/** A throwaway home for one run of an editor, so that it never touches the user's own. */
export interface Profile {
  folder: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

export interface ProfileOptions {
  /** Where extensions are installed. Several profiles may share one. */
  extensions: string;
  trusted?: boolean;
  settings?: EditorSettings;
}

const QUIET_SETTINGS: EditorSettings = {
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export function createProfile({ extensions, trusted = true, settings }: ProfileOptions): Profile {
  const folder = temporaryFolder({
    'User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
  });
  // In VS Code's own terminal, these variables would send the command to the open window.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|ELECTRON_RUN_AS_NODE$)/.test(name),
  );
  return {
    folder,
    args: [
      `--user-data-dir=${folder}`,
      `--extensions-dir=${extensions}`,
      '--disable-telemetry',
      ...(trusted ? ['--disable-workspace-trust'] : []),
    ],
    env: {
      ...Object.fromEntries(inherited),
      MAKO_PLIM_CACHE: cachePath('user'),
      XDG_CACHE_HOME: join(folder, 'cache'),
      XDG_CONFIG_HOME: join(folder, 'config'),
      XDG_DATA_HOME: join(folder, 'data'),
    },
  };
}
