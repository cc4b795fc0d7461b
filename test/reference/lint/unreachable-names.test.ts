/** Holds `unreachableNamesIn` to the real Mako, on random nestings of the ways to bind and read one name. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unreachableNamesIn } from '../../../server/src/analysis/unreachable-names';
import { fuzzParameters } from '../../support/fuzz';
import { outcomesOf } from './outcomes';
import { fixture } from '../../support/fixture';

const STATEMENTS = [
  '${x}',
  '${[x for x in [1]]}',
  '${[x for x in x]}',
  '<% [x for x in [1]] %>',
  '<%! [x for x in [1]] %>',
  '% if [x for x in [1]]:\nyes\n% endif',
  '${(lambda a=x: a)()}',
  '${(lambda: x)()}',
  '${(lambda: [x for a in [1]])()}',
];

/** Each runs its content once. `id` keeps the names of defs apart. */
const WRAPPERS: readonly ((content: string, id: string) => string)[] = [
  (content, id) => `<%def name="f${id}()">\n${content}\n</%def>\${f${id}()}`,
  (content) => `<%block>\n${content}\n</%block>`,
  (content) => `<%self:show>\n${content}\n</%self:show>`,
];

interface Part {
  readonly statement: string;
  readonly wrapper: number;
  readonly children: readonly Part[];
}

function partsOf(depth: number): fc.Arbitrary<Part[]> {
  const part = fc.record({
    statement: fc.constantFrom(...STATEMENTS),
    wrapper: fc.nat(WRAPPERS.length * 2),
    children: depth === 0 ? fc.constant([]) : partsOf(depth - 1),
  });
  return fc.array(part, { minLength: 1, maxLength: 2 });
}

function textOf(parts: readonly Part[], id = ''): string {
  const texts = parts.map(({ statement, wrapper, children }, index) => {
    const own = `${id}_${index}`;
    return WRAPPERS[wrapper]?.(textOf(children, own) || statement, own) ?? statement;
  });
  return texts.join('\n');
}

describe('unreachable names, against the real Mako', () => {
  it('are found in just those templates that raise NameError', async () => {
    const cases = fc.sample(partsOf(2), fuzzParameters(100)).map((parts) => ({
      files: { 'main.mako': `<%def name="show()">\${caller.body()}</%def>\n${textOf(parts)}\n` },
      context: { x: [7] },
    }));
    const outcomes = outcomesOf(cases);
    for (const [index, { files }] of cases.entries()) {
      const raises = outcomes[index]?.raises;
      // Mako's call tags fail in other ways too, before the name is read.
      if (raises !== undefined && raises !== 'NameError') continue;
      const found = [...unreachableNamesIn((await fixture(files)).template)];
      assert.equal(found.length > 0, raises === 'NameError', files['main.mako']);
    }
  });
});
