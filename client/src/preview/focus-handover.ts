import type * as vscode from 'vscode';
import type { ToWebview } from './messages';

type Open = () => Thenable<unknown>;

/**
 * VS Code polls a webview for its focus, so it may hear of a click only after the editor that the
 * click opened has the cursor. It then makes the pane active again, and Save or Close would miss that
 * editor. The webview's messages arrive in order, so once it has answered, no such report is to come.
 */
export class FocusHandover {
  private last?: Open;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly send: (message: ToWebview) => void,
  ) {}

  /** `open` moves the focus out of the pane, and may be run twice. */
  async run(open: Open): Promise<void> {
    await open();
    this.last = open;
    this.send({ type: 'checkFocus' });
  }

  onUnfocused(): void {
    const { last } = this;
    this.last = undefined;
    if (last && this.panel.active) void last();
  }
}
