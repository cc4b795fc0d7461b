import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { Method } from '../../../server/src/protocol/requests';
import { run } from '../../setup/commands';
import { Client } from '../client';
import { CONTEXT, IMPORTS, nikolaPage } from '../nikola-site';
import { EDITED_WORD, OpenDocument, wordSequence, type Page } from '../open-document';
import { ourServer } from '../programs';
import { Reference } from '../reference';
import type { Report } from '../report';
import { expectIn, interleave, median, timed } from '../sampling';

const OUTPUT_ONLY = { context: CONTEXT };
/** What the pane asks for: the page comes back with the place in the source of each element. */
const AS_THE_PANE = { context: CONTEXT, preview: true, placeholders: true };

const PAGES = [
  ['a post, 1.8 KB', 'post.tmpl'],
  ['the list of posts, 1 KB', 'list_post.tmpl'],
] as const;
const EDITED_EXPRESSION = `\${'${EDITED_WORD}'}`;

const LOAD_PYODIDE = `require('pyodide').loadPyodide().then((python) => {
  process.stdout.write(String(python.runPython('6 * 7')), () => process.exit());
})`;

export async function render(report: Report): Promise<void> {
  report.section(
    "Edit → rendered output, of Nikola's pages",
    'Mako compiling that one page and rendering it, on CPython',
  );
  for (const [label, name] of PAGES) {
    await measure(report, `${label}: an edit to text`, nikolaPage(name));
    await measure(report, `${label}: an edit to code`, nikolaPage(name, EDITED_EXPRESSION));
  }
}

async function measure(report: Report, label: string, page: Page): Promise<void> {
  const reference = new Reference();
  const { result: expected } = await renderByReference(reference, page, EDITED_WORD);
  const client = await Client.start(ourServer(), page.folder);
  const document = new OpenDocument(client, page);
  const editAndRender = (params: object) => () => {
    document.edit();
    return document.ask<object>(Method.render, params);
  };
  const nextWord = wordSequence();
  const { ours, pane, peer } = await interleave(
    {
      ours: () =>
        timed(editAndRender(OUTPUT_ONLY), (answer) =>
          assert.deepEqual(answer, { output: expected.replace(EDITED_WORD, document.word) }),
        ),
      pane: () => timed(editAndRender(AS_THE_PANE), (answer) => expectIn(answer, document.word)),
      peer: async () => (await renderByReference(reference, page, nextWord())).milliseconds,
    },
    { rounds: 10, burst: 10, warmUp: 2, settle: () => delay(150) },
  );
  await Promise.all([client.stop(), reference.stop()]);
  report.compare(label, median(ours), median(peer), 1);
  report.compare('  with placeholders and click-to-source', median(pane), median(peer));
}

export async function firstPreview(report: Report): Promise<void> {
  const page = nikolaPage('list_post.tmpl');
  const preview = async (firstRun: boolean): Promise<number> => {
    const client = await Client.start(ourServer({ firstRun }), page.folder);
    const document = new OpenDocument(client, page);
    await document.diagnostics();
    const time = await timed(
      () => document.ask(Method.render, AS_THE_PANE),
      (answer) => expectIn(answer, 'Post &lt;10&gt;'),
    );
    await client.stop();
    return time;
  };
  const loadPyodide = () => run(process.execPath, ['--eval', LOAD_PYODIDE]);
  report.section('First preview of a session', 'a process that only loads Pyodide');
  const { ours, peer } = await interleave(
    {
      ours: () => preview(false),
      peer: () => timed(loadPyodide, (output) => assert.equal(output, '42')),
    },
    { rounds: 5 },
  );
  report.compare('first preview', median(ours), median(peer), 3);
  report.compare('the first ever, which makes the snapshot', await preview(true), median(peer));
}

function renderByReference(reference: Reference, { folder, text }: Page, word: string) {
  const given = { folder, imports: IMPORTS, context: CONTEXT };
  return reference.run('render_text', { ...given, text: text.replace(EDITED_WORD, word) });
}
