import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { Method, type TemplateFile } from '../../../server/src/protocol/requests';
import type { CorpusPackage } from '../../../test/support/corpus';
import { CHECK, checkTrial } from '../checking';
import { Client } from '../client';
import { OpenDocument } from '../open-document';
import { ordinaryPage } from '../pages';
import { makoPlim, ourServer, withPeakMemory } from '../programs';
import { describeSize, projectOf, type Project } from '../projects';
import type { Report } from '../report';
import { expectIn, median, percentile, timed, type Trial } from '../sampling';

/** A thousand templates of 4.5 KB on average. */
const THOUSAND: readonly CorpusPackage[] = [
  'kallithea',
  'kallithea',
  'tailbone',
  'tailbone',
  'tailbone',
  'wuttaweb',
  'wuttaweb',
  'alembic',
];

const MOST_GROWTH = 11;
const MOST_MEMORY_MB = 400;
/** About where people begin to notice a delay. */
const RESPONSIVE_MS = 100;
const KEYSTROKE_MS = 50;

export async function scale(report: Report): Promise<void> {
  const small = projectOf(THOUSAND);
  const large = projectOf(Array.from({ length: 10 }, () => THOUSAND).flat());
  report.section(describeSize(large), `ourselves, at ${describeSize(small)}`);
  await measureCheck(report, small, large);
  await measureIndexing(report, small, large);
  await measureTyping(report, large);
}

async function measureCheck(report: Report, small: Project, large: Project): Promise<void> {
  const [checkSmall, checkLarge] = [checkTrial(small), checkTrial(large)];
  const [program, peakMemory] = withPeakMemory(makoPlim(CHECK));
  await reportGrowth(
    report,
    'check',
    () => checkSmall(program),
    () => checkLarge(program),
  );
  report.limit('check, peak memory', peakMemory(), MOST_MEMORY_MB, ' MB');
}

async function measureIndexing(report: Report, small: Project, large: Project): Promise<void> {
  const [program, peakMemory] = withPeakMemory(ourServer());
  const index = ({ folder, templates }: Project): Promise<number> =>
    timed(
      async () => {
        const client = await Client.start(program, folder);
        await client.next(Method.templatesChanged);
        return client;
      },
      async (client) => {
        const found = await client.request<TemplateFile[]>(Method.templates, {});
        const symbols = await client.request('workspace/symbol', { query: 'planted' });
        await client.stop();
        assert.ok(found.length >= templates.length, `Only ${found.length} templates were indexed.`);
        expectIn(symbols, 'planted');
      },
    );
  await reportGrowth(
    report,
    'indexing',
    () => index(small),
    () => index(large),
  );
  report.limit('server, peak memory', peakMemory(), MOST_MEMORY_MB, ' MB');
}

async function measureTyping(report: Report, { folder }: Project): Promise<void> {
  const client = await Client.start(ourServer(), folder);
  const indexed = client.next(Method.templatesChanged).then(() => true);
  const document = new OpenDocument(client, ordinaryPage(folder, '0-kallithea'));
  const position = document.positionOf('probe_█badge(edit');
  const type = () => {
    document.edit();
    return document.ask('textDocument/completion', { position });
  };
  const times: number[] = [];
  do times.push(await timed(type, (answer) => expectIn(answer, 'probe_badge')));
  while (!(await Promise.race([indexed, delay(KEYSTROKE_MS)])));
  await client.stop();
  const label = 'completion while indexing';
  report.note(`${label}, median`, median(times));
  report.limit(`${label}, 95th percentile`, percentile(times, 95), RESPONSIVE_MS, ' ms');
  report.note(`${label}, slowest`, Math.max(...times));
}

/**
 * A first run fills the bytecode cache. The large project runs last, so its peak memory is kept.
 */
async function reportGrowth(report: Report, work: string, onSmall: Trial, onLarge: Trial) {
  await onSmall();
  const small = await onSmall();
  const large = await onLarge();
  report.note(`${work}, 1,000`, small);
  report.note(`${work}, 10,000`, large);
  report.limit(`${work}, growth`, large / small, MOST_GROWTH, '×');
}
