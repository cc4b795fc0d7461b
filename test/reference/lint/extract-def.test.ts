import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conformanceCases } from '../../support/conformance';
import { fuzzParameters } from '../../support/fuzz';
import {
  extracted,
  MAKO_EXTRACTIONS,
  PLIM_EXTRACTIONS,
} from '../../unit/features/code-action-examples';
import { outcomesOf } from './outcomes';

interface Extraction {
  readonly name: string;
  readonly marked: string;
  readonly others?: Record<string, string>;
  readonly context?: object;
}

function assertRendersTheSame(extractions: readonly Extraction[]): void {
  const render = (textOf: (each: Extraction) => string) =>
    outcomesOf(
      extractions.map((each) => ({
        files: { [each.name]: textOf(each), ...each.others },
        context: each.context,
      })),
    );
  const before = render(({ marked }) => marked.replace(/[«»]/g, ''));
  const after = render(({ name, marked }) => extracted(name, marked)!);
  const changed = extractions.flatMap(({ marked }, index) =>
    before[index]?.prints !== undefined && before[index].prints === after[index]?.prints
      ? []
      : { marked, before: before[index], after: after[index] },
  );
  assert.deepEqual(changed, []);
}

describe('after a def is extracted, the real Mako prints the same', () => {
  it('for the examples', () => {
    assertRendersTheSame([
      ...Object.values(MAKO_EXTRACTIONS).map(([marked]) => ({ name: 'a.mako', marked })),
      ...Object.values(PLIM_EXTRACTIONS).map(([marked]) => ({ name: 'a.plim', marked })),
    ]);
  });

  const cases = conformanceCases('mako').filter(
    ({ entry, files, expect, options }) =>
      expect.output !== undefined &&
      Object.keys(options).length === 0 &&
      !entry.includes('/') &&
      !/[«»]|module=/.test(files[entry]!),
  );
  if (cases.length === 0) return;

  it('for lines chosen at random in the conformance cases', () => {
    const choices = fc.noBias(fc.tuple(fc.constantFrom(...cases), fc.nat(), fc.nat(6)));
    const extractions = fc
      .sample(choices, fuzzParameters(1500))
      .flatMap(([{ entry, files, context }, first, more]) => {
        const { [entry]: text = '', ...others } = files;
        const lines = text.replace(/^\n/, ' \n').split(/(?<=\n)/);
        const [from, to] = [first % lines.length, (first % lines.length) + more + 1];
        const marked = `${lines.slice(0, from).join('')}«${lines.slice(from, to).join('')}»${lines.slice(to).join('')}`;
        return extracted(entry, marked) === undefined
          ? []
          : { name: entry, marked, others, context };
      });
    assert(extractions.length > 100);
    assertRendersTheSame(extractions);
  });
});
