import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import {
  Method,
  type Location,
  type Preview,
  type PreviewDataResult,
  type RenderParams,
  type TemplateError,
} from '../../server/src/protocol/requests';
import { markRange, type Files } from '../support/fixture';
import { LspClient, stopClients } from '../support/lsp-client';

interface Answer {
  output?: string;
  text?: string;
  error?: TemplateError;
  preview?: Preview;
}

describe('rendering over LSP', () => {
  let client: LspClient;
  before(async () => {
    client = await LspClient.start({}, { initializationOptions: { trusted: true } });
  });
  after(stopClients);

  const texts = new Map<string, string>();
  async function open(files: Files): Promise<void> {
    for (const [name, text] of Object.entries(files)) {
      texts.set(name, text);
      await client.open(name, text);
    }
  }
  const ask = <Result = Answer>(method: string, name: string, params: object = {}) =>
    client.request<Result>(method, { textDocument: { uri: client.uri(name) }, ...params });
  const render = (name: string, params: Partial<RenderParams> = {}) =>
    ask(Method.render, name, params);

  function show({ uri, range }: Partial<Location> = {}): string {
    const name = [...texts.keys()].find((each) => client.uri(each) === uri) ?? '';
    return range ? `${name}: ${markRange(texts.get(name) ?? '', range)}` : 'nowhere';
  }

  it('gives the output and nothing else, from unsaved buffers in both languages', async () => {
    await open({
      'a/page.plim': '-inherit base.mako\np = user.name',
      'a/base.mako': '[${next.body()}]',
    });
    const context = { user: { name: 'Ada' } };
    assert.deepEqual(await render('a/page.plim', { context }), { output: '[<p>Ada</p>]' });
    await open({ 'a/base.mako': '(${next.body()})' });
    assert.deepEqual(await render('a/page.plim', { context }), { output: '(<p>Ada</p>)' });
  });

  it('renders a buffer that is no file', async () => {
    const textDocument = {
      uri: 'untitled:Untitled-1',
      languageId: 'plim',
      version: 1,
      text: 'p = x',
    };
    await client.notify('textDocument/didOpen', { textDocument });
    const { error } = await client.request<Answer>(Method.render, { textDocument });
    assert.deepEqual([error?.type, error?.uri], ['NameError', textDocument.uri]);
  });

  it('places an error in the template that failed, with the calls that led there', async () => {
    await open({
      'b/page.mako': '<%namespace name="ui" file="ui.plim"/>\n${ui.price(0)}',
      'b/ui.plim': '-def price(n)\n  b = 1 / n',
    });
    const { error } = await render('b/page.mako');
    assert.equal(error?.type, 'ZeroDivisionError');
    assert.equal(show(error), 'b/ui.plim: b = «1 / n»');
    assert.deepEqual(
      error.traceback?.map(({ name, code }) => `${name}: ${code}`),
      ['body: ${ui.price(0)}', 'price: b = 1 / n'],
    );
  });

  it('places an error of a Plim block on its line', async () => {
    await open({ 'c.plim': 'p\n-scss\n  a { color: red }\n  b { color: $gone }' });
    assert.equal((await render('c.plim')).error?.range?.start.line, 3);
  });

  it('sees a change in a file that a Plim block imports', async () => {
    await open({ 'd/page.plim': '-scss\n  @import "colours";\n  a { color: $main }' });
    for (const colour of ['red', 'blue']) {
      client.write('d/_colours.scss', `$main: ${colour};`);
      assert.match((await render('d/page.plim')).output ?? '', new RegExp(colour));
    }
  });

  it('says so when the file is not there', async () => {
    assert.equal((await render('gone.mako')).error?.type, 'UnreadableFile');
  });

  it('compiles to Mako and to Python', async () => {
    await open({ 'e.plim': 'p = price * 2' });
    const compile = (to: string) => ask(Method.compile, 'e.plim', { to });
    assert.deepEqual(await compile('mako'), { text: '<p>${price * 2}</p>' });
    assert.match((await compile('python')).text ?? '', /def render_body[^]*price \* 2/);
    await assert.rejects(compile('html'), /"mako" or "python"/);
    await open({ 'e.plim': 'p\n  ?' });
    assert.equal(show((await compile('mako')).error), 'e.plim: «?»');
  });

  describe('with data files', () => {
    before(() =>
      open({
        'f/page.mako': '${site} ${user.name} ${user["role"]} ${cart.items} ${len(cart.items())}',
        'f/mako-plim.preview.py':
          'site = "Ours"\nuser = {"role": "guest"}\n__scenarios__ = {"Shop": {"site": "Shop"}}',
        'f/page.mako.preview.json':
          '{"user": {"name": "Ada"}, "cart": {"items": [7]}, "$scenarios": {"Admin": {"user": {"role": "admin"}}}}',
      }),
    );

    it('merges the shared file, the own file, the scenario and the context', async () => {
      const output = async (params = {}) => (await render('f/page.mako', params)).output;
      assert.equal(await output(), 'Ours Ada guest [7] 1');
      assert.equal(await output({ scenario: 'Shop' }), 'Shop Ada guest [7] 1');
      assert.equal(await output({ scenario: 'Admin', context: { site: 1 } }), '1 Ada admin [7] 1');
    });

    it('lists the scenarios, and forgets one that is gone', async () => {
      const { preview } = await render('f/page.mako', { preview: true, scenario: 'Gone' });
      assert.deepEqual([preview?.scenarios, preview?.scenario], [['Admin', 'Shop'], undefined]);
      assert.ok(preview?.dependencies.includes(client.uri('f/page.mako.preview.json')));
    });

    it('lets a member that the data lacks stand in for itself', async () => {
      await open({ 'f/other.mako': '${user.role} ${user.email}' });
      assert.equal((await render('f/other.mako')).error?.type, 'AttributeError');
      assert.equal(
        (await render('f/other.mako', { placeholders: true })).output,
        'guest «user.email»',
      );
    });

    it('shows a mistake at its line, in the error and in the file', async () => {
      await open({ 'g.mako': '', 'g.mako.preview.json': '{\n"a": True\n}' });
      const { error } = await render('g.mako');
      assert.equal(`${error?.type} ${show(error)}`, 'DataError g.mako.preview.json: "a": «True»');
      const diagnostics = await client.pull('g.mako.preview.json');
      assert.deepEqual(
        diagnostics.map(({ range }) => range),
        [error?.range],
      );
    });

    it('shows a mistake in Python at its line', async () => {
      await open({ 'h.mako': '', 'h.mako.preview.py': 'a = 1\nb = = 2' });
      const { error } = await render('h.mako');
      assert.equal(`${error?.type} ${show(error)}`, 'SyntaxError h.mako.preview.py: «b = = 2»');
    });

    it('offers a skeleton that renders, writes nothing, and then offers the file', async () => {
      await open({ 'i.mako': '% for item in items:\n${item.name} ${item.price * 2}\n% endfor\n' });
      const skeleton = await ask<PreviewDataResult>(Method.previewData, 'i.mako');
      assert.ok('text' in skeleton);
      assert.ok(!fs.existsSync(join(client.root, 'i.mako.preview.json')));
      await open({ 'i.mako.preview.json': skeleton.text });
      assert.equal((await render('i.mako')).output, 'Name 1 2\nName 2 4\n');
      assert.deepEqual(await ask(Method.previewData, 'i.mako'), {
        uri: skeleton.uri,
        exists: true,
      });
    });
  });

  describe('for the preview', () => {
    it('links each element to the line that printed it, and changes no output', async () => {
      await open({
        'j/page.plim':
          '-inherit base.mako\nul\n  li.first = name\n  == tag()\n-def tag()\n  b: i x',
        'j/base.mako': '<main>\n${next.body()}${"<hr>"}</main>',
      });
      const { output, preview } = await render('j/page.plim', {
        preview: true,
        placeholders: true,
      });
      assert.equal(output, (await render('j/page.plim', { placeholders: true })).output);
      const { html = '', sources = [] } = preview?.page ?? {};
      const links = [...html.matchAll(/<([\w-]+) data-mako-source="(\d+)"/g)];
      assert.deepEqual(
        links.map(([, name, source]) => `${name} ← ${show(sources[Number(source)])}`),
        [
          'main ← j/base.mako: <«main»>',
          'ul ← j/page.plim: «ul»',
          'li ← j/page.plim: «li».first = name',
          'mako-placeholder ← j/page.plim: li.first «= name»',
          'b ← j/page.plim: «b»: i x',
          'i ← j/page.plim: b: «i» x',
          'hr ← j/base.mako: ${next.body()}«${"<hr>"}»</main>',
        ],
      );
      assert.deepEqual(preview?.defs, ['tag']);
    });

    it('takes the likeliest parent where the name is computed', async () => {
      await open({
        'l/page.mako': `<%inherit file="\${context['theme'].get('layout', 'app.mako')}"/>page`,
        'l/app.mako': '[${next.body()}]',
      });
      assert.equal((await render('l/page.mako', { placeholders: true })).output, '[page]');
    });

    it('depends on a template that is not there yet', async () => {
      await open({ 'm/page.mako': '<%include file="later.mako"/>' });
      const { preview } = await render('m/page.mako', { preview: true });
      assert.ok(preview?.dependencies.includes(client.uri('m/later.mako')));
    });

    it('lists once a failure that repeats, and gives no HTML for other output', async () => {
      await open({ 'k.py.mako': '% for n in 0, 0:\nx = ${1 / n}\n% endfor\n' });
      const { preview } = await render('k.py.mako', { preview: true, placeholders: true });
      const { html, failures = [], marks = [] } = preview?.page ?? {};
      assert.deepEqual([html, failures.map(show)], [undefined, ['k.py.mako: x = ${«1 / n»}']]);
      assert.equal(marks.filter(({ kind }) => kind === 'failure').length, 2);
    });
  });

  describe('an endless loop', () => {
    const loop = { 'loop.mako': '% while True:\n% endwhile' };

    it('can be cancelled', async () => {
      await open({ ...loop, 'next.mako': 'next' });
      const source = new CancellationTokenSource();
      const params = { textDocument: { uri: client.uri('loop.mako') } };
      const answer = client.connection.sendRequest(Method.render, params, source.token);
      await client.pull('next.mako');
      source.cancel();
      await assert.rejects(answer, { code: LSPErrorCodes.RequestCancelled });
      assert.deepEqual(await render('next.mako'), { output: 'next' });
    });

    it('ends with the edit that mends it', async () => {
      await open(loop);
      const answer = render('loop.mako');
      await client.pull('loop.mako');
      await open({ 'loop.mako': 'mended' });
      assert.deepEqual(await answer, { output: 'mended' });
    });
  });
});
