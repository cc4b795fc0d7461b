import * as vscode from 'vscode';
import type { Location, PageSource } from '../../../server/src/lsp/protocol';
import { normalizedUri, openFile } from '../editor/locations';
import { Subscriber } from '../subscriber';
import { messageOf, withoutLinks } from '../wording';
import { sourcesAt } from './cursor';
import type { ToWebview } from './messages';

/** Leads from the page to the editor, and from the editor's cursor to the page. */
export class SourceLink extends Subscriber {
  /** The file that a click in the pane opened last. */
  opened?: string;
  private shown: { revision: number; sources: PageSource[] } = { revision: 0, sources: [] };
  private editor = vscode.window.activeTextEditor;
  private readonly edited = new WeakSet<vscode.TextDocument>();

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly send: (message: ToWebview) => void,
  ) {
    super();
    this.own(vscode.window.onDidChangeTextEditorSelection((event) => this.onSelection(event)));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.edited.add(document);
      }),
    );
    this.own(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.editor = editor ?? this.editor;
        this.markCursor(false);
      }),
    );
  }

  show(revision: number, sources: PageSource[]): void {
    this.shown = { revision, sources };
    if (this.editor) this.edited.delete(this.editor.document);
    this.markCursor(false);
  }

  async pick(revision: number, number: number, keepFocus: boolean): Promise<void> {
    const source = revision === this.shown.revision ? this.shown.sources[number] : undefined;
    if (source) await this.open(source, keepFocus);
  }

  async open({ uri, range }: Location, preserveFocus = false): Promise<void> {
    this.opened = normalizedUri(uri);
    try {
      const options = { at: range.start, preserveFocus, avoiding: this.panel.viewColumn };
      await openFile(vscode.Uri.parse(uri), options);
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  }

  /** Typing moves the cursor too, but must leave the page where the user scrolled it. */
  private onSelection({ textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor.viewColumn === undefined) return; // Output panes and the like.
    this.editor = textEditor;
    if (!this.edited.delete(textEditor.document)) this.markCursor(true);
  }

  private markCursor(reveal: boolean): void {
    if (!this.editor || !this.panel.visible) return;
    const { document, selection } = this.editor;
    const sources = sourcesAt(this.shown.sources, document.uri.toString(), selection.active);
    this.send({ type: 'cursor', sources, reveal });
  }
}
