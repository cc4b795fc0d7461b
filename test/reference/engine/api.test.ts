import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TestEngine } from '../../support/builtin-engine';
import { fuzzParameters } from '../../support/fuzz';
import { CONTEXT, evaluating, FILTERS, LOOPS, MARKUPSAFE, NAMESPACES } from './api-cases';
import { ourOutcome, outcomesOfMako, type Site } from './compare';

/** Python's string literals, each made of a few of these pieces. */
function randomLiterals(pieces: string[]): string[] {
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
  return fc.sample(text, fuzzParameters(100)).map((each) => JSON.stringify(each));
}

describe('what templates can import, in the built-in engine and in the real libraries', () => {
  const engine = TestEngine.forSuite();

  async function assertAgreement(cases: Site['files'][]): Promise<void> {
    const sites = cases.map((files) => ({ files, data: { a: '<1>' }, settings: {} }));
    const expected = outcomesOfMako(sites);
    const disagreements = [];
    for (const [index, site] of sites.entries()) {
      const template = site.files['main.mako']!.slice(-150);
      const real = JSON.stringify(expected[index]);
      assert.doesNotMatch(real, /SyntaxException|CompileException/, template);
      for (const trace of [false, true]) {
        const ours = JSON.stringify(await ourOutcome(engine, site, trace));
        if (ours !== real) disagreements.push({ template, trace, ours, real });
      }
    }
    assert.deepEqual(disagreements, []);
  }

  it('agrees on markupsafe', () => assertAgreement(MARKUPSAFE));
  it('agrees on mako.filters', () => assertAgreement(FILTERS));
  it('agrees on the context, capture and caller', () => assertAgreement(CONTEXT));
  it('agrees on the private names that real templates use', () =>
    assertAgreement([
      { 'main.mako': '${context._data["a"]} <% context._data["b"] = 2 %>${context["b"]}' },
      {
        'main.mako':
          '<% context._push_buffer() %>x<% s = context._pop_buffer().getvalue() %>[${s}]',
      },
    ]));
  it('agrees on loop', () => assertAgreement(LOOPS));
  it('agrees on namespaces', () => assertAgreement(NAMESPACES));

  it('agrees on stripping random tags and comments', () => {
    const texts = randomLiterals(['<', '>', '<!--', '-->', '-', '!', 'a', ' ', '\n', '&lt;']);
    return assertAgreement(texts.map((text) => evaluating(`M(${text}).striptags()`)));
  });

  it('agrees on random character references', () => {
    const texts = randomLiterals(['&', '&', '&#', ';', ';', 'x', 'lt', '4', 'A', '.', ':', '-']);
    return assertAgreement(texts.map((text) => evaluating(`F.html_entities_unescape(${text})`)));
  });

  it('agrees on random % formats', () => {
    const texts = randomLiterals(['%', '%s', '%(k)', 'r', 'd', 's', '5', '.', '-', ' ']);
    const values = ['"<"', '(1, "<")', '{"k": 2}'];
    return assertAgreement(texts.map((text, at) => evaluating(`M(${text}) % ${values[at % 3]}`)));
  });
});
