/** Member completion in a real page, beside Pyright's own language server on the same code. */
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseMako } from '../../../server/src/compiler/mako/parse';
import { emitTypedPython } from '../../../server/src/types/emit';
import { Client } from '../client';
import { EDITED_WORD, OpenDocument, type Page } from '../open-document';
import { ourServer, pyrightServer } from '../programs';
import { projectOf } from '../projects';
import type { Report } from '../report';
import { expectIn, interleave, median, timed } from '../sampling';
import { timeStart } from './start';

const VIEW = `from mako.template import Template
from nikola.post import Post
def show(post: Post):
    return Template(filename="probe.mako").render(post=post)
`;
const MEMBER = 'post.ti█tle(edit';
const ANSWER = 'is_translation_available';
const MEMORY_EDITS = 1000;

export async function types(report: Report): Promise<void> {
  const { template, python } = pages();
  report.section(
    "Member completion, in Nikola's post page",
    "Pyright's server, on that page as Python",
  );
  const first = await interleave(
    {
      ours: () => timeStart(ourServer(), template, complete, ANSWER),
      peer: () => timeStart(pyrightServer(), python, complete, ANSWER),
    },
    { rounds: 3 },
  );
  report.compare('start → first typed answer', median(first.ours), median(first.peer), 0.5);

  const [client, peerClient] = [
    await Client.start(ourServer(), template.folder),
    await Client.start(pyrightServer(), python.folder),
  ];
  const [document, peerDocument] = [
    new OpenDocument(client, template),
    new OpenDocument(peerClient, python),
  ];
  const { ours, peer } = await interleave(
    { ours: () => editAndComplete(document), peer: () => editAndComplete(peerDocument) },
    { rounds: 4, burst: 10, settle: () => delay(1500) },
  );
  report.compare('edit → member completion', median(ours), median(peer), 3);
  await peerClient.stop();

  const sizes: number[] = [];
  for (let edit = 0; edit < MEMORY_EDITS; edit++) {
    await editAndComplete(document);
    if (edit % 20 === 0) sizes.push(client.residentMegabytes());
  }
  const [early, late] = [sizes.slice(0, sizes.length / 2), sizes.slice(sizes.length / 2)];
  report.limit('peak memory over 1,000 edits', Math.max(...sizes), 600, ' MB');
  report.limit(
    'its second half against its first',
    Math.max(...late) / Math.max(...early),
    1.15,
    '×',
  );
  await client.stop();
}

/** Nikola's page with a view that types `post`, and the Python that we write for it with `post` declared. */
function pages(): { template: Page; python: Page } {
  const project = projectOf(['nikola']);
  const folder = join(project.folder, '0-nikola');
  const original = project.templates.find((path) =>
    path.endsWith(join('base', 'templates', 'post.tmpl')),
  );
  if (!original) throw new Error('Nikola has no post.tmpl.');
  const text = `${fs.readFileSync(original, 'utf8')}\n\${post.title(${EDITED_WORD})}\n`;
  const code = emitTypedPython(parseMako(text), [
    'from nikola.post import Post',
    'post: Post',
  ]).text;
  const write = (name: string, languageId: string, contents: string): Page => {
    fs.writeFileSync(join(folder, name), contents);
    return { folder, path: join(folder, name), languageId, text: contents };
  };
  write('probe_view.py', 'python', VIEW);
  return {
    template: write('probe.mako', 'mako', text),
    python: write('probe_page.py', 'python', code),
  };
}

function complete(document: OpenDocument): Promise<unknown> {
  return document.ask('textDocument/completion', { position: document.positionOf(MEMBER) });
}

function editAndComplete(document: OpenDocument): Promise<number> {
  const work = (): Promise<unknown> => {
    document.edit();
    return complete(document);
  };
  return timed(work, (answer) => expectIn(answer, ANSWER));
}
