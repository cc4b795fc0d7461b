import * as vscode from 'vscode';
import { Method } from '../../../server/src/lsp/protocol';
import { isTemplate } from '../languages';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';

/** Inserts the closing tag after `>` is typed, and completes it after `</`. */
export function closeTagsWhileTyping(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument((event) => {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== event.document || !mayEndTag(event)) return;
    // The server logs its own failures, and a tag left open does no harm.
    closeTags(server, editor, cursorsAfter(event)).catch(() => undefined);
  });
}

function mayEndTag({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): boolean {
  return (
    reason === undefined && // Neither undo nor redo.
    contentChanges.length > 0 &&
    contentChanges.every(({ text }) => text === '>' || text === '/') &&
    isTemplate(document) &&
    vscode.workspace.getConfiguration(SECTION, document).get('autoClosingTags', true)
  );
}

/** The ranges of an event are from before it, so each change shifts those after it. */
function cursorsAfter({
  document,
  contentChanges,
}: vscode.TextDocumentChangeEvent): vscode.Position[] {
  let shift = 0;
  return contentChanges
    .toSorted((a, b) => a.rangeOffset - b.rangeOffset)
    .map(({ rangeOffset, rangeLength, text }) => {
      const end = rangeOffset + shift + text.length;
      shift += text.length - rangeLength;
      return document.positionAt(end);
    });
}

async function closeTags(
  server: Server,
  editor: vscode.TextEditor,
  cursors: vscode.Position[],
): Promise<void> {
  const { uri, version } = editor.document;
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
  if (editor.document.version !== version || vscode.window.activeTextEditor !== editor) return;
  await editor.insertSnippet(new vscode.SnippetString(snippet), cursors);
}
