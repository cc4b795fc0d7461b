import assert from 'node:assert/strict';
import fs from 'node:fs';
import { relative } from 'node:path';
import fc from 'fast-check';
import { CORPUS_PACKAGES, corpusFolder, corpusTemplates } from '../../support/corpus';
import { RequestSweep, RICH_CLIENT } from '../../support/every-request';
import { fuzzParameters } from '../../support/fuzz';
import { LspClient, stopClients } from '../../support/lsp-client';
import { mutatedPlimTemplates, plimTemplates } from '../../support/plim-generator';

/** Most of a template is plain text, so samples are drawn from the names near its Mako or Plim. */
const NAME = /(?<=(?:\$\{|<%|^\s*[%-]|=)[^\n]{0,60})\b[a-z_]\w/gm;

/** The whole text, and then the text cut short with the cursor at the cut. */
async function sweep(requests: RequestSweep, name: string, text: string, language: string) {
  const names = Array.from(text.matchAll(NAME), ({ index }) => index + 1);
  const [anywhere, inName] = [
    fc.nat(text.length),
    fc.constantFrom(...(names.length > 0 ? names : [0])),
  ];
  const seed = fuzzParameters(1).seed + text.length;
  const [first, cut, other] = fc.sample(fc.tuple(inName, inName, anywhere), {
    seed,
    numRuns: 1,
    unbiased: true,
  })[0]!;
  await requests.run(name, text, language, [first, other]);
  await requests.run(name, text.slice(0, cut), language, [cut]);
}

describe('Every request is answered, with ranges inside their files,', () => {
  afterEach(stopClients);

  for (const name of CORPUS_PACKAGES) {
    it(`in the templates of ${name}`, async () => {
      const root = corpusFolder(name);
      const requests = new RequestSweep(
        await LspClient.start({}, { root, capabilities: RICH_CLIENT }),
      );
      for (const path of corpusTemplates(name)) {
        const text = fs.readFileSync(path, 'utf8').replace(/^\ufeff/, '');
        await sweep(requests, relative(root, path), text, 'mako');
      }
      assert.ok(requests.answered.has('textDocument/documentHighlight'));
    });
  }

  it('in generated Plim', async () => {
    const requests = new RequestSweep(
      await LspClient.start({ 'page.plim': '' }, { capabilities: RICH_CLIENT }),
    );
    for (const text of fc.sample(
      fc.oneof(plimTemplates, mutatedPlimTemplates),
      fuzzParameters(120),
    ))
      await sweep(requests, 'page.plim', text, 'plim');
    assert.ok(requests.answered.has('textDocument/documentHighlight'));
  });
});
