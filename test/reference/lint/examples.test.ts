import assert from 'node:assert/strict';
import { EXAMPLES } from '../../unit/lint/examples/all';
import { withoutMarks } from '../../unit/lint/examples/example';
import { outcomesOf, type Outcome } from './outcomes';

const examples = Object.entries(EXAMPLES).flatMap(([code, group]) =>
  Object.entries(group).map(([title, example]) => ({
    ...example,
    title: `${code}: ${title}`,
    files: withoutMarks(example.files),
  })),
);

describe("the rules' examples, in the real Mako and Plim", () => {
  let outcomes: Outcome[];
  before(() => {
    outcomes = outcomesOf(examples);
  });

  for (const [index, { title, raises, prints }] of examples.entries()) {
    it(`${title} ${raises ? `raises ${raises}` : 'renders'}`, () => {
      assert.equal(outcomes[index]?.raises, raises);
      if (prints !== undefined) assert.equal(outcomes[index]?.prints, prints);
    });
  }

  it('render once they are fixed', () => {
    const fixed = examples.flatMap(({ files, fixed: text, ...rest }) => {
      const [entry, before] = Object.entries(files)[0]!;
      return text && text !== before ? { ...rest, files: { ...files, [entry]: text } } : [];
    });
    const failing = outcomesOf(fixed).flatMap(({ raises }, index) =>
      raises ? fixed[index]?.title : [],
    );
    assert.deepEqual(failing, []);
  });
});
