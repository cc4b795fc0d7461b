import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { FileChangeType } from 'vscode-languageserver';
import { RequestSweep, RICH_CLIENT } from '../support/every-request';
import { fuzzParameters } from '../support/fuzz';
import { hostileProjects } from '../support/hostile-templates';
import { LspClient, stopClients } from '../support/lsp-client';

const NAME = /(?<=\$\{(?:\w+\.)?|= (?:\w+\.)?|name=")[a-z]/g;

function nameNearMiddle(text: string): number {
  NAME.lastIndex = text.length >> 1;
  return (NAME.exec(text)?.index ?? text.length >> 1) + 1;
}

describe('under a cap on memory, every request is answered', () => {
  let client: LspClient;

  before(async () => {
    const options = {
      capabilities: RICH_CLIENT,
      initializationOptions: { trusted: true },
      nodeFlags: ['--max-old-space-size=1000'],
    };
    client = await LspClient.start({}, options);
  });
  after(stopClients);

  async function replaceSite(files: Record<string, string>): Promise<void> {
    const site = join(client.root, 'site');
    fs.rmSync(site, { recursive: true, force: true });
    fs.mkdirSync(site);
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(site, name), text);
    const changes = [{ uri: client.uri('site'), type: FileChangeType.Created }];
    await client.notify('workspace/didChangeWatchedFiles', { changes });
  }

  for (const { shape, language, name, files } of hostileProjects(fuzzParameters(500).numRuns)) {
    it(`in ${language} with ${shape}`, async () => {
      await replaceSite(files);
      const [path, text] = [`site/${name}`, files[name]!];
      await new RequestSweep(client).run(path, text, language, [nameNearMiddle(text), text.length]);
      const params = { textDocument: { uri: client.uri(path) }, placeholders: true, preview: true };
      await client.request('makoPlim/previewData', params);
      const { error } = await client.request<{ error?: { type: string } }>(
        'makoPlim/render',
        params,
      );
      assert.notEqual(error?.type, 'EngineError', JSON.stringify(error));
    });
  }
});
