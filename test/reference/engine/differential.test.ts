import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseMako } from '../../../server/src/compiler/mako/parse';
import { TestEngine } from '../../support/builtin-engine';
import { fuzzParameters } from '../../support/fuzz';
import { GENERATOR_DATA, makoSites } from '../../support/mako-generator';
import { mutationsOf } from '../../support/mutations';
import { mayBeGarbled } from '../known-differences';
import { ourOutcome, outcomesOfMako, type Outcome, type Site } from './compare';
import { QUIRKS } from './quirks';

const settings = fc.constantFrom<Site['settings']>(
  {},
  { defaultFilters: ['h'] },
  { defaultFilters: ['decode.utf8'], bufferFilters: ['trim'] },
  { strictUndefined: true },
);
const generated = fc.record({ files: makoSites(), data: fc.constant(GENERATOR_DATA), settings });
/** Nearly every edit breaks the syntax, so most of those that do are left out. */
const isWorthKeeping = (text: string): boolean =>
  text.length % 16 === 0 || parseMako(text).diagnostics.length === 0;
const mutated = generated.chain((site) =>
  mutationsOf([site.files['main.mako']!], 1)
    .filter(isWorthKeeping)
    .map((text) => ({
      ...site,
      files: { ...site.files, 'main.mako': text },
    })),
);

/** With several mistakes in a template, which one is reported first is not part of the contract. */
const REFUSALS = /^(Syntax|Compile)Exception$|^(Syntax|Indentation|NameConflict)Error$/;

function comparable({ output, error }: Outcome, { settings }: Site): string {
  // Mako fetches names in the order of a set, so which of the two comes first varies with the hash seed.
  if (settings.strictUndefined && error === 'UnboundLocalError') return 'raises NameError';
  if (error !== undefined) return REFUSALS.test(error) ? 'refused' : `raises ${error}`;
  // An object's default text holds its module and its address.
  return `prints ${output?.replace(/[\w.]+[ +]object[ +]at[ +]0x[\da-f]+|0x[\da-f]+/gi, 'object')}`;
}

describe('the built-in engine and the real Mako', () => {
  const engine = TestEngine.forSuite();

  /** Returns how many of the sites render. */
  async function assertAgreement(sites: Site[]): Promise<number> {
    const expected = outcomesOfMako(sites);
    const disagreements = [];
    for (const [index, site] of sites.entries()) {
      const ours = comparable(await ourOutcome(engine, site, index % 2 === 0), site);
      const mako = comparable(expected[index]!, site);
      if (ours !== mako) disagreements.push({ ...site.files, settings: site.settings, ours, mako });
    }
    assert.deepEqual(disagreements.slice(0, 5), []);
    return expected.filter(({ error }) => !error).length;
  }

  it('agree on the quirks of scoping, filters and the importable names', async () => {
    await assertAgreement(
      QUIRKS.map((text) => ({ files: { 'main.mako': text }, data: GENERATOR_DATA, settings: {} })),
    );
  });

  it('agree on generated sites', async () => {
    const sites = fc.sample(generated, fuzzParameters(150));
    assert((await assertAgreement(sites)) > sites.length / 3, 'Too few sites render to show much');
  });

  it('agree on mutated sites', async () => {
    const sites = fc.sample(mutated, fuzzParameters(150));
    await assertAgreement(sites.filter(({ files }) => !mayBeGarbled(files['main.mako']!)));
  });
});
