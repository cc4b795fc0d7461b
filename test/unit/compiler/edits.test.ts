import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  compileTemplate,
  type Compiled,
  type CompileMemory,
} from '../../../server/src/compiler/compile';
import { nodesAt } from '../../../server/src/compiler/plim/walk';
import { span } from '../../../server/src/util/span';
import { changeBetween } from '../../../server/src/util/text-change';
import { fuzzParameters } from '../../support/fuzz';
import { makoSites } from '../../support/mako-generator';
import { mutatedPlimTemplates, plimTemplates } from '../../support/plim-generator';

/** What starts or ends a construct, and so may change how text far away reads. */
const TYPED = {
  mako: `\${ } | <% %> <%a <%! </% </%def> > /> <%doc> </%doc> <%text> </%text> <%def_name=" " ' ''' # ( )
    \${a} <%a:b_c="\${d}"/> % %% ## \\ %_if_a: %_endif %_else: #_coding: x`,
  plim: '( ) [ ${ } " ` \\ : = | / p p( a=1 -if_a -else -py -md === key: x',
};

function typing(language: keyof typeof TYPED, maxLength: number): fc.Arbitrary<string> {
  const words = TYPED[language].split(/\s+/).map((word) => word.replaceAll('_', ' '));
  const word = fc.constantFrom(...words, '\n', '\n', '\n', '\r\n', '\r', ' ');
  return fc.array(word, { maxLength, size: 'max' }).map((list) => list.join(''));
}

function edits(language: keyof typeof TYPED) {
  const edit = fc.record({
    at: fc.nat({ max: 100_000 }).map((number) => number * 7919),
    removed: fc.constantFrom(0, 0, 0, 1, 1, 3, 20, 400),
    typed: typing(language, 3),
  });
  return fc.array(edit, { minLength: 1, maxLength: 8 });
}

/** All that can be asked of a compiled template, as plain data. */
function answersOf(
  { tree, plim, diagnostics, toSource, toSourceExactly, toTree }: Compiled,
  text: string,
) {
  const json = (value: unknown) =>
    JSON.stringify(value, function (this: { start?: number }, key, field: unknown) {
      if (key === 'whole') return this.start;
      return key === 'parent' || key === 'syntax' ? undefined : field;
    });
  const samples = (length: number) =>
    Array.from({ length: 40 }, (_, index) => Math.floor((length * index) / 39));
  return {
    // Asked first, while the rest of the Plim tree has not been parsed.
    paths: samples(text.length).map(
      (at) => plim && nodesAt(plim.tree, at).map(({ start }) => start),
    ),
    text: tree.text,
    tree: json(tree.children),
    plimTree: json([plim?.tree.children, plim?.tree.dropped]),
    diagnostics,
    toTree: samples(text.length).map(toTree),
    toSource: samples(tree.text.length)
      .map((at) => span(at, Math.min(at + 3, tree.text.length)))
      .map((each) => [toSource(each), toSourceExactly(each)]),
  };
}

function assertEditsChangeNothing(language: 'mako' | 'plim', texts: fc.Arbitrary<string>): void {
  const property = fc.property(texts, edits(language), (first, steps) => {
    const memory: CompileMemory = {};
    let text = first;
    compileTemplate(text, language, { frontMatter: true, memory });
    for (const { at, removed, typed } of steps) {
      const start = at % (text.length + 1);
      text = text.slice(0, start) + typed + text.slice(start + removed);
      assert.deepEqual(
        answersOf(compileTemplate(text, language, { frontMatter: true, memory }), text),
        answersOf(compileTemplate(text, language, { frontMatter: true }), text),
      );
    }
  });
  fc.assert(property, fuzzParameters(60));
}

describe('Compiling after an edit', () => {
  it('gives what compiling afresh gives, for Mako', () => {
    const texts = makoSites().map((site) => Object.values(site).join('\n'));
    assertEditsChangeNothing('mako', texts);
  });

  it('gives what compiling afresh gives, for Mako that is mostly mistakes', () => {
    const line = fc.oneof(typing('mako', 5), fc.constant('${a}'));
    const texts = fc.array(line, { minLength: 6, maxLength: 20 }).map((lines) => lines.join('\n'));
    assertEditsChangeNothing('mako', texts);
  });

  it('gives what compiling afresh gives, for Plim', () => {
    const part = fc.oneof(
      { arbitrary: plimTemplates, weight: 5 },
      { arbitrary: mutatedPlimTemplates, weight: 1 },
    );
    const texts = fc.array(part, { minLength: 10, maxLength: 25 }).map((parts) => parts.join('\n'));
    assertEditsChangeNothing('plim', texts);
  });

  it('takes over the Mako nodes above the edit, and moves those below', () => {
    const memory: CompileMemory = {};
    const page = (word: string) => `\${a}\n\${b}\n\${c}\n\${${word}}\n\${e}`;
    const before = compileTemplate(page('d'), 'mako', { memory }).tree.children;
    const after = compileTemplate(page('ddd'), 'mako', { memory }).tree.children;
    assert.equal(after[0], before[0]);
    assert.equal(after.at(-1)?.start, before.at(-1)!.start + 2);
  });

  it('compiles only the section of Plim that was edited', () => {
    const memory: CompileMemory = {};
    const page = (word: string) =>
      `${'p = a\n'.repeat(1000)}p = ${word}\n${'p = b\n'.repeat(1000)}`;
    const outputsOf = (text: string) => {
      compileTemplate(text, 'plim', { memory });
      return memory.plim!.sections.map(({ output }) => output);
    };
    const before = outputsOf(page('x'));
    const anew = outputsOf(page('xyz')).filter((output) => !before.includes(output));
    assert.ok(before.length > 10);
    assert.equal(anew.length, 1);
  });
});

describe('The change between two texts', () => {
  const examples: [before: string, after: string, start: number, end: number][] = [
    ['one two', 'one three two', 5, 5],
    ['aaa', 'aa', 2, 3],
    ['same', 'same', 4, 4],
    [
      `${'x'.repeat(5000)}a${'y'.repeat(5000)}`,
      `${'x'.repeat(5000)}b${'y'.repeat(5000)}`,
      5000,
      5001,
    ],
  ];

  for (const [before, after, start, end] of examples) {
    it(`is from ${start} to ${end} in ${before.slice(0, 10)}`, () => {
      const growth = after.length - before.length;
      assert.deepEqual(changeBetween(before, after), { start, end, growth });
    });
  }
});
