import assert from 'node:assert/strict';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { nodesAt, walk } from '../../../../server/src/compiler/plim/walk';
import { lines, textAt } from './helpers';

describe("Plim's tree", () => {
  it('spans each construct with the lines under it, but not the blank ones after it', () => {
    const source = lines('-if a', '  p', '    | Hi', '', '-else', '  / note', '    more', '', 'br');
    const spans: string[][] = [];
    walk(compilePlim(source).tree, (node) => spans.push([node.kind, textAt(source, node)]));
    assert.deepEqual(spans, [
      ['control', lines('-if a', '  p', '    | Hi', '', '-else', '  / note', '    more')],
      ['clause', lines('-if a', '  p', '    | Hi')],
      ['element', lines('p', '    | Hi')],
      ['text', '| Hi'],
      ['clause', lines('-else', '  / note', '    more')],
      ['comment', lines('/ note', '    more')],
      ['element', 'br'],
    ]);
  });

  it('has the place of each part of a tag', () => {
    const source = 'a#top.x.y(download href="/" title=(t) hidden=h? **more) Up';
    const [node] = compilePlim(source).tree.children;
    assert.equal(node?.kind, 'element');
    const { name, id, classes, attributes, content } = node.head;
    assert.deepEqual(
      [name, id, ...classes, content].map((part) => part && textAt(source, part)),
      ['a', 'top', 'x', 'y', 'Up'],
    );
    assert.deepEqual(
      attributes.map((attribute) => [attribute.kind, textAt(source, attribute)]),
      [
        ['flag', 'download'],
        ['literal', 'href="/"'],
        ['expression', 'title=(t)'],
        ['conditional', 'hidden=h?'],
        ['spread', '**more'],
      ],
    );
  });

  it('finds the nodes around an offset', () => {
    const source = lines('ul', '  li: a See `b = name`');
    const around = nodesAt(compilePlim(source).tree, source.indexOf('name'));
    assert.equal(
      around.map(({ kind }) => kind).join(' '),
      'element element element text embedded element output',
    );
  });

  it('notes the text that Plim drops without a word', () => {
    const source = lines('-default', 'a \\ lost', '  b=1', 'script: gone', 'p Hi(', 'b :)');
    assert.deepEqual(
      compilePlim(source).tree.dropped.map((text) => [text.reason, textAt(source, text)]),
      [
        ['after-keyword', 'ault'],
        ['after-backslash', 'lost'],
        ['after-colon', 'gone'],
        ['bracket-search', 'b :)'],
      ],
    );
  });
});
