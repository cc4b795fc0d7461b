import { setTimeout as delay } from 'node:timers/promises';
import { Method } from '../../../server/src/protocol/requests';
import { Client } from '../client';
import { EDITED_WORD, OpenDocument, wordSequence, type Page } from '../open-document';
import { largeMakoPage, largePlimPage } from '../pages';
import { ourServer } from '../programs';
import { Reference } from '../reference';
import type { Report } from '../report';
import { expectIn, interleave, median, timed } from '../sampling';

export async function diagnostics(report: Report): Promise<void> {
  report.section('Edit → diagnostics, in a 190 KB template', 'the reference compiling it');
  for (const [label, page] of Object.entries({ Mako: largeMakoPage(), Plim: largePlimPage() })) {
    const { ours, peer } = await measure(page);
    report.compare(label, median(ours), median(peer), 10);
  }
}

async function measure(page: Page): Promise<Record<'ours' | 'peer', number[]>> {
  const reference = new Reference();
  const client = await Client.start(ourServer(), page.folder);
  const document = new OpenDocument(client, page);
  await client.next(Method.templatesChanged);
  const nextWord = wordSequence();
  const edit = () => {
    document.edit();
    return document.diagnostics();
  };
  const times = await interleave(
    {
      ours: () => timed(edit, (published) => expectIn(published, document.word)),
      peer: async () => {
        const text = page.text.replace(EDITED_WORD, nextWord());
        const job = await reference.run('compile_text', { text, language: page.languageId });
        expectIn(job.result, 'probe_badge');
        return job.milliseconds;
      },
    },
    { rounds: 4, burst: 5, warmUp: 2, settle: () => delay(200) },
  );
  await Promise.all([client.stop(), reference.stop()]);
  return times;
}
