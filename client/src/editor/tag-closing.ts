import * as vscode from 'vscode';
import { Method } from '../../../server/src/protocol/requests';
import { isTemplate } from '../languages';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';
import { AutoClosers, inSequence } from './closers';

/** A `>`, the `/` of `</` (which may outdent its line in the same change), or Enter. */
const MAY_NEED_CLOSER = /^(?:>|(?:[ \t]*<)?\/|\r?\n[ \t]*)$/;

/**
 * Inserts the closing tag after `>` is typed, completes it after `</`, and closes `<%` on Enter.
 * Whoever types those closers anyway types over them.
 */
export function closeTagsWhileTyping(server: Server): vscode.Disposable {
  const closersByDocument = new WeakMap<vscode.TextDocument, AutoClosers>();
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    if (contentChanges.length === 0) return;
    const isUndoOrRedo = reason !== undefined;
    if (editor?.document !== document || isUndoOrRedo || !isTemplate(document)) {
      closersByDocument.delete(document);
      return;
    }
    const closers = closersByDocument.get(document) ?? new AutoClosers();
    closersByDocument.set(document, closers);
    closers.update(contentChanges, () => document.getText());
    deleteDuplicates(editor, closers);

    const typed = inSequence(contentChanges).filter(({ text }) => text);
    const cursors = typed.map(({ rangeOffset, text }) =>
      document.positionAt(rangeOffset + text.length),
    );
    const mayNeedCloser =
      typed.length > 0 &&
      typed.every(({ text }) => MAY_NEED_CLOSER.test(text)) &&
      vscode.workspace.getConfiguration(SECTION, document).get('autoClosingTags', true);
    // The server logs its own failures, and a tag left open does no harm.
    if (mayNeedCloser) closeTags(server, editor, closers, cursors).catch(() => undefined);
  });
}

/** VS Code refuses the edit if another key came first. That key's event then tries again. */
function deleteDuplicates(editor: vscode.TextEditor, { duplicates }: AutoClosers): void {
  if (duplicates.length === 0) return;
  const { document } = editor;
  const ranges = duplicates.map(
    ({ start, end }) => new vscode.Range(document.positionAt(start), document.positionAt(end)),
  );
  const asPartOfTyping = { undoStopBefore: false, undoStopAfter: false };
  editor
    .edit((edit) => ranges.forEach((range) => edit.delete(range)), asPartOfTyping)
    .then(undefined, () => undefined); // The editor was closed.
}

async function closeTags(
  server: Server,
  editor: vscode.TextEditor,
  closers: AutoClosers,
  cursors: vscode.Position[],
): Promise<void> {
  const { document } = editor;
  const { uri, version } = document;
  // The language client hears of this edit after us, and must send it before our question.
  await new Promise(setImmediate);
  const answers = await Promise.all(
    cursors.map(({ line, character }) =>
      server.request(Method.closeTag, {
        textDocument: { uri: uri.toString() },
        position: { line, character },
      }),
    ),
  );
  const snippet = answers[0]?.snippet;
  if (!snippet || answers.some((answer) => answer?.snippet !== snippet)) return;
  if (document.version !== version || vscode.window.activeTextEditor !== editor) return;

  const [beforeCursor = '', afterCursor] = snippet
    .split('$0')
    .map((part) => part.replace(/\\(.)/g, '$1').trim());
  const completesEndTag = afterCursor === undefined;
  const beginsTypingOver = (cursor: vscode.Position): boolean =>
    closers.beginEndTag(document.offsetAt(cursor), beforeCursor, document.getText());
  if (completesEndTag && cursors.filter(beginsTypingOver).length > 0) {
    deleteDuplicates(editor, closers);
    return;
  }
  closers.expect(afterCursor ?? beforeCursor, completesEndTag ? 'behind' : 'ahead');
  const ranges = cursors.map((cursor, index) => {
    const { line, character } = answers[index]?.start ?? cursor;
    return new vscode.Range(new vscode.Position(line, character), cursor);
  });
  await editor.insertSnippet(new vscode.SnippetString(snippet), ranges);
}
