import assert from 'node:assert/strict';
import type {
  ClientCapabilities,
  ColorInformation,
  CompletionItem,
  CompletionList,
  Hover,
  LinkedEditingRanges,
  SignatureHelp,
} from 'vscode-languageserver';
import { LIBRARY } from '../support/assistance';
import { LspClient, stopClients } from '../support/lsp-client';

const UI = '<%namespace name="ui" file="ui.mako"/>\r\n';

const EVERYTHING: ClientCapabilities = {
  textDocument: {
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ['markdown'],
        labelDetailsSupport: true,
        insertReplaceSupport: true,
        resolveSupport: { properties: ['documentation'] },
      },
    },
    hover: { contentFormat: ['markdown'] },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: ['markdown'],
        parameterInformation: { labelOffsetSupport: true },
      },
    },
  },
};

function range(line: number, start: number, end: number) {
  return { start: { line, character: start }, end: { line, character: end } };
}

describe('completion, hover and their kin over LSP', () => {
  let client: LspClient;

  const ask = async <Result>(method: string, text: string, name = 'main.mako', language?: string) =>
    client.request<Result>(method, await client.open(name, text, language));
  const itemsAt = async (text: string) =>
    (await ask<CompletionList>('textDocument/completion', text)).items;
  const itemAt = async (text: string, label: string) =>
    (await itemsAt(text)).find((item) => item.label === label);

  const start = (options: Parameters<typeof LspClient.start>[1]) => async () => {
    client = await LspClient.start(LIBRARY, options);
    // It answers once the index is complete.
    await client.request('makoPlim/templates');
  };

  afterEach(() => assert.deepEqual(client.loggedErrors(), []));

  describe('for a client that takes one range for a whole list', () => {
    const completion = { completionList: { itemDefaults: ['editRange'] } };
    before(start({ capabilities: { textDocument: { completion } } }));
    after(stopClients);

    it('leaves the edit out of an item that inserts its label there', async () => {
      const list = await ask<CompletionList>('textDocument/completion', `${UI}\${ca█r}`);
      assert.deepEqual(list.itemDefaults, { editRange: range(1, 2, 5) });
      const editOf = (name: string) => list.items.find(({ label }) => label === name)!.textEdit;
      assert.equal(editOf('capture'), undefined);
      assert.deepEqual(editOf('card'), { range: range(1, 2, 5), newText: 'ui.card' });
    });
  });

  describe('for a client that supports nothing extra', () => {
    before(start({}));
    after(stopClients);

    it('gives plain edits, details and documentation at once', async () => {
      assert.deepEqual(await itemAt(`${UI}\t😀\${ui.ca█rd}`, 'card'), {
        label: 'card',
        kind: 3,
        sortText: '2card',
        detail: 'card(title, wide=False) · ui.mako',
        documentation:
          'def card(title, wide=False)\n\nA box with a heading.\n\nDefined in `ui.mako`',
        textEdit: { range: range(1, 8, 12), newText: 'card' },
      });
    });

    for (const text of ['<%█>', '% █', '<a █>', 'ul>li█', '<p style="█">', `${UI}<%ui:█>`]) {
      it(`gives no snippet or command at ${JSON.stringify(text)}`, async () => {
        const items = await itemsAt(text);
        assert(items.length > 0);
        const needsMore = ({ insertTextFormat, command, textEdit, kind = 0 }: CompletionItem) =>
          insertTextFormat ?? command ?? (kind > 18 || /\$[{\d]/.test(textEdit?.newText ?? ''));
        assert.deepEqual(items.filter(needsMore), []);
      });
    }

    it('hovers in plain text', async () => {
      for (const text of [`${UI}\${ui.ca█rd()}`, '<na█v>', '<p style="col█or: red">']) {
        const { contents } = await ask<Hover>('textDocument/hover', text);
        assert.match(JSON.stringify(contents), /^\{"kind":"plaintext","value":"\w/);
        assert.doesNotMatch(JSON.stringify(contents), /```|\]\(/);
      }
    });

    it("names a signature's parameters by their text", async () => {
      const help = await ask<SignatureHelp>('textDocument/signatureHelp', `${UI}\${ui.card(1, █`);
      assert.deepEqual(help.signatures[0]?.parameters, [
        { label: 'title' },
        { label: 'wide=False' },
      ]);
      assert.equal(help.activeParameter, 1);
    });
  });

  describe('for a client that supports everything', () => {
    const initializationOptions = { commands: ['editor.action.triggerSuggest'] };
    before(start({ capabilities: EVERYTHING, initializationOptions }));
    after(stopClients);

    it('gives both ranges and label details, and documentation when asked', async () => {
      const item = await itemAt(`${UI}\t😀\${ui.ca█rd}`, 'card');
      assert.deepEqual(item?.textEdit, {
        insert: range(1, 8, 10),
        replace: range(1, 8, 12),
        newText: 'card',
      });
      assert.deepEqual(item.labelDetails, {
        detail: '(title, wide=False)',
        description: 'ui.mako',
      });
      assert.equal(item.documentation, undefined);
      const resolved = await client.request<CompletionItem>('completionItem/resolve', item);
      assert.match(JSON.stringify(resolved.documentation), /"markdown".*A box with a heading/);
    });

    it('gives back unchanged an item of an earlier list', async () => {
      const item = await itemAt(`${UI}\${ui.█}`, 'card');
      await itemsAt('<█');
      assert.deepEqual(await client.request('completionItem/resolve', item), item);
    });

    it('gives snippets, and opens the list again where they lead on', async () => {
      const item = await itemAt('<%inc█>', 'include');
      assert.deepEqual(item?.textEdit, { range: range(0, 2, 6), newText: 'include file="$1"/>' });
      assert.equal(item.insertTextFormat, 2);
      assert.equal(item.command?.command, 'editor.action.triggerSuggest');
    });

    it('adds the namespace of a def from another file', async () => {
      const item = await itemAt('<p>\r\n${bar█}', 'bars');
      assert.deepEqual(item?.additionalTextEdits, [
        { range: range(0, 0, 0), newText: '<%namespace file="charts.plim" import="bars"/>\r\n' },
      ]);
    });

    it('stays shut after a trigger character that means nothing there', async () => {
      const context = { triggerKind: 2, triggerCharacter: ' ' };
      const params = { ...(await client.open('main.mako', '${a + █}')), context };
      assert.deepEqual(
        (await client.request<CompletionList>('textDocument/completion', params)).items,
        [],
      );
    });

    it('hovers in Markdown, on the word', async () => {
      const found = await ask<Hover>('textDocument/hover', 'p\r\n\tb 😀 ${le█n(a)}', 'main.plim');
      assert.deepEqual(found.range, range(1, 8, 11));
      assert.match(JSON.stringify(found.contents), /"markdown".*```python\\nlen\(/);
    });

    it("places a signature's parameters by offset", async () => {
      const help = await ask<SignatureHelp>('textDocument/signatureHelp', `${UI}\${ui.badge(█)}`);
      assert.deepEqual(help.signatures[0]?.parameters, [{ label: [6, 10] }, { label: [15, 26] }]);
    });

    it('closes tags and links their names', async () => {
      assert.deepEqual(await ask('makoPlim/closeTag', '<%block>█'), { snippet: '$0</%block>' });
      assert.equal(await ask('makoPlim/closeTag', '<br>█'), null);
      const linked = await ask<LinkedEditingRanges>(
        'textDocument/linkedEditingRange',
        '<█b>😀</b>',
      );
      assert.deepEqual(linked.ranges, [range(0, 1, 2), range(0, 7, 8)]);
    });

    it('finds colours, unless the name or the chosen language says that it is no HTML', async () => {
      const colorsAs = (name: string, language?: string) =>
        ask<ColorInformation[]>(
          'textDocument/documentColor',
          '<p style="color: red">',
          name,
          language,
        );
      assert.deepEqual(await colorsAs('main.mako'), [
        { color: { red: 1, green: 0, blue: 0, alpha: 1 }, range: range(0, 17, 20) },
      ]);
      assert.deepEqual(await colorsAs('script.py.mako'), []);
      assert.deepEqual(await colorsAs('other.mako', 'mako-python'), []);
    });
  });
});
