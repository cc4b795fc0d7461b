import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually } from '../support/eventually';
import type { Workbench } from './harness/workbench';

/** Long enough for a suggestion list to open. Where none should, there is nothing to wait for. */
const PAUSE_MS = 250;

/** How a line starts that the editor is to outdent while it is typed. */
const CLOSER = /^(?:<\/[^>]*>|%>|[}\])]|[%-] ?(?:else|elif|except|end\w+))/;

/** Types into a file with real keys, as a person does who never looks at the suggestions. */
export class Typist {
  /** How often a suggestion list was open when Enter was pressed. */
  listsIgnored = 0;
  /** The lines whose indentation had to be made deeper, and shallower, by hand. */
  readonly indentedByHand: string[] = [];
  readonly outdentedByHand: string[] = [];
  private path = '';

  constructor(
    private readonly workbench: Workbench,
    private readonly folder: string,
  ) {}

  get list(): Locator {
    return this.workbench.page.locator('.suggest-widget.visible:not(.message)');
  }

  async open(file: string): Promise<void> {
    this.path = join(this.folder, file);
    await this.workbench.openFile(file);
  }

  type(text: string): Promise<void> {
    return this.workbench.page.keyboard.type(text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.workbench.page.keyboard.press(key);
  }

  /** Types a text into the emptied file, and waits for the list to show this suggestion. */
  async ask(text: string, suggestion: string): Promise<void> {
    await eventually(async () => {
      await this.clear();
      await this.typeAndPause(text);
      await this.list.getByText(suggestion, { exact: true }).first().waitFor({ timeout: 2000 });
    });
  }

  /** Types a text line by line, and mends the indentation only where the editor's is not the text's. */
  async retype(text: string): Promise<void> {
    for (const [index, line] of text.trimEnd().split('\n').entries()) {
      const words = line.trimStart();
      const closer = CLOSER.exec(words)?.[0] ?? '';
      if (closer) {
        await this.type(closer);
        await eventually(async () =>
          assert.equal((await this.cursor()).column, line.indexOf(closer) + closer.length, line),
        );
      } else if (words) {
        await this.indentTo(line);
      }
      await this.typeAndPause(words.slice(closer.length));
      if (await this.list.isVisible()) this.listsIgnored++;
      await this.press('Enter');
      await this.expectLine(index + 1);
    }
  }

  /** Saves the file, and holds it to a text. White space on an empty line does not count. */
  async expectText(expected: string): Promise<void> {
    await eventually(async () => {
      await this.workbench.page.keyboard.press('ControlOrMeta+S');
      await this.pause();
      assert.equal(fs.readFileSync(this.path, 'utf8').replace(/^ +$/gm, ''), expected);
    });
  }

  async clear(): Promise<void> {
    const { keyboard } = this.workbench.page;
    await keyboard.press('ControlOrMeta+A');
    await keyboard.press('Delete');
    await eventually(async () => assert.deepEqual(await this.cursor(), { line: 0, column: 0 }));
  }

  pause(time = PAUSE_MS): Promise<void> {
    return this.workbench.page.waitForTimeout(time);
  }

  /** VS Code opens no list for keys that come faster than the server's answer, so the last one waits. */
  private async typeAndPause(text: string): Promise<void> {
    await this.type(text.slice(0, -1));
    await this.pause(PAUSE_MS / 2);
    await this.type(text.slice(-1));
    await this.pause();
  }

  /** The status bar follows the cursor late, so its column counts only once it shows the new line. */
  private expectLine(line: number): Promise<void> {
    return eventually(async () => assert.equal((await this.cursor()).line, line));
  }

  /** Counted from 0. */
  private async cursor(): Promise<{ line: number; column: number }> {
    const status = this.workbench.page.locator('[id="status.editor.selection"]');
    const [, line, column] = /Ln (\d+), Col (\d+)/.exec(await status.innerText()) ?? [];
    return { line: Number(line) - 1, column: Number(column) - 1 };
  }

  private async indentTo(line: string): Promise<void> {
    const missing = line.search(/\S/) - (await this.cursor()).column;
    if (missing === 0) return;
    (missing > 0 ? this.indentedByHand : this.outdentedByHand).push(line.trim());
    for (let step = 0; step < Math.abs(missing); step += 2)
      await this.press(missing > 0 ? 'Tab' : 'Backspace');
  }
}
