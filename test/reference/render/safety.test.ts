import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { Method, type TemplateError } from '../../../server/src/protocol/requests';
import { eventually } from '../../support/eventually';
import { LspClient, stopClients } from '../../support/lsp-client';
import { isRunning } from '../../support/processes';
import { referencePython } from '../../support/reference';

interface Answer {
  text?: string;
  error?: TemplateError;
}

const PROJECT_ENGINE = { engine: 'project', preprocessor: 'custom:preprocessor' };
const TRUSTED = { initializationOptions: { trusted: true } };

function configuration(settings: object): string {
  return JSON.stringify({ python: referencePython(), ...settings });
}

function ask(client: LspClient, method: string, name: string, to?: string): Promise<Answer> {
  return client.request(method, { textDocument: { uri: client.uri(name) }, to });
}

describe("the workspace's code", () => {
  afterEach(stopClients);

  /** Each piece of code leaves a file behind when it runs. */
  async function whatRuns(trusted: unknown): Promise<{ ran: string[]; answers: Answer[] }> {
    const mark = (name: string) => `open("${name}.ran", "w").close()`;
    const files = {
      'mako-plim.json': configuration(PROJECT_ENGINE),
      'custom.py': `from plim import preprocessor\n${mark('preprocessor')}`,
      'page.plim': `p = ${mark('template')}`,
      'page.plim.preview.py': mark('data'),
      'styled/mako-plim.json': '{}',
      'styled/page.plim': '-stylus\n  use("plugin.js")',
      'styled/plugin.js':
        'require("fs").writeFileSync(__dirname + "/../plugin.ran", ""); module.exports = () => () => {};',
    };
    const client = await LspClient.start(files, { initializationOptions: { trusted } });
    const answers = [];
    for (const name of ['page.plim', 'styled/page.plim']) {
      await client.open(name);
      await client.pull(name);
      await ask(client, Method.previewData, name);
      answers.push(await ask(client, Method.compile, name, 'mako'));
      const params = { textDocument: { uri: client.uri(name) }, preview: true };
      answers.push(await client.request<Answer>(Method.render, params));
    }
    const ran = fs.readdirSync(client.root).filter((name) => name.endsWith('.ran'));
    return { ran: ran.sort(), answers };
  }

  it('runs when the workspace is trusted', async () => {
    const { ran } = await whatRuns(true);
    assert.deepEqual(ran, ['data.ran', 'plugin.ran', 'preprocessor.ran', 'template.ran']);
  });

  for (const trusted of [undefined, 'true']) {
    it(`does not run when trusted is ${JSON.stringify(trusted)}, yet compiles`, async () => {
      const { ran, answers } = await whatRuns(trusted);
      assert.deepEqual(ran, []);
      assert.deepEqual(
        answers.map(({ text, error }) => error?.type ?? text?.slice(0, 3)),
        ['<p>', 'Untrusted', '<st', 'Untrusted'],
      );
    });
  }
});

describe("the project's interpreter", () => {
  afterEach(stopClients);

  const page = `<%
import os, subprocess, sys
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
with open("draft", "w") as file: file.write(f"{os.getpid()} {child.pid}")
os.rename("draft", "pids")
while True: pass
%>`;
  const endings = {
    'its client leaves': (client: LspClient) => client.stop(),
    'it is killed': (client: LspClient) => client.process.kill('SIGKILL'),
  };

  for (const [how, end] of Object.entries(endings)) {
    it(`ends with the server when ${how}`, async () => {
      const files = { 'page.mako': page, 'mako-plim.json': configuration({ engine: 'project' }) };
      const client = await LspClient.start(files, TRUSTED);
      ask(client, Method.render, 'page.mako').catch(() => 'The answer never comes.');
      const pids = await eventually(() => fs.readFileSync(join(client.root, 'pids'), 'utf8'));
      const watched = pids.split(' ').map(Number);
      assert.ok(watched.every(isRunning));
      await end(client);
      await eventually(() => assert.deepEqual(watched.filter(isRunning), []));
    });
  }
});
