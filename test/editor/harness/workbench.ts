import fs from 'node:fs';
import { dirname } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import { createProfile, type EditorSettings } from '../../../scripts/editor/profile';
import { cachePath } from '../../../scripts/paths';
import { closingOnFailure, type EditorWindow } from './editor';
import { preparedEditor } from './prepared-editor';

export interface WorkbenchOptions {
  folder: string;
  /** True by default. */
  trusted?: boolean;
  settings?: EditorSettings;
}

const ACTION_LIMIT_MS = 60_000;
const ATTEMPT_LIMIT_MS = 3000;

/** Opens a folder in a new VS Code window that has the packaged extension installed. */
export async function openWorkbench({ folder, ...options }: WorkbenchOptions): Promise<Workbench> {
  const { editor, extensions } = await preparedEditor();
  // Dialogs and menus that the page draws itself are the only ones Playwright can reach.
  const drawn = { 'window.dialogStyle': 'custom', 'window.titleBarStyle': 'custom' };
  const settings = { ...drawn, 'files.simpleDialog.enable': true, ...options.settings };
  const window = await editor.open(createProfile({ ...options, settings, extensions }), folder);
  return closingOnFailure(window, async () => {
    const workbench = new Workbench(window);
    await workbench.ready();
    return workbench;
  });
}

/** Drives a window from outside, as a user does: for what the extension API cannot see. */
export class Workbench {
  readonly page: Page;

  constructor(private readonly window: EditorWindow) {
    this.page = window.page;
    this.page.setDefaultTimeout(ACTION_LIMIT_MS);
  }

  async ready(): Promise<void> {
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  /** Opens a file by its path in the folder, with forward slashes, and focuses its text. */
  async openFile(path: string): Promise<void> {
    const name = path.slice(path.lastIndexOf('/') + 1);
    await this.pick(path, name);
    const editor = `.editor-group-container.active .monaco-editor.focused[data-uri$="${encodeURI(path)}"]`;
    await this.page.locator(editor).waitFor();
  }

  /** Runs a command by its whole title in the palette, such as `View: Close All Editors`. */
  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  /** VS Code's own frame around the visible webview. */
  webviewHost(): FrameLocator {
    return this.page.locator('iframe.webview:visible').contentFrame();
  }

  /** The document of the visible webview. */
  webview(): FrameLocator {
    return this.webviewHost().frameLocator('#active-frame');
  }

  async reload(): Promise<void> {
    await Promise.all([
      this.page.waitForEvent('load'),
      this.runCommand('Developer: Reload Window'),
    ]);
    await this.ready();
  }

  /** Saves a picture of the window in `.cache/screenshots` and returns its path. */
  async screenshot(name: string): Promise<string> {
    const path = cachePath('screenshots', `${name}.png`);
    fs.mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path });
    return path;
  }

  close(): Promise<void> {
    return this.window.close();
  }

  /** A list that is open does not gain the commands of an extension that starts later, so retry. */
  private async pick(query: string, label: string): Promise<void> {
    const widget = this.page.locator('.quick-input-widget');
    const row = widget.locator('.label-name').filter({ hasText: exactly(label) });
    const timeout = ATTEMPT_LIMIT_MS;
    const deadline = Date.now() + ACTION_LIMIT_MS;
    for (;;) {
      try {
        await this.page.keyboard.press('F1');
        await widget.locator('input[type=text]').fill(query, { timeout });
        await row.first().waitFor({ timeout });
        break;
      } catch (cause) {
        if (Date.now() > deadline) throw new Error(`The palette has no "${label}".`, { cause });
        await this.page.keyboard.press('Escape');
      }
    }
    await row.first().click();
  }
}

function exactly(text: string): RegExp {
  return new RegExp(`^${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`);
}
