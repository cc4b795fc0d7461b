import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { compilePlim } from '../../../server/src/compiler/plim/compile';
import { findTraps } from '../../../server/src/compiler/plim/traps/find';
import { fuzzParameters } from '../../support/fuzz';
import { mutatedPlimTemplates, plimNoise, plimTemplates } from '../../support/plim-generator';
import { runReference } from '../../support/reference';
import { namesCharacter } from '../known-differences';

type Outcome = { mako: string } | { exception: string };

function ourOutcome(source: string, expected?: Outcome): Outcome {
  const { text, diagnostics } = compilePlim(source, {
    compileBlock: (language, body) => ({ html: `[${language}:${body}]` }),
  });
  // Plim stops at the first mistake that it meets, while we report them all.
  const raised = expected && 'exception' in expected ? expected.exception : undefined;
  const diagnostic = diagnostics.find(({ exception }) => exception === raised) ?? diagnostics[0];
  return diagnostic ? { exception: diagnostic.exception } : { mako: text };
}

function assertAgreement(sources: string[]): void {
  const outcomes = runReference(join(__dirname, 'preprocess.py'), sources) as Outcome[];
  const differences = sources
    .map((source, index) => {
      const plim = outcomes[index];
      return { source, plim, ours: ourOutcome(source, plim) };
    })
    .filter(({ plim, ours }) => JSON.stringify(plim) !== JSON.stringify(ours))
    .filter(({ source }) => !namesCharacter(source))
    .sort((a, b) => a.source.length - b.source.length);
  assert.deepEqual(differences.slice(0, 3), []);
}

function hasTrap(source: string): boolean {
  const { tree, diagnostics } = compilePlim(source);
  return diagnostics.length === 0 && findTraps(tree, diagnostics).length > 0;
}

describe('Plim, against the reference', () => {
  it('agrees on well-formed templates', () => {
    assertAgreement(fc.sample(plimTemplates, fuzzParameters(500)));
  });

  it('agrees on templates with slips', () => {
    assertAgreement(fc.sample(mutatedPlimTemplates, fuzzParameters(1500)));
  });

  it('agrees on runs of punctuation and keywords', () => {
    assertAgreement(fc.sample(plimNoise, fuzzParameters(10_000)));
  });

  it('finds traps only in templates that Mako refuses', () => {
    const sources = fc.sample(plimNoise, fuzzParameters(10_000)).filter(hasTrap);
    const inputs = sources.map((source) => ['plim', source]);
    const refusals = runReference(join(__dirname, '../syntaxes/refusals.py'), inputs) as unknown[];
    assert.notEqual(sources.length, 0);
    assert.deepEqual(
      sources.filter((_, index) => refusals[index] === null),
      [],
    );
  });
});
