/** Finds the desktop VS Code that is installed on this machine. */
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from '../setup/commands';

const MAC_PROGRAMS = '/Applications/Visual Studio Code.app/Contents/MacOS';

/** The executable of the desktop VS Code on this machine, if it has one and a screen to show it on. */
export function installedDesktop(): string | undefined {
  if (process.env.MAKO_PLIM_EDITOR === 'code-server') return undefined;
  if (process.env.VSCODE_PATH) return process.env.VSCODE_PATH;
  return wantsDesktop() ? candidates().find((path) => fs.existsSync(path)) : undefined;
}

/** Whether there is a screen to show a window on, and code-server was not asked for. */
export function wantsDesktop(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, MAKO_PLIM_EDITOR } = process.env;
  if (MAKO_PLIM_EDITOR === 'code-server') return false;
  return process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

function candidates(): string[] {
  if (process.platform === 'darwin') {
    return ['Code', 'Electron'].map((name) => join(MAC_PROGRAMS, name));
  }
  // The `code` command is a script in the `bin` folder of the installation.
  const command = findProgram('code');
  if (!command) return [];
  const executable = process.platform === 'win32' ? 'Code.exe' : 'code';
  const script = fs.realpathSync(command);
  return [join(dirname(dirname(script)), executable), '/snap/code/current/usr/share/code/code'];
}
