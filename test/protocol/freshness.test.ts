import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { eventually } from '../support/eventually';
import { linkedFolder } from '../support/linked-folder';
import { LspClient, stopClients, type ClientOptions } from '../support/lsp-client';

const ROOT = { 'mako-plim.json': '{"directories": ["."]}' };
const CARD = '<%def name="card()"/>';
const call = (file: string) => `<%namespace name="ui" file="${file}"/>\n\${ui.card()}`;

const HELIX: ClientOptions = {
  capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
  initialize: { clientInfo: { name: 'helix' } },
};

function shows(client: LspClient, name: string, codes: string[]): Promise<void> {
  return eventually(() =>
    assert.deepEqual(
      client.pushed(name)?.map(({ code }) => code),
      codes,
    ),
  );
}

function indexed(client: LspClient): Promise<void> {
  return eventually(() => assert(client.messages('makoPlim/templatesChanged').length > 0));
}

describe('diagnostics stay fresh', () => {
  afterEach(stopClients);

  it('for a client that accepts to watch files, but reports nothing', async () => {
    const client = await LspClient.start({ ...ROOT, 'ui.mako': CARD }, HELIX);
    await client.open('a.mako', call('ui.mako'));
    await shows(client, 'a.mako', []);
    await indexed(client);
    client.write('ui.mako', '');
    await shows(client, 'a.mako', ['missing-def']);
  });

  for (const [where, file] of [
    ['a folder that had no templates', 'docs/old/ui.mako'],
    ['new folders', 'new/deep/down/ui.mako'],
  ] as const) {
    it(`when a template is made, and then edited, in ${where}`, async () => {
      const client = await LspClient.start({ ...ROOT, 'docs/old/readme.md': '' });
      await client.open('a.mako', call(file));
      await shows(client, 'a.mako', ['missing-template']);
      await indexed(client);
      client.write(file, '');
      await shows(client, 'a.mako', ['missing-def']);
      client.write(file, CARD);
      await shows(client, 'a.mako', []);
    });
  }

  it('when a folder is replaced by another', async () => {
    const client = await LspClient.start({ ...ROOT, 'p/q/ui.mako': CARD, 'next/q/ui.mako': '' });
    await client.open('a.mako', call('p/q/ui.mako'));
    await indexed(client);
    fs.renameSync(join(client.root, 'p'), join(client.root, 'old'));
    fs.renameSync(join(client.root, 'next'), join(client.root, 'p'));
    await shows(client, 'a.mako', ['missing-def']);
    client.write('p/q/ui.mako', CARD);
    await shows(client, 'a.mako', []);
  });

  it('when the file behind a link changes outside the workspace, or the link does', async () => {
    const top = linkedFolder({
      'far/ui.mako': CARD,
      'far/new.mako': CARD,
      'app/ui.mako': '-> ../far/ui.mako',
    });
    const client = await LspClient.start(ROOT, { root: join(top, 'app') });
    await client.open('a.mako', call('ui.mako'));
    await shows(client, 'a.mako', []);
    await indexed(client);
    client.write('../far/ui.mako', '');
    await shows(client, 'a.mako', ['missing-def']);
    fs.rmSync(join(top, 'app/ui.mako'));
    fs.symlinkSync('../far/new.mako', join(top, 'app/ui.mako'));
    await shows(client, 'a.mako', []);
  });

  it('when a file is edited under another of its paths', async () => {
    const top = linkedFolder({ 'app/lib/ui.mako': CARD, 'app/shared': '-> lib', link: '-> app' });
    const client = await LspClient.start(ROOT, { root: join(top, 'link') });
    await client.open('a.mako', call('shared/ui.mako'));
    await shows(client, 'a.mako', []);
    await client.open('lib/ui.mako', '');
    await shows(client, 'a.mako', ['missing-def']);
    await client.close('lib/ui.mako');
    await shows(client, 'a.mako', []);
  });

  it('for a client that pulls, but cannot be asked to pull again', async () => {
    const capabilities = { textDocument: { diagnostic: {}, publishDiagnostics: {} } };
    const client = await LspClient.start({ ...ROOT, 'ui.mako': CARD }, { capabilities });
    assert.equal(client.initializeResult.capabilities.diagnosticProvider, undefined);
    await client.open('a.mako', call('ui.mako'));
    await client.open('ui.mako', '');
    await shows(client, 'a.mako', ['missing-def']);
  });

  it('for a client that pulls only for the file that it edits', async () => {
    const capabilities = {
      textDocument: { diagnostic: {} },
      workspace: { diagnostics: { refreshSupport: true } },
    };
    const files = { ...ROOT, 'ui.mako': CARD, 'a.mako': call('ui.mako') };
    const client = await LspClient.start(files, { capabilities });
    const refreshes = () => client.messages('workspace/diagnostic/refresh').length;
    await client.open('a.mako');
    await client.open('ui.mako');
    // The first refresh may be owed to the indexing.
    for (const text of ['one', 'two', 'three']) {
      const before = refreshes();
      await client.open('ui.mako', text);
      await eventually(() => assert(refreshes() > before));
    }
  });
});

describe('a move over the protocol', () => {
  afterEach(stopClients);
  const FILES = {
    'mako-plim.json': '{"directories": ["theme", "base"]}',
    'theme/a.mako': '',
    'theme/a.mako.preview.yaml': '',
    'base/b.mako': '',
  };

  async function move(options: ClientOptions) {
    const client = await LspClient.start(FILES, options);
    const files = [{ oldUri: client.uri('theme/a.mako'), newUri: client.uri('theme/b.mako') }];
    const edit = await client.request<WorkspaceEdit | null>('workspace/willRenameFiles', { files });
    const [shown] = client.messages<{ message: string }>('window/showMessage');
    return { client, edit, message: shown?.message ?? '' };
  }

  it('renames the data file, and says what it hides', async () => {
    const workspaceEdit = { documentChanges: true, resourceOperations: ['rename' as const] };
    const { client, edit, message } = await move({
      capabilities: { workspace: { workspaceEdit } },
    });
    const [oldUri, newUri] = ['a', 'b'].map((name) =>
      client.uri(`theme/${name}.mako.preview.yaml`),
    );
    assert.deepEqual(edit, { documentChanges: [{ kind: 'rename', oldUri, newUri }] });
    assert.equal(
      message,
      'theme/b.mako will hide base/b.mako, which a later root has as "/b.mako".',
    );
  });

  it('leaves the data file to the user of a client that cannot rename files', async () => {
    const { edit, message } = await move({});
    assert.equal(edit, null);
    assert.match(message, /Move theme\/a.mako.preview.yaml to theme\/b.mako.preview.yaml too/);
  });
});
