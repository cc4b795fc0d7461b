import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';

const CURSOR = '█';

/** Files in a new folder of the open workspace. Each may mark a place for the cursor with █. */
export class Project {
  readonly folder = join(
    vscode.workspace.workspaceFolders![0]!.uri.fsPath,
    `p${randomUUID().slice(0, 8)}`,
  );

  constructor(private readonly files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) this.write(name, text.replace(CURSOR, ''));
  }

  uri(name: string): vscode.Uri {
    return vscode.Uri.file(join(this.folder, name));
  }

  write(name: string, text: string): void {
    const path = this.uri(name).fsPath;
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }

  async open(name: string): Promise<vscode.TextEditor> {
    const document = await vscode.workspace.openTextDocument(this.uri(name));
    const cursor = document.positionAt(Math.max(0, this.files[name]?.indexOf(CURSOR) ?? 0));
    return vscode.window.showTextDocument(document, {
      selection: new vscode.Range(cursor, cursor),
    });
  }

  /** Opens a file and gives the two arguments of VS Code's `vscode.execute…Provider` commands. */
  async cursorIn(name: string): Promise<[vscode.Uri, vscode.Position]> {
    const { document, selection } = await this.open(name);
    return [document.uri, selection.active];
  }

  /** With unsaved changes. */
  async text(name: string): Promise<string> {
    return (await vscode.workspace.openTextDocument(this.uri(name))).getText();
  }

  /** Such as `lib.mako:2`. */
  place(uri: vscode.Uri, { line }: vscode.Position): string {
    return `${uri.path.slice(this.uri('').path.length + 1)}:${line + 1}`;
  }
}

export async function run<T = void>(command: string, ...args: unknown[]): Promise<T> {
  return vscode.commands.executeCommand<T>(command, ...args);
}

export async function replace(editor: vscode.TextEditor, old: string, text: string): Promise<void> {
  const { document } = editor;
  const start = document.getText().indexOf(old);
  assert.ok(start >= 0, `The document has no "${old}".`);
  const edit = new vscode.WorkspaceEdit();
  const range = new vscode.Range(
    document.positionAt(start),
    document.positionAt(start + old.length),
  );
  edit.replace(document.uri, range, text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** Waits until the errors of a file are on exactly these lines, counted from 1. */
export function expectErrorLines(uri: vscode.Uri, lines: number[]): Promise<void> {
  return eventually(() => {
    const errors = vscode.languages
      .getDiagnostics(uri)
      .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
    assert.deepEqual(
      errors.map(({ range }) => range.start.line + 1),
      lines,
    );
  });
}

export async function closeEditors(): Promise<void> {
  await vscode.workspace.saveAll();
  await run('workbench.action.closeAllEditors');
}
