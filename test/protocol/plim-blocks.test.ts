import assert from 'node:assert/strict';
import type { Diagnostic } from 'vscode-languageserver/node';
import { Method, type Preview, type TemplateError } from '../../server/src/protocol/requests';
import { eventually } from '../support/eventually';
import { LspClient, stopClients } from '../support/lsp-client';

const TRUSTED = { initializationOptions: { trusted: true } };
const RECURSION =
  '@function f($n) { @return if($n < 1, 1, f($n - 1) + f($n - 1)); } a { b: f(99) }';

const codesOf = (diagnostics?: Diagnostic[]) => diagnostics?.map(({ code }) => code);

function preview(client: LspClient, name: string) {
  const params = { textDocument: { uri: client.uri(name) }, placeholders: true, preview: true };
  return client.request<{ output?: string; error?: TemplateError; preview: Preview }>(
    Method.render,
    params,
  );
}

describe('an endless Plim block', () => {
  afterEach(stopClients);

  it("holds up neither an answer nor the file's other diagnostics while it is edited", async () => {
    const client = await LspClient.start({});
    for (const count of [1, 2, 3]) {
      const diagnostics = '?\n'.repeat(count);
      const cursor = await client.open(
        'a.plim',
        `d█iv\n${diagnostics}-scss\n  ${RECURSION} // ${count}`,
      );
      assert.ok(await client.request('textDocument/hover', cursor));
      await eventually(() => assert.equal(client.pushed('a.plim')?.length, count));
      assert.ok(!codesOf(client.pushed('a.plim'))?.includes('block-syntax'));
    }
    await client.open('a.plim', '-scss\n  a { color: $gone }');
    await eventually(() => assert.deepEqual(codesOf(client.pushed('a.plim')), ['block-syntax']));
    assert.deepEqual(client.loggedErrors(), []);
  });

  it('is reported later, by a push', async () => {
    const client = await LspClient.start({});
    await client.open('a.plim', '-scss\n  @while true { $a: 1; }');
    await eventually(() => assert.match(JSON.stringify(client.pushed('a.plim')), /took more than/));
  });

  it('is reported later, by asking the client to pull again', async () => {
    const capabilities = {
      textDocument: { diagnostic: {} },
      workspace: { diagnostics: { refreshSupport: true } },
    };
    const client = await LspClient.start({}, { capabilities });
    const refreshes = () => client.messages('workspace/diagnostic/refresh').length;
    await client.open('a.plim', '-scss\n  @while true { $a: 1; }');
    assert.deepEqual(await client.pull('a.plim'), []);
    let seen = refreshes();
    await eventually(async () => {
      assert.ok(refreshes() > seen);
      seen = refreshes();
      assert.deepEqual(codesOf(await client.pull('a.plim')), ['block-syntax']);
    });
  });

  it('is waited for by a client that pulls and cannot be asked to pull again', async () => {
    const client = await LspClient.start(
      {},
      { capabilities: { textDocument: { diagnostic: {} } } },
    );
    await client.open('a.plim', '-scss\n  @while true { $a: 1; }');
    assert.deepEqual(codesOf(await client.pull('a.plim')), ['block-syntax']);
  });

  it('in an import holds up no answer, and the preview goes on when the block is mended', async () => {
    const client = await LspClient.start({ 'loop.scss': RECURSION }, TRUSTED);
    const cursor = await client.open('a.plim', 'd█iv\n-scss\n  @import "loop";');
    const rendered = preview(client, 'a.plim');
    assert.ok(await client.request('textDocument/hover', cursor));
    await client.open('a.plim', '-scss\n  a { top: 0 }');
    assert.match((await rendered).output ?? '', /top: 0/);
  });
});

describe('Plim blocks in the preview', () => {
  let client: LspClient;
  before(async () => {
    client = await LspClient.start({ 'styles/theme.styl': '@import "ink"' }, TRUSTED);
  });
  after(stopClients);

  it('depend on what they import, and on where a missing import would be', async () => {
    await client.open('pages/a.plim', '-stylus\n  @import "styles/theme"\n  a\n    color ink');
    const { dependencies } = (await preview(client, 'pages/a.plim')).preview;
    for (const name of ['styles/theme.styl', 'styles/ink.styl']) {
      assert.ok(dependencies.includes(client.uri(name)), name);
    }
    client.write('styles/ink.styl', 'ink = #123');
    assert.match((await preview(client, 'pages/a.plim')).output ?? '', /color: #123/);
  });

  it('cost a marker each when they fail, in a layout too', async () => {
    await client.open('base.plim', '-coffee\n  a = )\nmain = next.body()');
    await client.open(
      'b.plim',
      '-inherit base.plim\np One\n-scss\n  a {\n    top: $no;\n  }\np Two',
    );
    const { output, preview: shown } = await preview(client, 'b.plim');
    assert.equal(output, '⚠ ProgramError<main><p>One</p>⚠ SassError<p>Two</p></main>');
    assert.deepEqual(
      shown.page?.failures.map(({ uri, range, message }) => [uri, range?.start.line, message]),
      [
        [client.uri('base.plim'), 1, 'In this -coffee block: unmatched )'],
        [client.uri('b.plim'), 4, 'In this -scss block: Undefined variable.'],
      ],
    );
  });

  it("keep the text of a failure's message as text", async () => {
    const message = '<b>%> ${1 + 1} «Placeholder»</b>';
    await client.open('c.plim', `-def f()\n  -scss\n    @error "${message}";\n= f()`);
    const { page } = (await preview(client, 'c.plim')).preview;
    assert.equal(page?.failures[0]?.message, `In this -scss block: "${message}"`);
    assert.match(page?.html ?? '', /<mako-failure [^<>]*>⚠ SassError</);
  });
});
