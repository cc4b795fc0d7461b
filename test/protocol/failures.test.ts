import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { ErrorCodes, ResponseError, type Location } from 'vscode-languageserver/node';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';
import { isRunning } from '../support/processes';
import { temporaryFolder } from '../support/temporary-folder';

const PAGE = '<%def name="card()"/>\n${ca█rd()} ${1 +}';

/** Diagnostics are pushed and questions are answered. */
async function assertServes(client: LspClient, name = 'page.mako'): Promise<void> {
  const found = await client.request<Location[]>(
    'textDocument/definition',
    await client.open(name, PAGE),
  );
  assert.deepEqual(
    found.map(({ range }) => range.start),
    [{ line: 0, character: 12 }],
  );
  await eventually(() =>
    assert.deepEqual(
      client.pushed(name)?.map(({ code }) => code),
      ['python-syntax'],
    ),
  );
}

/** Runs code inside the server, before its own. */
function preloading(code: string): string[] {
  return ['--require', join(temporaryFolder({ 'preload.js': code }), 'preload.js')];
}

describe('a server whose client', () => {
  afterEach(stopClients);

  const starts = {
    'has a null root and no folders': { rootUri: null, workspaceFolders: null },
    'has an empty list of folders': { rootUri: null, workspaceFolders: [] },
    'has a root that is not on disk': { rootUri: 'memory:/project', workspaceFolders: undefined },
    'has a root that is gone': { rootUri: 'file:///no/such/folder', workspaceFolders: undefined },
    'sends null for what it lacks': {
      processId: null,
      initializationOptions: null,
      capabilities: {
        window: null,
        workspace: null,
        textDocument: { diagnostic: null, publishDiagnostics: { tagSupport: null } },
      },
    },
  };
  for (const [what, initialize] of Object.entries(starts)) {
    it(`${what} serves it`, async () => {
      const client = await LspClient.start({}, { initialize });
      await assertServes(client);
      assert.deepEqual(client.loggedErrors(), []);
    });
  }

  it('asks before "initialize" refuses, and before "initialized" answers', async () => {
    const client = LspClient.launch();
    await assert.rejects(client.request('workspace/symbol', { query: '' }), {
      code: ErrorCodes.ServerNotInitialized,
    });
    await client.request('initialize', { rootUri: client.uri(''), capabilities: {} });
    await assertServes(client);
  });

  it('initializes twice refuses the second time, and keeps its buffers', async () => {
    const client = await LspClient.start({});
    await assertServes(client);
    await assert.rejects(client.request('initialize', { rootUri: null, capabilities: {} }), {
      code: ErrorCodes.InvalidRequest,
    });
    await assertServes(client);
  });

  it('asks for an unknown method says so', async () => {
    const client = await LspClient.start({});
    await assert.rejects(client.request('makoPlim/nothing'), { code: ErrorCodes.MethodNotFound });
  });

  it('sends malformed messages goes on', async () => {
    const client = await LspClient.start({});
    const { textDocument } = await client.open('other.mako', PAGE);
    const methods = [
      ...[
        'definition',
        'completion',
        'hover',
        'rename',
        'codeAction',
        'diagnostic',
        'inlayHint',
      ].map((name) => `textDocument/${name}`),
      ...['workspace/symbol', 'workspace/willRenameFiles', 'completionItem/resolve'],
      ...['render', 'compile', 'previewData', 'info', 'closeTag'].map((name) => `makoPlim/${name}`),
    ];
    const notifications = [
      ...['didOpen', 'didChange', 'didSave'].map((name) => `textDocument/${name}`),
      ...['didChangeWatchedFiles', 'didChangeConfiguration'].map((name) => `workspace/${name}`),
    ];
    const malformed = [
      {},
      { textDocument: { uri: 7 } },
      {
        textDocument: { uri: 'file:///%E0%A4%A\0' },
        changes: [{ uri: '::' }],
        settings: { makoPlim: 7 },
      },
      { textDocument, position: { line: -1, character: 1e12 }, range: {}, contentChanges: [{}] },
      { textDocument, position: { line: 'one', character: null } },
    ];
    for (const params of malformed) {
      for (const method of notifications) await client.notify(method, params);
      // An error is an answer too.
      for (const method of methods)
        await client
          .request(method, params)
          .catch((error: unknown) => assert.ok(error instanceof ResponseError));
    }
    for (const body of ['{"jsonrpc": ', 'null', '[]', '{"id": 1}'])
      client.process.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    await assertServes(client);
  });
});

describe('an exception outside any request', () => {
  afterEach(stopClients);

  it('is logged, and the server goes on', async () => {
    const code = `const timer = setInterval(() => {
      if (process.listenerCount('uncaughtException') === 0) return;
      clearInterval(timer);
      Promise.reject(new Error('Out of the blue'));
    }, 10);`;
    const client = await LspClient.start({}, { nodeFlags: preloading(code) });
    await eventually(() => assert.match(client.loggedErrors().join(), /Out of the blue/));
    await assertServes(client);
  });
});

describe("the built-in engine's process", () => {
  afterEach(stopClients);

  /** Logs the id of each child. */
  const SPY = `require('node:diagnostics_channel').subscribe('child_process', ({ process: child }) =>
    child.once('spawn', () => console.info('child ' + child.pid)));`;

  async function rendering() {
    const options = { initializationOptions: { trusted: true }, nodeFlags: preloading(SPY) };
    const client = await LspClient.start({ 'page.mako': '${6 * 7}' }, options);
    const render = () =>
      client.request('makoPlim/render', { textDocument: { uri: client.uri('page.mako') } });
    assert.deepEqual(await render(), { output: '42' });
    const log = client.messages<{ message: string }>('window/logMessage');
    const children = log
      .flatMap(({ message }) => /^child (\d+)/.exec(message)?.[1] ?? [])
      .map(Number);
    return { client, render, pid: children.findLast(isRunning)! };
  }

  it('comes back when it is killed', async () => {
    const { render, pid } = await rendering();
    process.kill(pid, 'SIGKILL');
    await eventually(() => assert.throws(() => process.kill(pid, 0)));
    assert.deepEqual(await render(), { output: '42' });
  });

  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    it(`does not outlive a server that gets ${signal}`, async () => {
      const { client, pid } = await rendering();
      assert.ok(isRunning(pid));
      client.process.kill(signal);
      await once(client.process, 'exit');
      await eventually(() => assert.ok(!isRunning(pid)));
    });
  }
});
