import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import type { Diagnostic } from 'vscode-languageserver';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';

const PULLING = {
  textDocument: { diagnostic: {} },
  workspace: { diagnostics: { refreshSupport: true } },
};
const CALL = '<%namespace name="ui" file="lib.mako"/>\n${ui.card()}';

function places(diagnostics: Diagnostic[] | undefined): string[] | undefined {
  return diagnostics?.map(({ range: { start } }) => `${start.line}:${start.character}`);
}

describe('diagnostics over the protocol', () => {
  afterEach(stopClients);

  it('are pushed while typing, and cleared when the file closes', async () => {
    const client = await LspClient.start({});
    await client.open('a.plim', 'p\r\n  b \u{1f331} ${1 +}');
    await eventually(() => assert.deepEqual(places(client.pushed('a.plim')), ['1:11']));
    await client.open('a.plim', 'p');
    await eventually(() => assert.deepEqual(client.pushed('a.plim'), []));
    await client.open('a.plim', '= 1 +');
    await eventually(() => assert.deepEqual(places(client.pushed('a.plim')), ['0:4']));
    await client.close('a.plim');
    await eventually(() => assert.deepEqual(client.pushed('a.plim'), []));
  });

  it('skip the versions that a burst of edits has outdated', async () => {
    const client = await LspClient.start({});
    await Promise.all(
      Array.from({ length: 50 }, (_, n) => client.open('a.mako', `${'\n'.repeat(n + 1)}x\${1 +}`)),
    );
    const versions = () =>
      client
        .messages<{ version: number }>('textDocument/publishDiagnostics')
        .map(({ version }) => version);
    await eventually(() => assert.equal(versions().at(-1), 50));
    assert(versions().length < 50);
  });

  it('are given up when an edit outdates them', async () => {
    const client = await LspClient.start({}, { capabilities: PULLING });
    await client.request('makoPlim/templates');
    const page = (last: string) => `<%def name="f(a)"/>${'${f(b.c)}\n'.repeat(100_000)}${last}`;
    await client.open('a.mako', page('${f(old=1)}'));
    const pulled = client.pull('a.mako');
    // Long enough for the work to begin, and far too short for it to end.
    await delay(50);
    await client.open('a.mako', page('${f(new=1)}'));
    assert.match(JSON.stringify(await pulled), /no argument ."new/);
  });

  it('are not pushed to a client that pulls', async () => {
    const client = await LspClient.start({}, { capabilities: PULLING });
    await client.open('a.mako', '${1 +}');
    assert.deepEqual(places(await client.pull('a.mako')), ['0:4']);
    await eventually(() => assert(client.messages('workspace/diagnostic/refresh').length > 0));
    assert.equal(client.pushed('a.mako'), undefined);
  });

  it('follow an edit to a file that the template uses', async () => {
    const client = await LspClient.start({ 'lib.mako': '<%def name="card()"/>', 'a.mako': CALL });
    await client.open('a.mako');
    await eventually(() => assert.deepEqual(client.pushed('a.mako'), []));
    await client.open('lib.mako', '<%def name="cart()"/>');
    await eventually(() => assert.deepEqual(places(client.pushed('a.mako')), ['1:5']));
  });

  it('name a wrong key in the configuration, and go when it is mended', async () => {
    const client = await LspClient.start(
      { 'mako-plim.json': '{"directorys": []}' },
      { capabilities: PULLING },
    );
    await client.open('a.mako', '');
    await eventually(() =>
      assert.match(String(client.pushed('mako-plim.json')?.[0]?.message), /"directorys"/),
    );
    await client.open('mako-plim.json', '{}');
    await eventually(() => assert.deepEqual(client.pushed('mako-plim.json'), []));
  });

  it('show a variable that no view passes, until the view does', async () => {
    const view = (key: string) =>
      `from mako.template import Template\nTemplate(filename="a.mako").render(${key}=1)`;
    const client = await LspClient.start({
      'setup.py': '',
      'a.mako': '',
      'app.py': view('customer'),
    });
    await client.open('a.mako', '${client}');
    const codes = async () => (await client.pull('a.mako')).map(({ code }) => code);
    await eventually(async () => assert.deepEqual(await codes(), ['unpassed-variable']));
    await client.open('app.py', view('client'));
    await eventually(async () => assert.deepEqual(await codes(), []));
  });

  it('show a missing template in the view that names it, until the file is made', async () => {
    const client = await LspClient.start(
      { 'setup.py': '', 'a.mako': '' },
      { capabilities: PULLING },
    );
    await client.open('app.py', 'from mako.template import Template\nTemplate(filename="b.mako")');
    await eventually(() => assert.deepEqual(places(client.pushed('app.py')), ['1:19']));
    client.write('b.mako', '');
    const changes = [{ uri: client.uri('b.mako'), type: 1 }];
    await client.notify('workspace/didChangeWatchedFiles', { changes });
    await eventually(() => assert.deepEqual(client.pushed('app.py'), []));
  });

  it('show a mistake in preview data at its line', async () => {
    const client = await LspClient.start({ 'a.mako': '' });
    await client.open('a.mako.preview.json', '{\n"a": }');
    await eventually(() => assert.deepEqual(places(client.pushed('a.mako.preview.json')), ['1:5']));
  });
});
