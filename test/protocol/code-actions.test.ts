import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { DiagnosticTag, LSPErrorCodes, type CodeAction } from 'vscode-languageserver';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';
import { temporaryFolder } from '../support/temporary-folder';

const UI = '<%namespace name="ui" file="lib.mako"/>\n';

describe('rules over LSP', () => {
  afterEach(stopClients);

  it('link to their entry, and fade where the client can', async () => {
    const publishDiagnostics = { tagSupport: { valueSet: [DiagnosticTag.Unnecessary] } };
    const files = { 'main.mako': UI, 'lib.mako': '' };
    const client = await LspClient.start(files, {
      capabilities: { textDocument: { publishDiagnostics } },
    });
    const [diagnostic] = await client.pull('main.mako');
    assert.deepEqual(diagnostic?.tags, [DiagnosticTag.Unnecessary]);
    const link = new URL(diagnostic.codeDescription!.href);
    assert.match(
      fs.readFileSync(fileURLToPath(link), 'utf8'),
      new RegExp(`### ${link.hash.slice(1)}\\b`),
    );
    const [plain] = await (await LspClient.start(files)).pull('main.mako');
    assert.equal(plain?.tags, undefined);
  });

  it('follow an edit to a file that the template depends on', async () => {
    const client = await LspClient.start({ 'main.mako': UI + '${ui.card()}', 'lib.mako': '' });
    const codes = () => client.pushed('main.mako')?.map(({ code }) => code);
    await client.open('main.mako');
    await eventually(() => assert.deepEqual(codes(), ['missing-def']));
    await client.open('lib.mako', '<%def name="card()"/>');
    await eventually(() => assert.deepEqual(codes(), []));
  });

  it('offer no fix-all for a file that a link leads out of the project to', async () => {
    if (process.platform === 'win32') return;
    const text = '${xrange(1)}';
    const client = await LspClient.start({ 'own.mako': text });
    const outside = join(temporaryFolder({ 'a.mako': text }), 'a.mako');
    fs.symlinkSync(outside, fileURLToPath(client.uri('linked.mako')));
    const countFor = async (name: string) => {
      const { textDocument, position } = await client.open(name, text);
      const actions = await client.request<CodeAction[]>('textDocument/codeAction', {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [], only: ['source.fixAll'] },
      });
      return actions.length;
    };
    assert.deepEqual([await countFor('own.mako'), await countFor('linked.mako')], [1, 0]);
  });

  it('stop looking for fixes when an edit outdates them', async () => {
    const client = await LspClient.start(
      {},
      { capabilities: { textDocument: { diagnostic: {} } } },
    );
    await client.request('makoPlim/templates');
    const page = `<%def name="f(a)"/>${'${f(b.c)}\n'.repeat(100_000)}`;
    const { textDocument, position } = await client.open('a.mako', `█${page}`);
    const actions = client.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
    const refusal = assert.rejects(actions, { code: LSPErrorCodes.ContentModified });
    // Long enough for the work to begin, and far too short for it to end.
    await delay(50);
    await client.open('a.mako', 'short');
    await refusal;
  });

  it('offer to create a missing template, and keep to the kinds that are asked for', async () => {
    const client = await LspClient.start({ 'main.mako': '' });
    const { textDocument, position } = await client.open(
      'main.mako',
      '<%include file="█new.mako"/>${xrange(1)}',
    );
    const ask = (only?: string[]) =>
      client.request<CodeAction[]>('textDocument/codeAction', {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [], only },
      });
    const [create] = await ask();
    assert.equal(create?.diagnostics?.[0]?.code, 'missing-template');
    assert.deepEqual(create.edit?.documentChanges, [
      { kind: 'create', uri: client.uri('new.mako'), options: { ignoreIfExists: true } },
    ]);
    assert.deepEqual(
      (await ask(['source'])).map(({ kind }) => kind),
      ['source.fixAll'],
    );
  });
});
