import assert from 'node:assert/strict';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { MAX_NESTING } from '../../../../server/src/compiler/plim/parse/context';
import { makoOf, underlined } from './helpers';

function staircase(steps: number): string {
  return Array.from({ length: steps }, (_, depth) => `${' '.repeat(depth)}p\n`).join('');
}

describe("Plim's nesting limit", () => {
  it('lets the deepest template through', () => {
    assert.equal(
      makoOf(staircase(MAX_NESTING)),
      '<p>'.repeat(MAX_NESTING) + '</p>'.repeat(MAX_NESTING),
    );
  });

  it('refuses the first line past it, and goes on', () => {
    const source = `${staircase(2000)}h1 After`;
    const { diagnostics, text } = compilePlim(source);
    assert.deepEqual(underlined(source, diagnostics), [`${MAX_NESTING + 1}: p`]);
    assert.equal(diagnostics[0]?.code, 'too-large');
    assert.ok(text.endsWith('<h1>After</h1>'));
  });

  it('counts colons too', () => {
    for (const step of ['p: ', '-if a: ']) {
      const { diagnostics } = compilePlim(step.repeat(5000));
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ['too-large'],
      );
    }
  });
});

// At this size a quadratic scan would take minutes.
describe('Plim, on huge input', () => {
  const COUNT = 30_000;
  const inputs: [what: string, source: string, diagnostics: number][] = [
    ['attributes on one line', `p${' a=b'.repeat(COUNT)}`, 0],
    ['embedded tags on one line', `|${' `b x`'.repeat(COUNT)}`, 0],
    ['unclosed quotes', `p = ("${'\\"'.repeat(COUNT * 10)})`, 0],
    ['unclosed brackets on one line', `p = ${'('.repeat(COUNT * 10)}`, 1],
    ['unclosed expressions in a block', `-md\n  ${'${'.repeat(COUNT)}`, 0],
    ['lines with an unclosed bracket', 'p = (\n'.repeat(COUNT), COUNT],
    ['lines with an unclosed attribute list', 'p(a=1\n'.repeat(COUNT), COUNT],
    ['lines with an unclosed backtick', 'p `\n'.repeat(COUNT), COUNT],
  ];

  for (const [what, source, diagnostics] of inputs) {
    it(`gets through ${what}`, () =>
      assert.equal(compilePlim(source).diagnostics.length, diagnostics));
  }
});
