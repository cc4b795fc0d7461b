import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compilePlim } from '../../../server/src/compiler/plim/compile';
import { matchesAtStart } from '../../../server/src/util/bounded-regexp/match';
import { globMatcher } from '../../../server/src/project/configuration/stated';
import { fuzzParameters } from '../../support/fuzz';

const WORDS = 'p Some ordinary words in a paragraph that goes on for a rather long while';

describe("a user's pattern", () => {
  const cases: [RegExp, string, boolean][] = [
    [/(\w+\s?)+:=/, WORDS, false],
    [/(\w+\s?)+:=/, `${WORDS} := 1`, true],
    [/(?=(\w+\s?)+:=)p/, WORDS, false],
    [/(\w+\s?)+(?<!while):=/, `${WORDS}:=`, false],
    [/(\w+\s?)+\1:=/, WORDS, false],
    [/(a|a)*b/, 'a'.repeat(100_000), false],
    [/@(["'])\w+\1/, '@"name" rest', true],
    [/@(["'])\w+\1/, `@"name' rest`, false],
    [/(?<word>\w+) \k<word>/i, 'Bye bye', true],
    [/(?=(a+))\1a/, 'aaa', false],
    [/b/, 'ab', false],
  ];
  for (const [pattern, text, isMatch] of cases) {
    it(`${String(pattern)} ${isMatch ? 'matches' : 'does not match'} ${text.slice(-20)}`, () =>
      assert.equal(matchesAtStart(pattern, text), isMatch));
  }

  it('matches what JavaScript matches', () => {
    const { part } = fc.letrec<{ part: string }>((tie) => ({
      part: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.constantFrom('a', 'B', '.', '\\s', '[^a]', '\\b', '^', '$', '', '\\1'),
        fc.tuple(tie('part'), fc.constantFrom('', '', '|'), tie('part')).map((all) => all.join('')),
        fc
          .tuple(fc.constantFrom('?:', '?=', '?!', '?<=', '?<!'), tie('part'))
          .map(([kind, body]) => `(${kind}${body})`),
        fc
          .tuple(tie('part'), fc.constantFrom('*', '+', '?', '*?', '{2}', '{1,2}'))
          .map(([body, count]) => `(?:${body})${count}`),
      ),
    }));
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'B', ' '), maxLength: 6 });
    const agrees = (rest: string, flags: string, line: string) => {
      const pattern = new RegExp(`([ab]*)(?:${rest})$`, flags);
      assert.equal(matchesAtStart(pattern, line), line.search(pattern) === 0);
    };
    fc.assert(fc.property(part, fc.constantFrom('', 'i'), text, agrees), fuzzParameters(1000));
  });

  for (const pattern of [/(.*)(.*)(.*)\1\2\3!/, /((a{999}){999}){999}/]) {
    it(`${String(pattern)} is reported as too slow`, () => {
      const { diagnostics } = compilePlim(WORDS, { customSyntax: [/@/, pattern] });
      assert.equal(diagnostics.length, 1);
      assert.match(diagnostics[0]!.message, /^Pattern 2 of "customSyntax" takes too long/);
    });
  }
});

describe("a user's glob", () => {
  it('is matched however many wildcards it has', () => {
    const fits = globMatcher(`${'*a'.repeat(20)}*b`);
    assert.equal(fits('a'.repeat(200)), false);
    assert.equal(fits(`${'a'.repeat(200)}b`), true);
  });

  it('keeps its braces, groups and negations', () => {
    const fits = globMatcher('**/{mail,web}/**/!(draft)*.@(html|txt)');
    assert.equal(fits('.app/mail/en/receipt.txt'), true);
    assert.equal(fits('web/index.html'), true);
    assert.equal(fits('web/draft.html'), false);
    assert.equal(fits('docs/index.html'), false);
  });
});
