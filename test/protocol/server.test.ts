import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location, LocationLink } from 'vscode-languageserver';
import type { InfoResult, TemplateFile } from '../../server/src/protocol/requests';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';
import { temporaryFolder } from '../support/temporary-folder';

const LIBRARY = { 'lib.mako': '\n\n<%def name="card()"/>' };
const CALL = '<%namespace name="ui" file="lib.mako"/>${ui.ca█rd()}';
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

async function definitions(client: LspClient, name: string, text: string): Promise<string[]> {
  const found = await client.request<Location[]>(
    'textDocument/definition',
    await client.open(name, text),
  );
  return found.map(
    ({ uri, range }) => `${decodeURIComponent(uri).replace(/.*\//, '')}:${range.start.line}`,
  );
}

describe('the language server', () => {
  afterEach(stopClients);

  it('answers with links only to a client that takes them', async () => {
    const capabilities = { textDocument: { definition: { linkSupport: true } } };
    const linking = await LspClient.start(LIBRARY, { capabilities });
    const [link] = await linking.request<LocationLink[]>(
      'textDocument/definition',
      await linking.open('a.mako', CALL),
    );
    assert.deepEqual(link?.originSelectionRange?.start, { line: 0, character: 44 });
    assert.deepEqual(await definitions(await LspClient.start(LIBRARY), 'a.mako', CALL), [
      'lib.mako:1',
    ]);
  });

  it('prefers an unsaved buffer to its file, until it is closed', async () => {
    const client = await LspClient.start(LIBRARY);
    await client.open('lib.mako', '<%def name="card()"/>');
    assert.deepEqual(await definitions(client, 'a.mako', CALL), ['lib.mako:0']);
    await client.close('lib.mako');
    assert.deepEqual(await definitions(client, 'a.mako', CALL), ['lib.mako:1']);
  });

  it('serves a buffer that is no file yet', async () => {
    const client = await LspClient.start(LIBRARY);
    const textDocument = {
      uri: 'untitled:Untitled-1',
      languageId: 'mako',
      version: 1,
      text: CALL.replace('█', ''),
    };
    await client.notify('textDocument/didOpen', { textDocument });
    const position = { line: 0, character: 45 };
    const [found] = await client.request<Location[]>('textDocument/definition', {
      textDocument,
      position,
    });
    assert.match(found!.uri, /lib\.mako$/);
  });

  it('waits for the index when the answer lies in children', async () => {
    const pages = Object.fromEntries(
      Array.from({ length: 300 }, (_, n) => [
        `p${n}.mako`,
        '<%inherit file="é b.mako"/><%def name="menu()"/>',
      ]),
    );
    const client = await LspClient.start({ ...pages, 'é b.mako': '' });
    assert.equal((await definitions(client, 'é b.mako', '${next.me█nu()}')).length, 300);
  });

  it('follows the changes on disk that the client reports', async () => {
    const client = await LspClient.start({}, { capabilities: WATCHING });
    assert.deepEqual(await definitions(client, 'a.mako', CALL), []);
    assert.match(
      JSON.stringify(client.messages('client/registerCapability')),
      /didChangeWatchedFiles/,
    );
    client.write('lib.mako', LIBRARY['lib.mako']);
    await client.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uri('lib.mako'), type: 1 }],
    });
    assert.deepEqual(await definitions(client, 'a.mako', CALL), ['lib.mako:1']);
  });

  it('watches the disk itself for a client that cannot', async () => {
    const client = await LspClient.start(LIBRARY);
    assert.deepEqual(await definitions(client, 'a.mako', CALL), ['lib.mako:1']);
    await eventually(() => assert(client.messages('makoPlim/templatesChanged').length > 0));
    fs.rmSync(join(client.root, 'lib.mako'));
    await eventually(async () => assert.deepEqual(await definitions(client, 'a.mako', CALL), []));
  });

  it('sees a change deep in a folder, and lets that folder be moved', async () => {
    const client = await LspClient.start({ 'parts/ui/lib.mako': '' });
    const call = CALL.replace('lib.mako', 'parts/ui/lib.mako');
    const leadsTo = (places: string[]) =>
      eventually(async () => assert.deepEqual(await definitions(client, 'a.mako', call), places));
    await leadsTo([]);
    await eventually(() => assert(client.messages('makoPlim/templatesChanged').length > 0));
    fs.writeFileSync(join(client.root, 'parts/ui/lib.mako'), LIBRARY['lib.mako']);
    await leadsTo(['lib.mako:2']);
    fs.renameSync(join(client.root, 'parts'), join(client.root, 'old'));
    await leadsTo([]);
  });

  it("takes the editor's settings, and says where each came from", async () => {
    const options = {
      capabilities: { workspace: { configuration: true } },
      settings: { defaultFilters: ['h'] },
    };
    const client = await LspClient.start(
      { 'a.mako': '', 'mako-plim.json': '{"strictUndefined": true}' },
      options,
    );
    await eventually(async () => {
      const info = await client.request<InfoResult>('makoPlim/info', {
        textDocument: { uri: client.uri('a.mako') },
      });
      const origins = Object.fromEntries(info!.settings.map(({ key, origin }) => [key, origin]));
      assert.equal(origins.defaultFilters, 'editor settings');
      assert.equal(origins.strictUndefined, 'mako-plim.json');
    });
  });

  it('indexes a folder that is added, and shows progress', async () => {
    const capabilities = {
      workspace: { workspaceFolders: true },
      window: { workDoneProgress: true },
    };
    const client = await LspClient.start(LIBRARY, { capabilities });
    const added = [{ uri: pathToFileURL(temporaryFolder({ 'b.plim': 'p' })).href, name: 'other' }];
    await client.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    const templates = await client.request<TemplateFile[]>('makoPlim/templates');
    assert.deepEqual(templates.map(({ language }) => language).sort(), ['mako', 'plim']);
    await eventually(() => {
      const kinds = client
        .messages<{ value: { kind: string } }>('$/progress')
        .map(({ value }) => value.kind);
      assert.deepEqual([kinds[0], kinds.at(-1)], ['begin', 'end']);
    });
  });

  it('logs a request that fails, and goes on', async () => {
    const client = await LspClient.start(LIBRARY);
    const { textDocument } = await client.open('a.mako', CALL);
    assert.equal(await client.request('textDocument/definition', { textDocument }), null);
    assert.equal(client.loggedErrors().length, 1);
    assert.deepEqual(await definitions(client, 'a.mako', CALL), ['lib.mako:1']);
  });

  it('exits with 0 after shutdown', async () => {
    const client = await LspClient.start({});
    await client.connection.sendRequest('shutdown');
    const exited = once(client.process, 'exit');
    await client.connection.sendNotification('exit');
    assert.deepEqual(await exited, [0, null]);
  });
});
