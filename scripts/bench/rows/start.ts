import { Client } from '../client';
import { EDITED_WORD, OpenDocument, type Page } from '../open-document';
import { ordinaryPage } from '../pages';
import { htmlServer, ourServer, type Program } from '../programs';
import { projectOf } from '../projects';
import type { Report } from '../report';
import { expectIn, interleave, median, timed } from '../sampling';

export async function start(report: Report): Promise<void> {
  const page = ordinaryPage(projectOf(['kallithea']).folder, '0-kallithea');
  const diagnose = (document: OpenDocument) => document.diagnostics();
  const complete = (document: OpenDocument) =>
    document.ask('textDocument/completion', { position: document.positionOf('<article c█lass') });
  const peerProgram = htmlServer();
  report.section('Start → first diagnostics, in Kallithea', "the HTML server's first completion");
  const { ours, first, peer } = await interleave(
    {
      ours: () => timeStart(ourServer(), page, diagnose, EDITED_WORD),
      first: () => timeStart(ourServer({ firstRun: true }), page, diagnose, EDITED_WORD),
      peer: () =>
        timeStart(peerProgram, { ...page, languageId: 'html' }, complete, 'contenteditable'),
    },
    { rounds: 9 },
  );
  report.compare('start', median(ours), median(peer), 1);
  report.compare('start, first run ever', median(first), median(peer), 1);
}

/** The time from starting a server to its answer about one page. */
export function timeStart(
  program: Program,
  page: Page,
  ask: (document: OpenDocument) => Promise<unknown>,
  expected: string,
): Promise<number> {
  return timed(
    async () => {
      const client = await Client.start(program, page.folder);
      return { client, answer: await ask(new OpenDocument(client, page)) };
    },
    async ({ client, answer }) => {
      await client.stop();
      expectIn(answer, expected);
    },
  );
}
