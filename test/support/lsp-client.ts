/** Drives the built language server over standard input and output, on files in a temporary folder. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { cachePath } from '../../scripts/paths';
import { LineIndex } from '../../server/src/util/line-index';
import { binPath } from './cli';
import { CURSOR, dedent, type Files } from './fixture';
import { temporaryFolder } from './temporary-folder';

export interface ClientOptions {
  capabilities?: ClientCapabilities;
  initializationOptions?: Record<string, unknown>;
  /** The answer to `workspace/configuration`. */
  settings?: unknown;
  /** An existing folder to use as the workspace. */
  root?: string;
  /** For Node, such as a cap on memory. */
  nodeFlags?: string[];
  /** Another copy of the command to run. */
  bin?: string;
  /** These replace the usual parameters of `initialize`. */
  initialize?: Record<string, unknown>;
}

export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** The notifications and requests that the server has sent. */
  readonly received: { method: string; params: unknown }[] = [];
  initializeResult!: InitializeResult;
  private readonly versions = new Map<string, number>();

  private constructor(
    readonly root: string,
    { settings, nodeFlags = [], bin = binPath }: ClientOptions,
  ) {
    const env = { ...process.env, MAKO_PLIM_CACHE: cachePath('user') };
    this.process = spawn(process.execPath, [...nodeFlags, bin, 'lsp', '--stdio'], { env });
    this.process.stderr.pipe(process.stderr);
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    const record = (method: string, params: unknown) => this.received.push({ method, params });
    this.connection.onNotification(record);
    this.connection.onUnhandledProgress((params) => record('$/progress', params));
    this.connection.onRequest((method, params) => {
      record(method, params);
      return method === 'workspace/configuration' ? [settings ?? null] : null;
    });
    this.connection.listen();
    // This fails the requests that a dead server would leave waiting.
    this.process.once('close', () => this.connection.dispose());
  }

  /** A server that has been told nothing yet. */
  static launch(options: ClientOptions = {}): LspClient {
    const client = new LspClient(options.root ?? temporaryFolder(), options);
    running.add(client);
    return client;
  }

  /** Call `stop` when done; `stopClients` in an `afterEach` does it for all. */
  static async start(files: Files, options: ClientOptions = {}): Promise<LspClient> {
    const client = LspClient.launch(options);
    for (const [name, text] of Object.entries(files)) client.write(name, text);
    const rootUri = client.uri('.');
    client.initializeResult = await client.request('initialize', {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: 'project' }],
      capabilities: options.capabilities ?? {},
      initializationOptions: options.initializationOptions,
      ...options.initialize,
    });
    await client.notify('initialized', {});
    return client;
  }

  /** Spelt as VS Code spells it. */
  uri(name: string): string {
    return URI.file(join(this.root, name)).toString();
  }

  write(name: string, text: string): void {
    fs.mkdirSync(dirname(join(this.root, name)), { recursive: true });
    fs.writeFileSync(join(this.root, name), dedent(text).replace(CURSOR, ''));
  }

  /** Opens the file, or replaces its buffer, and returns the document and the place of the `█`. */
  async open(
    name: string,
    marked?: string,
    languageId?: string,
  ): Promise<TextDocumentPositionParams> {
    const full =
      marked === undefined ? fs.readFileSync(join(this.root, name), 'utf8') : dedent(marked);
    const text = full.replace(CURSOR, '');
    const uri = this.uri(name);
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    if (version > 1) {
      await this.notify('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    } else {
      const textDocument = {
        uri,
        version,
        text,
        languageId: languageId ?? name.replace(/.*\./, ''),
      };
      await this.notify('textDocument/didOpen', { textDocument });
    }
    return {
      textDocument: { uri },
      position: new LineIndex(text).positionAt(full.indexOf(CURSOR)),
    };
  }

  async close(name: string): Promise<void> {
    this.versions.delete(this.uri(name));
    await this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  request<Result>(method: string, params: object = {}): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** The parameters of each message with this method, so far. */
  messages<Params>(method: string): Params[] {
    return this.received
      .filter((each) => each.method === method)
      .map(({ params }) => params as Params);
  }

  /** The last diagnostics that were pushed for a file. */
  pushed(name: string): Diagnostic[] | undefined {
    return this.messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics').findLast(
      ({ uri }) => uri === this.uri(name),
    )?.diagnostics;
  }

  async pull(name: string): Promise<Diagnostic[]> {
    const textDocument = { uri: this.uri(name) };
    return (
      await this.request<{ items: Diagnostic[] }>('textDocument/diagnostic', { textDocument })
    ).items;
  }

  /** The failures that the server caught and logged. */
  loggedErrors(): string[] {
    return this.messages<{ type: number; message: string }>('window/logMessage')
      .filter(({ type }) => type === 1)
      .map(({ message }) => message);
  }

  async stop(): Promise<void> {
    running.delete(this);
    this.connection.dispose();
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    this.process.stdin.end();
    await once(this.process, 'exit');
  }
}

const running = new Set<LspClient>();

export async function stopClients(): Promise<void> {
  await Promise.all([...running].map((client) => client.stop()));
}
