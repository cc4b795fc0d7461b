import * as vscode from 'vscode';
import { Method } from '../../../server/src/lsp/protocol';
import { isTemplate, languageIdOf } from '../languages';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';
import { Subscriber } from '../subscriber';
import { normalizedUri } from './locations';

/** The workspace's memory of the language that the user picked for a file, by URI. */
const CHOICES = 'chosenLanguages';

/** Gives a discovered template its language, unless the user has chosen another for it. */
export class LanguageSwitch extends Subscriber {
  /** Language ids by URI. */
  private discovered = new Map<string, string>();
  private readonly seen = new WeakSet(vscode.workspace.textDocuments);
  private readonly switchedTo = new WeakMap<vscode.TextDocument, string>();
  private requests = Promise.resolve();
  private isRequestWaiting = false;

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {
    super();
    this.own(server.onDidChange(() => this.discover()));
    this.own(vscode.workspace.onDidOpenTextDocument((document) => this.onOpen(document)));
    this.own(
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(`${SECTION}.detectTemplates`)) this.switchAll();
      }),
    );
  }

  /** The list can be long, so changes that come while it is being fetched share one more request. */
  private discover(): void {
    if (this.isRequestWaiting) return;
    this.isRequestWaiting = true;
    this.requests = this.requests.then(async () => {
      this.isRequestWaiting = false;
      const templates = await this.server.request(Method.templates, {}).catch(() => []);
      this.discovered = new Map(
        templates.map((file) => [normalizedUri(file.uri), languageIdOf(file)]),
      );
      this.switchAll();
    });
  }

  /** VS Code reports a change of language by opening the same document again. */
  private onOpen(document: vscode.TextDocument): void {
    if (!this.seen.has(document)) {
      this.seen.add(document);
      this.switchLanguage(document);
    } else if (this.switchedTo.get(document) === document.languageId) {
      this.switchedTo.delete(document);
    } else if (document.uri.scheme === 'file' && !isAssociated(document)) {
      const choices = { ...this.choices(), [document.uri.toString()]: document.languageId };
      void this.memory.update(CHOICES, choices);
    }
  }

  private switchAll(): void {
    for (const document of vscode.workspace.textDocuments) this.switchLanguage(document);
  }

  private switchLanguage(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    const wanted = this.discovered.get(uri);
    if (!wanted || wanted === document.languageId) return;
    // Plain `mako` may still become `mako-<host>`; any other template language is settled.
    if (isTemplate(document) && document.languageId !== 'mako') return;
    if ((this.choices()[uri] ?? wanted) !== wanted || isAssociated(document)) return;
    if (!vscode.workspace.getConfiguration(SECTION).get('detectTemplates', true)) return;
    this.switchedTo.set(document, wanted);
    // This fails only for a document that has been closed meanwhile.
    vscode.languages.setTextDocumentLanguage(document, wanted).then(undefined, () => undefined);
  }

  private choices(): Record<string, string> {
    return this.memory.get(CHOICES, {});
  }
}

/** Whether the user's `files.associations` gave it its language. A glob with no slash is for a name. */
function isAssociated(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace
    .getConfiguration('files', document)
    .inspect<object>('associations');
  return Object.entries({ ...setting?.globalValue, ...setting?.workspaceValue }).some(([glob]) => {
    const pattern = glob.includes('/') ? glob : `**/${glob}`;
    return vscode.languages.match({ pattern }, document) > 0;
  });
}
