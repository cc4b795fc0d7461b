import * as vscode from 'vscode';
import {
  type CompileParams,
  Method,
  type TemplateError,
} from '../../../server/src/protocol/requests';
import type { Server } from '../server/server';
import { Subscriber } from '../subscriber';
import type { PythonExtension } from './python-extension';

const SCHEME = 'mako-plim-compiled';
const PAUSE_MS = 100;

type Target = CompileParams['to'];

const TARGETS = {
  mako: { extension: '.mako', comment: '##' },
  python: { extension: '.py', comment: '#' },
};

/** Read-only documents that show what a template compiles to, and follow it as it is edited. */
export class CompiledViews extends Subscriber implements vscode.TextDocumentContentProvider {
  private readonly changed = this.own(new vscode.EventEmitter<vscode.Uri>());
  readonly onDidChange = this.changed.event;
  private readonly lastGood = new Map<string, string>();
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly server: Server,
    private readonly python: PythonExtension,
  ) {
    super();
    this.own(vscode.workspace.registerTextDocumentContentProvider(SCHEME, this));
    this.own(vscode.workspace.onDidChangeTextDocument(({ document }) => this.update(document.uri)));
    this.own(
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.lastGood.delete(uri.toString())),
    );
    this.own(server.onDidChange(() => this.update()));
  }

  async show(template: vscode.Uri, to: Target): Promise<void> {
    const path = template.path + TARGETS[to].extension;
    const view = vscode.Uri.from({ scheme: SCHEME, path, query: template.toString() });
    this.changed.fire(view);
    const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false };
    await vscode.window.showTextDocument(view, options);
  }

  async provideTextDocumentContent(
    view: vscode.Uri,
    token: vscode.CancellationToken,
  ): Promise<string> {
    const to = view.path.endsWith(TARGETS.python.extension) ? 'python' : 'mako';
    const interpreter = this.python.interpreterFor(vscode.Uri.parse(view.query));
    const params = { textDocument: { uri: view.query }, to, interpreter } as const;
    const result = await this.server.request(Method.compile, params, token);
    if ('error' in result)
      return asComment(result.error, to) + (this.lastGood.get(view.toString()) ?? '');
    this.lastGood.set(view.toString(), result.text);
    return result.text;
  }

  /** Updates the views of one template, or all of them. */
  private update(template?: vscode.Uri): void {
    for (const { uri } of vscode.workspace.textDocuments) {
      if (uri.scheme !== SCHEME || (template && uri.query !== template.toString())) continue;
      const key = uri.toString();
      clearTimeout(this.timers.get(key));
      const fire = (): void => {
        this.timers.delete(key);
        this.changed.fire(uri);
      };
      this.timers.set(key, setTimeout(fire, PAUSE_MS));
    }
  }
}

function asComment({ type, message, range }: TemplateError, to: Target): string {
  const place = range ? ` on line ${range.start.line + 1}` : '';
  const lines = `${type}${place}: ${message}`.split(/\r\n|[\r\n]/);
  return lines.map((line) => `${TARGETS[to].comment} ${line}\n`).join('');
}
