import * as vscode from 'vscode';
import type { Location, PageSource } from '../../../server/src/lsp/protocol';
import { normalizedUri, openFile } from '../editor/locations';
import { Subscriber } from '../subscriber';
import { messageOf, withoutLinks } from '../wording';
import { sourcesAt } from './cursor';
import type { ToWebview } from './messages';

type Edit = vscode.TextDocumentContentChangeEvent;

/** An edit and the move of the cursor that it causes are reported apart. */
const PAUSE_MS = 50;

/** Leads from the page to the editor, and from the editor's cursor to the page. */
export class SourceLink extends Subscriber {
  /** The file that a click in the pane opened last. */
  opened?: string;
  private shown: { revision: number; sources: PageSource[] } = { revision: 0, sources: [] };
  private editor = vscode.window.activeTextEditor;
  private readonly lastEdits = new WeakMap<vscode.TextDocument, readonly Edit[]>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly send: (message: ToWebview) => void,
  ) {
    super();
    this.own(vscode.window.onDidChangeTextEditorSelection((event) => this.onSelection(event)));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.lastEdits.set(document, contentChanges);
      }),
    );
    this.own(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.editor = editor ?? this.editor;
        this.markCursor(false);
      }),
    );
  }

  override dispose(): void {
    clearTimeout(this.timer);
    super.dispose();
  }

  show(revision: number, sources: PageSource[]): void {
    this.shown = { revision, sources };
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
  private onSelection({ textEditor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor.viewColumn === undefined) return; // Output panes and the like.
    this.editor = textEditor;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { document, selection } = textEditor;
      const isTyping =
        kind !== vscode.TextEditorSelectionChangeKind.Mouse &&
        this.lastEdits.get(document)?.some((edit) => touchesLine(edit, selection.active.line));
      if (!isTyping) this.lastEdits.delete(document);
      this.markCursor(!isTyping);
    }, PAUSE_MS);
  }

  private markCursor(reveal: boolean): void {
    if (!this.editor || !this.panel.visible) return;
    const { document, selection } = this.editor;
    const sources = sourcesAt(this.shown.sources, document.uri.toString(), selection.active);
    this.send({ type: 'cursor', sources, reveal });
  }
}

function touchesLine({ range: { start }, text }: Edit, line: number): boolean {
  return start.line <= line && line < start.line + text.split('\n').length;
}
