import * as vscode from 'vscode';
import { Method, type PageSource, type RenderResult } from '../../../server/src/protocol/requests';
import { normalizedUri } from '../editor/locations';
import type { PythonExtension } from '../editor/python-extension';
import type { Server } from '../server/server';
import { SECTION } from '../server/settings';
import { Subscriber } from '../subscriber';
import { messageOf } from '../wording';
import { AssetFiles } from './assets/asset-files';
import { linkPage } from './assets/link-page';
import { isInside } from './assets/site';
import { Dependencies, type DependencyChange } from './dependencies';
import type { PaneOptions, PaneContent } from './messages';
import type { PermissionStore } from './permissions';
import { toPaneError } from './pane-error';
import { assetRootsOf } from './asset-roots';

export interface RenderServices {
  server: Server;
  python: PythonExtension;
  permissions: PermissionStore;
}

export interface Rendered {
  rendering: PaneContent;
  sources: PageSource[];
}

/** Turns a template into what the pane shows, and tells when that is out of date. */
export class PaneRenderer extends Subscriber {
  private readonly outdated = this.own(new vscode.EventEmitter<void>());
  readonly onOutdated = this.outdated.event;
  private readonly dependencies = this.own(new Dependencies());
  private readonly files = new AssetFiles(unsavedText);
  private assetPaths: string[] = [];
  private revision = 0;

  constructor(private readonly services: RenderServices) {
    super();
    this.own(this.dependencies.onDidChange((change) => void this.onDependencyChange(change)));
    this.own(services.server.onDidChange(() => this.outdated.fire()));
    this.own(services.python.onDidChangeInterpreter(() => this.outdated.fire()));
    this.own(
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(SECTION)) this.outdated.fire();
      }),
    );
  }

  /** Until a template has been rendered, all that it is known to depend on is itself. */
  begin(template: vscode.Uri): void {
    this.assetPaths = [];
    this.files.forget(() => true);
    this.dependencies.set([template]);
  }

  /** Gives nothing once `token` is cancelled. */
  async render(
    options: PaneOptions,
    token: vscode.CancellationToken,
  ): Promise<Rendered | undefined> {
    const template = vscode.Uri.parse(options.template);
    const result = await this.request(options, token);
    const { preview } = result;
    const page = preview?.page;
    const withScripts = this.services.permissions.current.scripts;
    const linking =
      preview && page?.html !== undefined
        ? await linkPage(page.html, assetRootsOf(template, preview), this.files, withScripts)
        : undefined;
    if (token.isCancellationRequested) return undefined;

    if (preview?.engine === 'project') this.services.python.wake();
    if (preview) this.watch(template, preview.dependencies, linking?.paths ?? this.assetPaths);
    const rendering: PaneContent = {
      failures: page?.failures.map(toPaneError) ?? [],
      printed: preview?.printed ?? '',
      choices: preview && { scenarios: preview.scenarios, defs: preview.defs },
    };
    if ('error' in result) rendering.error = toPaneError(result.error);
    else {
      const marks = page?.marks ?? [];
      rendering.output = {
        revision: ++this.revision,
        text: result.output,
        marks,
        page: linking?.page,
      };
    }
    return { rendering, sources: withNormalizedUris(page?.sources ?? []) };
  }

  private async request(
    options: PaneOptions,
    token: vscode.CancellationToken,
  ): Promise<RenderResult> {
    const { server, python } = this.services;
    const params = {
      textDocument: { uri: options.template },
      preview: true,
      placeholders: options.placeholders,
      scenario: options.scenario ?? undefined,
      def: options.def ?? undefined,
      interpreter: python.interpreterFor(vscode.Uri.parse(options.template)),
    };
    try {
      return await server.request(Method.render, params, token);
    } catch (error) {
      const message = `The language server did not answer: ${messageOf(error)}`;
      return { error: { type: 'ServerError', message } };
    }
  }

  private watch(template: vscode.Uri, uris: string[], assetPaths: string[]): void {
    this.assetPaths = assetPaths;
    // A file that is no longer watched could change unseen.
    const watched = new Set(assetPaths);
    this.files.forget((path) => !watched.has(path));
    this.dependencies.set([
      template,
      ...uris.map((uri) => vscode.Uri.parse(uri)),
      ...assetPaths.map((path) => vscode.Uri.file(path)),
    ]);
  }

  private async onDependencyChange({ uri, onDisk }: DependencyChange): Promise<void> {
    this.files.forget((path) => isInside(uri.fsPath, path));
    // If the server is not there to be told, the next render says so.
    if (onDisk) await this.services.server.fileChanged(uri, onDisk).catch(() => undefined);
    this.outdated.fire();
  }
}

function unsavedText(path: string): string | undefined {
  const uri = vscode.Uri.file(path).toString();
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
  return document?.isDirty ? document.getText() : undefined;
}

function withNormalizedUris(sources: PageSource[]): PageSource[] {
  const uris = new Set(sources.map(({ uri }) => uri));
  const spellings = new Map([...uris].map((uri) => [uri, normalizedUri(uri)]));
  return sources.map((source) => ({ ...source, uri: spellings.get(source.uri) ?? source.uri }));
}
