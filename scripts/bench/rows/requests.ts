import { setTimeout as delay } from 'node:timers/promises';
import { compilePlim } from '../../../server/src/compiler/plim/compile';
import { Method } from '../../../server/src/protocol/requests';
import { Client } from '../client';
import { OpenDocument, type Page } from '../open-document';
import { largeMakoPage, largePlimPage } from '../pages';
import { htmlServer, ourServer } from '../programs';
import type { Report } from '../report';
import { expectIn, interleave, percentile, timed, type Trial } from '../sampling';

interface Question {
  readonly method: string;
  /** The same place in both servers' texts. */
  readonly at: string;
  readonly answer: string;
  /**
   * Whether the HTML server can answer too. If not, it still parses the text, and is timed for
   * that.
   */
  readonly isHtml?: boolean;
}

const QUESTIONS: Record<string, Question> = {
  'completion of a def': { method: 'completion', at: 'probe_█badge(edit', answer: 'probe_badge' },
  'completion in HTML': {
    method: 'completion',
    at: 'article c█lass="probe"',
    answer: 'contenteditable',
    isHtml: true,
  },
  definition: { method: 'definition', at: 'probe_█badge(edit', answer: '/large.' },
  hover: { method: 'hover', at: 'probe_█badge(edit', answer: 'label=None' },
};

export async function requests(report: Report): Promise<void> {
  const mako = largeMakoPage();
  report.section('Edit → answer, in 190 KB of Mako', "VS Code's HTML server, on the same text");
  await measure(report, mako, mako.text, 10);
  const plim = largePlimPage();
  report.section('Edit → answer, in 190 KB of Plim', 'the same, on the Mako that it compiles to');
  await measure(report, plim, compilePlim(plim.text).text, 2);
}

async function measure(
  report: Report,
  page: Page,
  peerText: string,
  rounds: number,
): Promise<void> {
  const peerClient = await Client.start(htmlServer(), page.folder);
  const peerDocument = new OpenDocument(peerClient, {
    ...page,
    languageId: 'html',
    text: peerText,
  });
  const client = await Client.start(ourServer(), page.folder);
  const document = new OpenDocument(client, page);
  await client.next(Method.templatesChanged);
  for (const [label, question] of Object.entries(QUESTIONS)) {
    const { ours, peer } = await interleave(
      {
        ours: trial(document, question, question.answer),
        peer: trial(peerDocument, question, question.isHtml ? question.answer : ''),
      },
      { rounds, burst: 10, settle: () => delay(150) },
    );
    report.compare(`${label}, median`, percentile(ours, 50), percentile(peer, 50), 1);
    report.compare(`${label}, 95th percentile`, percentile(ours, 95), percentile(peer, 95), 1);
  }
  await Promise.all([client.stop(), peerClient.stop()]);
}

function trial(document: OpenDocument, { method, at }: Question, expected: string): Trial {
  const position = document.positionOf(at);
  const editAndAsk = () => {
    document.edit();
    return document.ask(`textDocument/${method}`, { position });
  };
  return () => timed(editAndAsk, (answer) => expectIn(answer, expected));
}
