import * as vscode from 'vscode';
import { Method } from '../../../server/src/protocol/requests';
import { isTemplate, languageIdOf } from '../languages';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';
import { Subscriber } from '../subscriber';

/** The workspace's memory of the language that the user picked for a file, by URI. */
const CHOICES = 'chosenLanguages';

/** Gives a discovered template its language, unless the user has chosen another for it. */
export class LanguageSwitch extends Subscriber {
  private readonly seen = new WeakSet(vscode.workspace.textDocuments);
  private readonly switchedTo = new WeakMap<vscode.TextDocument, string>();

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {
    super();
    this.own(server.onDidChange(() => this.switchAll()));
    this.own(vscode.workspace.onDidOpenTextDocument((document) => this.onOpen(document)));
    // The server sees only the saved text of a file in another language, such as a new `.mak`.
    this.own(vscode.workspace.onDidSaveTextDocument((document) => this.trySwitch(document)));
    this.own(
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(`${SECTION}.detectTemplates`)) this.switchAll();
      }),
    );
  }

  /** VS Code reports a change of language by opening the same document again. */
  private onOpen(document: vscode.TextDocument): void {
    if (!this.seen.has(document)) {
      this.seen.add(document);
      this.trySwitch(document);
    } else if (this.switchedTo.get(document) === document.languageId) {
      this.switchedTo.delete(document);
    } else if (document.uri.scheme === 'file' && !isAssociated(document)) {
      const choices = { ...this.choices(), [document.uri.toString()]: document.languageId };
      void this.memory.update(CHOICES, choices);
    }
  }

  private switchAll(): void {
    for (const document of vscode.workspace.textDocuments) this.trySwitch(document);
  }

  /** A switch fails while the server is down, and is tried again when the server is back. */
  private trySwitch(document: vscode.TextDocument): void {
    if (this.server.isStarted && isUnsettled(document))
      this.switch(document).catch(() => undefined);
  }

  private async switch(document: vscode.TextDocument): Promise<void> {
    const uri = document.uri.toString();
    const info = await this.server.request(Method.info, { textDocument: { uri } });
    const wanted = info && languageIdOf(info);
    if (!wanted || wanted === document.languageId || !isUnsettled(document)) return;
    if ((this.choices()[uri] ?? wanted) !== wanted) return;
    this.switchedTo.set(document, wanted);
    await vscode.languages.setTextDocumentLanguage(document, wanted);
  }

  private choices(): Record<string, string> {
    return this.memory.get(CHOICES, {});
  }
}

function isUnsettled(document: vscode.TextDocument): boolean {
  return (
    document.uri.scheme === 'file' &&
    !document.isClosed &&
    // Plain `mako` may still become `mako-<host>`.
    (!isTemplate(document) || document.languageId === 'mako') &&
    !isAssociated(document) &&
    vscode.workspace.getConfiguration(SECTION).get('detectTemplates', true)
  );
}

/** Whether the user's `files.associations` names this document. A glob without a slash matches the file name. */
function isAssociated(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace
    .getConfiguration('files', document)
    .inspect<object>('associations');
  return Object.entries({ ...setting?.globalValue, ...setting?.workspaceValue }).some(([glob]) => {
    const pattern = glob.includes('/') ? glob : `**/${glob}`;
    return vscode.languages.match({ pattern }, document) > 0;
  });
}
