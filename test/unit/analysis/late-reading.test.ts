import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bindNames } from '../../../server/src/analysis/names/bind';
import type { Names, Occurrence } from '../../../server/src/analysis/names/model';
import { parseMako } from '../../../server/src/compiler/mako/parse';
import { touches } from '../../../server/src/util/span';
import { fuzzParameters } from '../../support/fuzz';
import { makoSites } from '../../support/mako-generator';

function summary(occurrence: Occurrence | undefined) {
  const binding = occurrence?.role === 'name' ? occurrence.binding : undefined;
  return [occurrence?.role, occurrence?.start, occurrence?.scope.start, binding?.name.start];
}

function freeWordsAmong({ occurrences }: Names, offset: number): Set<string> {
  const free = occurrences.filter((each) =>
    each.role === 'name' ? !each.binding : each.role === 'context-key',
  );
  return new Set(free.filter((each) => !touches(each, offset)).map(({ text }) => text));
}

describe('Python that only reads names, and is bound late', () => {
  it('gives the same answers, whatever is asked first', () => {
    const property = fc.property(makoSites(), fc.nat(), (site, pick) => {
      const tree = parseMako(Object.values(site).join('\n'));
      const whole = bindNames(tree);
      const { start } = whole.occurrences[pick % whole.occurrences.length]!;

      const asked = bindNames(tree);
      const found = asked.occurrenceAt(start);
      assert.deepEqual(summary(found), summary(whole.occurrenceAt(start)));
      assert.deepEqual(bindNames(tree).freeWords(start), freeWordsAmong(whole, start));
      assert.deepEqual(asked.occurrences.map(summary), whole.occurrences.map(summary));
      assert.ok(asked.occurrences.includes(found!));
    });
    fc.assert(property, fuzzParameters(100));
  });

  const binders = ['${[x for x in a]}', '${[1for x in a]}', '${(lambda x: 1)}', '${(x := 1)}'];
  for (const text of [...binders, '% with a as x:\n% endwith']) {
    it(`does not include ${JSON.stringify(text)}`, () => {
      const { bindings } = bindNames(parseMako(text));
      assert.deepEqual(
        bindings.map(({ name }) => name.text),
        ['x'],
      );
    });
  }
});
