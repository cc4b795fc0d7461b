import * as vscode from 'vscode';
import type { Location, Position, Range } from '../../../server/src/protocol/requests';

function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

/** Spells a URI from the server as VS Code does, so that the two compare as strings. */
export function normalizedUri(uri: string): string {
  return vscode.Uri.parse(uri).toString();
}

/** What a code lens runs: goes to one location, and lists several. */
export function showLocations(
  uri: string,
  position: Position,
  locations: Location[],
): Thenable<void> {
  return vscode.commands.executeCommand(
    'editor.action.goToLocations',
    vscode.Uri.parse(uri),
    toPosition(position),
    locations.map(({ uri, range }) => new vscode.Location(vscode.Uri.parse(uri), toRange(range))),
    'peek',
  );
}

interface OpenOptions {
  at?: Position;
  preserveFocus?: boolean;
  /** A column to keep clear, so that a preview in it stays in sight. */
  avoiding?: vscode.ViewColumn;
}

/** Shows a file where it is already visible, or else among the other text editors. */
export async function openFile(uri: vscode.Uri, options: OpenOptions = {}): Promise<void> {
  const { at, preserveFocus, avoiding } = options;
  const editors = vscode.window.visibleTextEditors.filter(
    ({ viewColumn }) => viewColumn !== undefined && viewColumn !== avoiding,
  );
  const editor = editors.find(({ document }) => document.uri.toString() === uri.toString());
  await vscode.window.showTextDocument(uri, {
    viewColumn: (editor ?? editors[0])?.viewColumn ?? columnOtherThan(avoiding),
    selection: at && toRange({ start: at, end: at }),
    preserveFocus,
  });
}

function columnOtherThan(column: vscode.ViewColumn | undefined): vscode.ViewColumn {
  return column === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
}
