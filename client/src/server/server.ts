import * as vscode from 'vscode';
import type { FileChangeType, LanguageClient } from 'vscode-languageclient/node';
import { Method, type Requests, type TypesStatus } from '../../../server/src/protocol/requests';
import { Subscriber } from '../subscriber';

/** The language server. Its process starts, and the client library loads, on first use. */
export class Server extends Subscriber {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Fires when earlier answers may be outdated: the server has started, stopped or indexed again. */
  readonly onDidChange = this.changed.event;

  private readonly typesChanged = this.own(new vscode.EventEmitter<TypesStatus>());
  readonly onDidChangeTypes = this.typesChanged.event;

  private log?: vscode.LogOutputChannel;
  private client?: Promise<LanguageClient>;

  constructor(private readonly launcher: string) {
    super();
    // Trust is given to the server once, when it starts.
    this.own(
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.isStarted) this.restart();
      }),
    );
  }

  get isStarted(): boolean {
    return this.client !== undefined;
  }

  start(): void {
    void this.started();
  }

  restart(): void {
    this.client = this.stop().then(() => this.launch());
  }

  async stop(): Promise<void> {
    try {
      await (await this.client)?.dispose();
    } catch {
      // The server never started, or was too busy to answer and has been killed.
    }
  }

  async request<M extends keyof Requests>(
    method: M,
    params: Requests[M]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M]['result']> {
    const client = await this.started();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  /** Tells of a change on disk at once. The library's own report waits for more, and can be late. */
  async fileChanged(uri: vscode.Uri, type: FileChangeType): Promise<void> {
    const client = await this.started();
    const changes = [{ uri: uri.toString(), type }];
    await client.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  private started(): Promise<LanguageClient> {
    return (this.client ??= this.launch());
  }

  private async launch(): Promise<LanguageClient> {
    const { createLanguageClient, State } = await import('./language-client');
    this.log ??= this.own(vscode.window.createOutputChannel('Mako and Plim', { log: true }));
    const client = createLanguageClient(this.launcher, this.log);
    client.onNotification(Method.templatesChanged, () => this.changed.fire());
    client.onNotification(Method.typesStatus, (status: TypesStatus) =>
      this.typesChanged.fire(status),
    );
    client.onDidChangeState(({ newState }) => {
      this.typesChanged.fire({ state: 'off' });
      if (newState === State.Running) this.changed.fire();
    });
    // The library shows a failure and tries again. Until then, each request is refused.
    await client.start().catch(() => this.changed.fire());
    return client;
  }
}
