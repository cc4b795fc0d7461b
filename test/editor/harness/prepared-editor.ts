import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { installedDesktop, wantsDesktop } from '../../../scripts/editor/desktop';
import { packageExtension } from '../../../scripts/package/vsix';
import { cachePath } from '../../../scripts/paths';
import { codeServerEntry } from '../../../scripts/setup/code-server';
import { chromium } from '../../../scripts/setup/system';
import { messageOf } from '../../../scripts/task';
import { temporaryFolder } from '../../support/temporary-folder';
import { browserEditor } from './browser-editor';
import { desktopEditor } from './desktop-editor';
import type { Editor } from './editor';

/** The version inside the pinned code-server, so that both editors have the same workbench. */
const DESKTOP_VERSION = '1.100.3';

interface PreparedEditor {
  editor: Editor;
  /** The folder in which the packaged extension is installed. */
  extensions: string;
}

let prepared: Promise<PreparedEditor> | undefined;

/** Packages the extension as last built and installs it, once for all the tests of a process. */
export function preparedEditor(): Promise<PreparedEditor> {
  return (prepared ??= prepare());
}

async function prepare(): Promise<PreparedEditor> {
  const editor = await chosenEditor();
  const extensions = temporaryFolder();
  editor.install(packageExtension(temporaryFolder()), extensions);
  return { editor, extensions };
}

/** Desktop VS Code where it can be had, else code-server. Installs whichever it is. */
export async function chosenEditor(): Promise<Editor> {
  const desktop = installedDesktop() ?? (wantsDesktop() ? await downloadDesktop() : undefined);
  if (desktop) return desktopEditor(desktop);
  chromium();
  codeServerEntry();
  return browserEditor;
}

async function downloadDesktop(): Promise<string | undefined> {
  try {
    const cache = cachePath('vscode');
    return await downloadAndUnzipVSCode({ version: DESKTOP_VERSION, cachePath: cache });
  } catch (error) {
    console.error(`Could not download VS Code (${messageOf(error)}), so using code-server.`);
    // Later parts of the run, and their processes, need not try again.
    process.env.MAKO_PLIM_EDITOR = 'code-server';
    return undefined;
  }
}
