import assert from 'node:assert/strict';
import {
  CancellationTokenSource,
  LSPErrorCodes,
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type ClientCapabilities,
  type CodeLens,
  type DocumentSymbol,
  type FoldingRange,
  type Location,
  type SemanticTokens,
  type SemanticTokensOptions,
  type SymbolInformation,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { applyEdits } from '../support/edits';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';

const BASE =
  '😀<%block name="title"/>\r\n<%def name="card(text)">\r\n\t<%def name="inner()"/>\r\n</%def>';
const PAGE = '-inherit base.mako\n-block title\n  = self.card(user)';
const SITE = { 'base.mako': BASE, 'page.plim': PAGE };
const ON_TITLE = BASE.replace('title', 'ti█tle');

const start = (capabilities: ClientCapabilities = {}, commands: string[] = []) =>
  LspClient.start(SITE, { capabilities, initializationOptions: { commands } });

function placeOf({ uri, range }: Location): string {
  return `${uri.replace(/.*\//, '')}:${range.start.line}:${range.start.character}`;
}

describe('navigation over LSP', () => {
  afterEach(stopClients);

  it('finds references in files that are not open, from the first request on', async () => {
    const client = await start();
    const params = {
      ...(await client.open('base.mako', ON_TITLE)),
      context: { includeDeclaration: true },
    };
    const found = await client.request<Location[]>('textDocument/references', params);
    assert.deepEqual(found.map(placeOf), ['base.mako:0:16', 'page.plim:1:7']);
  });

  it('gives up a search that is cancelled', async () => {
    const pages = Array.from({ length: 300 }, (_, n) => [`p${n}.plim`, PAGE]);
    const client = await LspClient.start({ ...SITE, ...Object.fromEntries(pages) });
    const params = await client.open('base.mako', ON_TITLE);
    const source = new CancellationTokenSource();
    const search = client.connection.sendRequest('textDocument/references', params, source.token);
    source.cancel();
    await assert.rejects(search, { code: LSPErrorCodes.RequestCancelled });
  });

  it('renames with plain changes, and offers no prepare, to a plain client', async () => {
    const client = await start();
    assert.equal(client.initializeResult.capabilities.renameProvider, true);
    const params = { ...(await client.open('base.mako', ON_TITLE)), newName: 'head' };
    const { changes } = await client.request<WorkspaceEdit>('textDocument/rename', params);
    assert.deepEqual(
      Object.values(changes!).map((edits, index) => applyEdits([BASE, PAGE][index]!, edits)),
      [BASE, PAGE].map((text) => text.replace('title', 'head')),
    );
  });

  it('renames with versions, after a prepare, for a client that has them', async () => {
    const client = await start({
      workspace: { workspaceEdit: { documentChanges: true } },
      textDocument: { rename: { prepareSupport: true } },
    });
    assert.deepEqual(client.initializeResult.capabilities.renameProvider, {
      prepareProvider: true,
    });
    const at = await client.open('base.mako', ON_TITLE);
    const prepared = await client.request<{ placeholder: string }>(
      'textDocument/prepareRename',
      at,
    );
    assert.equal(prepared.placeholder, 'title');
    const edit = await client.request<WorkspaceEdit>('textDocument/rename', {
      ...at,
      newName: 'head',
    });
    const versions = (edit.documentChanges as TextDocumentEdit[]).map(
      ({ textDocument }) => textDocument.version,
    );
    assert.deepEqual(versions, [1, null]);
  });

  it('says why a rename is refused, and logs no failure', async () => {
    const client = await start();
    const params = { ...(await client.open('base.mako', ON_TITLE)), newName: 'card' };
    await assert.rejects(client.request('textDocument/rename', params), {
      code: LSPErrorCodes.RequestFailed,
      message: '"card" would collide with the "card" at base.mako:2.',
    });
    assert.deepEqual(client.loggedErrors(), []);
  });

  it('rewrites references before a file moves', async () => {
    const client = await start();
    const files = [{ oldUri: client.uri('base.mako'), newUri: client.uri('site/layout.mako') }];
    const { changes } = await client.request<WorkspaceEdit>('workspace/willRenameFiles', { files });
    assert.equal(
      applyEdits(PAGE, Object.values(changes!).flat()),
      PAGE.replace('base', 'site/layout'),
    );
  });

  it('gives a lens a command only if the client has it', async () => {
    const lensOf = async (client: LspClient) =>
      (
        await client.request<CodeLens[]>('textDocument/codeLens', await client.open('page.plim'))
      )[0]!;
    const title = 'overrides base.mako';
    assert.deepEqual((await lensOf(await start())).command, { title, command: '' });
    const client = await start({}, ['makoPlim.showLocations']);
    const { command, arguments: [uri, position, locations] = [] } = (await lensOf(client)).command!;
    assert.deepEqual(
      [command, uri, position, (locations as Location[]).map(placeOf)],
      [
        'makoPlim.showLocations',
        client.uri('page.plim'),
        { line: 1, character: 7 },
        ['base.mako:0:16'],
      ],
    );
  });

  it('asks for lenses again when another file changes', async () => {
    const client = await start({ workspace: { codeLens: { refreshSupport: true } } });
    const refreshes = () => client.messages('workspace/codeLens/refresh').length;
    await client.request('textDocument/codeLens', await client.open('base.mako'));
    await client.open('page.plim');
    await eventually(() => assert.ok(refreshes() > 0));
    const before = refreshes();
    await client.open('page.plim', '-inherit base.mako');
    await eventually(() => assert.ok(refreshes() > before));
    assert.deepEqual(client.messages('workspace/inlayHint/refresh'), []);
  });

  it('takes its own items back in the call hierarchy', async () => {
    const client = await start();
    const at = await client.open('base.mako', BASE.replace('card', 'ca█rd'));
    const [item] = await client.request<CallHierarchyItem[]>(
      'textDocument/prepareCallHierarchy',
      at,
    );
    const calls = await client.request<CallHierarchyIncomingCall[]>('callHierarchy/incomingCalls', {
      item,
    });
    assert.deepEqual(
      calls.map(({ from }) => from.name),
      ['title'],
    );
  });

  it('nests the outline only for a client that can show it so', async () => {
    const outlineOf = async <Result>(client: LspClient) =>
      client.request<Result[]>('textDocument/documentSymbol', await client.open('base.mako'));
    const flat = await outlineOf<SymbolInformation>(await start());
    assert.deepEqual(
      flat.map(({ name, containerName }) => [name, containerName]),
      [
        ['title', undefined],
        ['card', undefined],
        ['inner', 'card'],
      ],
    );
    const documentSymbol = { hierarchicalDocumentSymbolSupport: true };
    const nested = await outlineOf<DocumentSymbol>(
      await start({ textDocument: { documentSymbol } }),
    );
    assert.equal(nested[1]?.children?.[0]?.name, 'inner');
  });

  it("keeps to the client's limit and kinds of folds", async () => {
    const foldingRange = {
      rangeLimit: 2,
      lineFoldingOnly: true,
      foldingRangeKind: { valueSet: ['region'] },
    };
    const client = await start({ textDocument: { foldingRange } });
    const params = await client.open('a.plim', '/ one\n/ two\nul\n  li\n    b');
    assert.deepEqual(await client.request<FoldingRange[]>('textDocument/foldingRange', params), [
      { startLine: 0, endLine: 1 },
      { startLine: 2, endLine: 4 },
    ]);
  });

  it('sends only the types of token that the client lists', async () => {
    const semanticTokens = {
      requests: {},
      formats: [],
      tokenTypes: ['variable', 'function'],
      tokenModifiers: [],
    };
    const client = await start({ textDocument: { semanticTokens } });
    const { legend } = client.initializeResult.capabilities
      .semanticTokensProvider as SemanticTokensOptions;
    assert.deepEqual(legend, { tokenTypes: ['function', 'variable'], tokenModifiers: ['context'] });
    const params = await client.open('page.plim');
    const { data } = await client.request<SemanticTokens>(
      'textDocument/semanticTokens/full',
      params,
    );
    const [title, card, user] = [
      [1, 7, 5, 0, 0],
      [1, 9, 4, 0, 0],
      [0, 5, 4, 1, 1],
    ];
    assert.deepEqual(data, [title, card, user].flat());
  });
});
