import * as vscode from 'vscode';
import type { Location, PageSource } from '../../../server/src/protocol/requests';
import { normalizedUri, openFile } from '../editor/locations';
import { Subscriber } from '../subscriber';
import { messageOf, withoutLinks } from '../wording';
import { sourcesAt } from './cursor';
import type { ToWebview } from './messages';

type Lines = [first: number, last: number];

/** VS Code reports an edit and the cursor's move separately, so this waits for both. */
const PAUSE_MS = 50;

/** Leads from the page to the editor, and from the editor's cursor to the page. */
export class SourceLink extends Subscriber {
  /** The file that a click in the pane opened last. */
  opened?: string;
  private shown: { revision: number; sources: PageSource[] } = { revision: 0, sources: [] };
  private editor = vscode.window.activeTextEditor;
  /** Where each document is being typed in. */
  private readonly typedLines = new WeakMap<vscode.TextDocument, Lines[]>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly send: (message: ToWebview) => void,
  ) {
    super();
    this.own(vscode.window.onDidChangeTextEditorSelection((event) => this.onSelection(event)));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.typedLines.set(document, contentChanges.map(linesOf));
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
      const { line } = selection.active;
      const isTyping =
        kind !== vscode.TextEditorSelectionChangeKind.Mouse &&
        this.typedLines.get(document)?.some(([first, last]) => first <= line && line <= last);
      this.typedLines.set(document, isTyping ? [[line, line]] : []);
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

function linesOf({ range: { start }, text }: vscode.TextDocumentContentChangeEvent): Lines {
  return [start.line, start.line + text.split('\n').length - 1];
}
