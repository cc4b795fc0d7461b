import * as vscode from 'vscode';
import { Method } from '../../../server/src/protocol/requests';
import type { Server } from '../server/server';
import { openFile } from './locations';

/** Opens the template's data file, after writing a skeleton if there is none. */
export async function openPreviewData(server: Server, template: vscode.Uri): Promise<void> {
  if (template.scheme !== 'file') {
    throw new Error('Save the template first: its preview data is a file beside it.');
  }
  const textDocument = { uri: template.toString() };
  const result = await server.request(Method.previewData, { textDocument });
  if ('error' in result) throw new Error(result.error.message);

  const file = vscode.Uri.parse(result.uri);
  if (!result.exists) {
    const edit = new vscode.WorkspaceEdit();
    edit.createFile(file, {
      ignoreIfExists: true,
      contents: new TextEncoder().encode(result.text),
    });
    if (!(await vscode.workspace.applyEdit(edit))) {
      throw new Error(`Could not create ${vscode.workspace.asRelativePath(file)}.`);
    }
  }
  await openFile(file);
}
