import assert from 'node:assert/strict';
import type { FrameLocator, Locator } from 'playwright-core';
import { eventually } from '../support/eventually';
import type { Workbench } from './harness/workbench';

/** Works the preview and the editor beside it, as a user does. */
export class PreviewDriver {
  constructor(readonly workbench: Workbench) {}

  /** The toolbar, the banner and the notes. */
  get pane(): FrameLocator {
    return this.workbench.webview();
  }

  /** What the template printed. */
  get page(): FrameLocator {
    return this.pane.frameLocator('iframe:not([inert])');
  }

  get banner(): Locator {
    return this.pane.getByRole('alert');
  }

  async open(template: string): Promise<void> {
    await this.workbench.openFile(template);
    await this.workbench.runCommand('Mako: Open Preview to the Side');
    await this.pane.getByRole('group', { name: 'Preview options' }).waitFor();
  }

  /** Opens a file in the editor on the left. */
  async edit(path: string): Promise<void> {
    await this.workbench.page
      .locator('.editor-group-container .tab.active .label-name')
      .first()
      .click();
    await this.workbench.openFile(path);
  }

  async goToLine(line: number): Promise<void> {
    const { keyboard } = this.workbench.page;
    await keyboard.press('Control+G');
    await this.workbench.page.locator('.quick-input-widget input[type=text]').fill(`:${line}`);
    await keyboard.press('Enter');
    await this.workbench.page.locator('.monaco-editor.focused').waitFor();
  }

  /** Adds text to the end of a line of the active editor. */
  async append(line: number, text: string): Promise<void> {
    await this.goToLine(line);
    await this.workbench.page.keyboard.press('End');
    await this.workbench.page.keyboard.insertText(text);
  }

  revert(): Promise<void> {
    return this.workbench.runCommand('File: Revert File');
  }

  expectText(selector: string, text: string | RegExp): Promise<void> {
    return eventually(async () => {
      const actual = (await this.page.locator(selector).allInnerTexts()).join('|');
      if (typeof text === 'string') assert.equal(actual, text);
      else assert.match(actual, text);
    });
  }

  expectStyle(selector: string, property: string, value: string): Promise<void> {
    return eventually(async () => {
      const read = (element: Element, name: string) =>
        getComputedStyle(element).getPropertyValue(name);
      assert.equal(await this.page.locator(selector).evaluate(read, property), value);
    });
  }

  /** Waits for the focus to be in an editor, at a place such as `layout.mako:3`. */
  expectCursorAt(place: string): Promise<void> {
    const { page } = this.workbench;
    return eventually(async () => {
      const uri = await page.locator('.monaco-editor.focused').getAttribute('data-uri');
      const status = await page.locator('[id="status.editor.selection"]').innerText();
      assert.equal(`${uri?.split('/').at(-1)}:${/Ln (\d+)/.exec(status)?.[1]}`, place);
    });
  }

  /** A page that was hidden has its new text a moment before it has a layout, and takes no focus until then. */
  focus(text: string): Promise<void> {
    return eventually(async () => {
      const element = this.page.getByText(text);
      await element.focus();
      assert.ok(await element.evaluate((node) => node.matches(':focus')));
    });
  }

  scrollTop(): Promise<number> {
    return this.page.locator('html').evaluate(() => Math.round(window.scrollY));
  }

  async scrollTo(top: number): Promise<void> {
    await this.page.locator('html').evaluate((_, y) => window.scrollTo(0, y), top);
  }

  async pick(picker: string, label: string): Promise<void> {
    await this.pane.getByRole('combobox', { name: picker }).selectOption({ label });
  }

  press(button: string): Promise<void> {
    return this.pane.getByRole('button', { name: button }).click();
  }
}
