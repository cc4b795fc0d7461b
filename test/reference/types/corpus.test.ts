/** Measures the type checker on real packages. With FUZZ_RUNS set, it prints the figures and every miss. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { baseName } from '../../../server/src/util/paths';
import { CORPUS_PACKAGES, type CorpusPackage } from '../../support/corpus';
import { fuzzParameters } from '../../support/fuzz';
import { TypedCorpus, type MemberUse } from './typed-corpus';

/** The least percentage of members for which Go to Definition reaches Python. */
const FLOORS: Partial<Record<CorpusPackage, number>> = {
  alembic: 50,
  clld: 35,
  kallithea: 80,
  nikola: 4,
  pdoc3: 70,
  pyramid_debugtoolbar: 3,
  tailbone: 45,
  wuttaweb: 52,
};

/** Every finding on the corpus. Each has been read. */
const FINDINGS: Partial<Record<CorpusPackage, string[]>> = {};

const { numRuns: SAMPLE_SIZE, seed } = fuzzParameters(100);
const MISSPELLINGS = Math.ceil(SAMPLE_SIZE / 5);

function sample<Item>(items: Item[], size: number): Item[] {
  if (items.length <= size) return items;
  const some = fc.shuffledSubarray(items, { minLength: size, maxLength: size });
  return fc.sample(fc.noBias(some), { seed, numRuns: 1 }).flat();
}

/** In turn: a letter doubled, one left out, and two swapped. A short word always gets the first. */
function misspell(word: string, turn: number): string {
  const at = Math.floor(word.length / 2);
  const [head, letter, next, tail] = [
    word.slice(0, at),
    word.charAt(at),
    word.charAt(at + 1),
    word.slice(at + 2),
  ];
  const slips = [letter + letter + next, next, next + letter];
  return head + slips[word.length < 5 || letter === next ? 0 : turn % 3]! + tail;
}

function describeUse({ template, name, member }: MemberUse): string {
  return `${name}.${member.text} (${baseName(template.path)})`;
}

function report(line: string): void {
  if (process.env.FUZZ_RUNS) console.log(line);
}

describe('types, on real packages with their libraries', () => {
  const misspellings = { seeded: 0, missed: [] as string[] };

  for (const name of CORPUS_PACKAGES) {
    describe(name, () => {
      let corpus: TypedCorpus;
      const resolved: MemberUse[] = [];
      const unresolved: MemberUse[] = [];
      before(async () => {
        corpus = await TypedCorpus.open(name);
        for (const use of sample(corpus.memberUses(), SAMPLE_SIZE))
          ((await corpus.reachesPython(use)) ? resolved : unresolved).push(use);
        const seeded = sample(resolved, MISSPELLINGS);
        let partlyUnknown = 0;
        for (const [turn, use] of seeded.entries()) {
          if (await corpus.hasPartlyUnknownType(use)) {
            partlyUnknown++;
            continue;
          }
          misspellings.seeded++;
          if (!(await corpus.warnsOf(use, misspell(use.member.text, turn))))
            misspellings.missed.push(`${name}: ${describeUse(use)}`);
        }
        report(`${partlyUnknown} of ${seeded.length} to misspell have a partly unknown type`);
        if (process.env.FUZZ_RUNS) report(JSON.stringify(corpus.annotatedFunctions()));
      });
      after(() => corpus.close());

      const floor = FLOORS[name] ?? 0;
      it(`goes from at least ${floor}% of members to Python`, () => {
        const total = resolved.length + unresolved.length;
        const summary = `${resolved.length} of ${total}. Not: ${unresolved.map(describeUse).sort().join(', ')}`;
        report(summary);
        assert(total > 0 && resolved.length * 100 >= floor * total, summary);
      });

      it('warns only of what has been read', async () => {
        const found: string[] = [];
        for (const template of corpus.templates) {
          for (const { span, message } of await corpus.findings(template)) {
            const { line } = template.lines.positionAt(span.start);
            found.push(`${baseName(template.path)}:${line + 1} ${message}`);
          }
        }
        assert.deepEqual(found, FINDINGS[name] ?? []);
      });
    });
  }

  // Mocha runs a suite's own tests before its inner suites, and this must come last.
  describe('all together', () => {
    it('finds at least 80% of misspellings, leaving aside unions with Unknown', () => {
      const { seeded, missed } = misspellings;
      const summary = `Missed ${missed.length} of ${seeded}:\n${missed.join('\n')}`;
      report(summary);
      assert(seeded > 0 && missed.length <= seeded * 0.2, summary);
    });
  });
});
