import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { eventually } from '../../support/eventually';
import { fuzzParameters } from '../../support/fuzz';
import { LspClient, stopClients } from '../../support/lsp-client';
import { Editor } from './editor';
import { HeapProbe } from './heap';
import { steps } from './steps';

const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const STEPS_BETWEEN_COMPARISONS = 400;

/** The diagnostics that the user sees, by URI. */
function shown(client: LspClient): Record<string, unknown> {
  const all = client.messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics');
  const latest = new Map(all.map(({ uri, diagnostics }) => [uri, diagnostics]));
  return Object.fromEntries([...latest].filter(([, diagnostics]) => diagnostics.length > 0));
}

async function assertSameAsFresh(used: Editor): Promise<void> {
  const fresh = new Editor(await LspClient.start({}, { root: used.client.root, capabilities }));
  for (const [name, text] of used.buffers) await fresh.open(name, text);
  // This waits for the index, without which completion may answer from a part of it.
  const symbols = ({ client }: Editor) => client.request('workspace/symbol', { query: '' });
  assert.deepEqual(await symbols(used), await symbols(fresh));
  for (const name of used.names) {
    // A type checker that is still starting leaves its types out of a hover, so ask until it has.
    await eventually(async () => {
      const [actual, expected] = await Promise.all([
        used.answersAbout(name),
        fresh.answersAbout(name),
      ]);
      for (const key of Object.keys(expected))
        assert.deepEqual({ [key]: actual[key] }, { [key]: expected[key] });
    });
  }
  await eventually(() => assert.deepEqual(shown(used.client), shown(fresh.client)));
  assert.deepEqual([...used.client.loggedErrors(), ...fresh.client.loggedErrors()], []);
  await fresh.client.stop();
}

describe('a server that has run for long', () => {
  afterEach(stopClients);

  it('answers as a fresh one does', async () => {
    const editor = new Editor(await LspClient.start({}, { capabilities }));
    const day = fc.sample(steps, { ...fuzzParameters(2000), unbiased: true });
    for (const [index, step] of day.entries()) {
      await editor.take(step);
      if ((day.length - 1 - index) % STEPS_BETWEEN_COMPARISONS === 0)
        await assertSameAsFresh(editor);
    }
  });

  it('holds no more memory than it did early on', async () => {
    const probe = new HeapProbe();
    const client = await LspClient.start(
      { 'lib.mako': '<%def name="card(title)"/>' },
      { capabilities, nodeFlags: probe.nodeFlags },
    );
    const editor = new Editor(client);
    // Each file has new names in it, and is large enough to be noticed if any piece holds on to it.
    const liveAndDie = async (n: number): Promise<void> => {
      const name = `folder${n}/page.mako`;
      const text =
        `<%namespace name="ui" file="../lib.mako"/><%include file="not-written-yet-${n}.mako"/>\n` +
        `<%def name="def_with_a_long_name_${n}()">\${ui.card(variable_with_a_long_name_${n} + 1)}</%def>\n` +
        `## ${'.'.repeat(200_000)}\n`;
      await editor.take({ kind: 'write', file: { name, text } });
      await editor.open(name, text);
      await editor.take({ kind: 'edit', choice: 0, edits: [{ at: 0, cut: 0, text: '\n' }] });
      await editor.answersAbout(name);
      await editor.take({ kind: 'close', choice: 0 });
      await editor.take({ kind: 'delete folder', folder: `folder${n}` });
    };
    const [warmUp, rounds] = [30, 30 + Math.ceil(fuzzParameters(2000).numRuns / 25)];
    for (let n = 0; n < warmUp; n++) await liveAndDie(n);
    const early = await probe.megabytes();
    for (let n = warmUp; n < rounds; n++) await liveAndDie(n);
    const late = await probe.megabytes();
    assert.ok(late < early + 8, `The heap grew from ${early} MB to ${late} MB.`);
  });
});
