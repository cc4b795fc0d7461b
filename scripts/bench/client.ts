import { execFileSync, spawn, type ChildProcessByStdio } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type MessageConnection,
} from 'vscode-languageserver/node';
import type { Program } from './programs';

const TIME_LIMIT_MS = 300_000;

const CAPABILITIES: ClientCapabilities = {
  workspace: { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ['markdown'],
        resolveSupport: { properties: ['documentation'] },
      },
      completionList: { itemDefaults: ['editRange'] },
    },
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { versionSupport: true },
  },
};

/** Left on, the HTML server would run TypeScript over every `<script>`, and delay its answers. */
const HTML_SETTINGS = { validate: { scripts: false, styles: false } };

/** A minimal LSP client, which drives our server and the HTML server in the same way. */
export class Client {
  private readonly process: ChildProcessByStdio<Writable, Readable, null>;
  private readonly connection: MessageConnection;
  private readonly notifications = new EventEmitter();

  private constructor({ args, env }: Program) {
    this.process = spawn(process.execPath, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onNotification((method, params) => {
      this.notifications.emit(method, params);
    });
    this.connection.onRequest((method, params) => {
      if (method !== 'workspace/configuration') return null;
      const { items } = params as { items: { section?: string }[] };
      return items.map(({ section }) => (section === 'html' ? HTML_SETTINGS : {}));
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  static async start(program: Program, folder: string): Promise<Client> {
    const client = new Client(program);
    const uri = pathToFileURL(folder).href;
    await client.request('initialize', {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: 'project' }],
      capabilities: CAPABILITIES,
      initializationOptions: { trusted: true },
    });
    client.notify('initialized', {});
    return client;
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  /** The next notification with this method that passes the test. */
  async next<Params>(method: string, accepts?: (params: Params) => boolean): Promise<Params> {
    const signal = AbortSignal.timeout(TIME_LIMIT_MS);
    const events = on(this.notifications, method, { signal }) as AsyncIterable<[Params]>;
    for await (const [params] of events) if (accepts?.(params) ?? true) return params;
    throw new Error(`The server sent no ${method}.`);
  }

  /** Needs `ps`, so it does not work on Windows. */
  residentMegabytes(): number {
    return (
      Number(
        execFileSync('ps', ['-o', 'rss=', '-p', String(this.process.pid)], { encoding: 'utf8' }),
      ) / 1024
    );
  }

  async stop(): Promise<void> {
    const exited = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    await exited;
  }
}
