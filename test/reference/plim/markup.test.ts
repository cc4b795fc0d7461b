import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { compileBlock } from '../../../server/src/compiler/plim/blocks/block-compiler';
import { compilePlim } from '../../../server/src/compiler/plim/compile';
import { runReference } from '../../support/reference';

const MARKDOWN = {
  headings: '#Tight\n\n## Spaced ##\n\nUnderlined\n==========',
  'inline markup': 'A *b* **c** `<d>` \\* & &copy; <b>e</b> <http://f.org>',
  links: '[a](${url(\'home\', page=1)}) ![b](b.png "B") [c][1]\n\n[1]: /c?d=1&e=2',
  lists: '* a\n    * b\n* c\n\ntext\n\n1. d\n\n2. e',
  'what is not a list': 'text\n* a\n\n1) b',
  'quotations and code': '> a\n> b\n\n---\n\n    if a < b:',
  'HTML with blank lines': '<div>\n<div>*a*</div>\n\n*b*\n</div>\n\n*c*',
};

const REST = {
  sections: 'Title\n=====\n\nText\n\nPart\n----\n\nMore\n\nOther\n-----\n\nEnd',
  'inline markup': "A *b* **c** ``d`` `e <http://e.org>`_ ${_('f')}",
  lists: '- a\n- b\n\n1. c\n2. d\n\nterm\n  meaning',
  'a literal block': 'Run::\n\n  a < b',
  'an admonition': '.. note:: Mind *this*.',
  'an image': '.. image:: a.png',
  'a simple table': '=== ===\nA   B\n=== ===\nc   d\n=== ===',
  'a grid table with spanning cells': [
    '+---+---+-----+',
    '| A | B | C   |',
    '+===+===+=====+',
    '| d | wide    |',
    '+---+---+-----+',
    '| e | t | - g |',
    '+---+ t | - h |',
    '| f |   |     |',
    '+---+---+-----+',
  ].join('\n'),
};

const MEANINGFUL_ATTRIBUTES = ['href', 'src', 'title', 'colspan', 'rowspan'];
const LAYOUT_TAGS = ['div', 'col', 'colgroup'];

/** Tags and words, without the white space, classes and wrappers in which libraries differ. */
function outline(html: string): string {
  let result = '';
  const add = (name: string, tag: string) =>
    (result += LAYOUT_TAGS.includes(name) ? ' ' : ` ${tag} `);
  new Parser({
    onopentag: (name, attributes) => {
      const values = MEANINGFUL_ATTRIBUTES.map((key) => attributes[key] ?? '');
      add(name, `<${name} ${values.join()}>`);
    },
    ontext: (text) => (result += text),
    onclosetag: (name) => add(name, `</${name}>`),
  }).end(html);
  return result.replace(/\s+/g, ' ').trim();
}

describe('Plim blocks, against the reference', () => {
  const cases = Object.entries({ '-md': MARKDOWN, '-rest': REST }).flatMap(([keyword, texts]) =>
    Object.entries(texts).map(([what, text]) => ({
      title: `${keyword}: ${what}`,
      source: `${keyword}\n${text.replace(/^/gm, '  ')}`,
    })),
  );
  let expected: string[];

  before(() => {
    const sources = cases.map(({ source }) => source);
    expected = runReference(join(__dirname, 'markup.py'), sources) as string[];
  });

  cases.forEach(({ title, source }, index) => {
    it(title, () => {
      const { text } = compilePlim(source, { compileBlock });
      assert.equal(outline(text), outline(expected[index] ?? ''));
    });
  });
});
