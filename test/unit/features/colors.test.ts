import assert from 'node:assert/strict';
import { findColors, presentColor } from '../../../server/src/features/colors';
import { fixture, markRange, type Files } from '../../support/fixture';

async function colorsIn(files: Files | string): Promise<string[]> {
  const { template } = await fixture(files);
  return findColors(template).map(({ range }) => markRange(template.text, range));
}

describe('colours', () => {
  it('are found in the styles of Mako, and not in its text or Python', async () => {
    const colors = await colorsIn(`
      <style>\r
      ## a { color: blue }\r
      a { top: \${top}px; color: #f00 }\r
      b { color: \${"green"} }\r
      </style>
      😀<p title="style='color: tan'" style="color: teal">red</p>`);
    assert.deepEqual(colors, [
      'a { top: ${top}px; color: «#f00» }',
      `😀<p title="style='color: tan'" style="color: «teal»">red</p>`,
    ]);
  });

  it('are not found where picking another would overwrite Mako', async () => {
    const text = '<style>a { color: rgb(1, 2, 3 ${alpha}\n); fill: rgb(4, 5, 6) }</style>';
    assert.deepEqual(await colorsIn(text), ['); fill: «rgb(4, 5, 6)» }</style>']);
  });

  it("are found in each of Plim's kinds of style", async () => {
    const text = `
      style
        a { color: red }
      p style="color: teal" blue
      -scss
        a { b { color: #00f } }
      -stylus
        a
          color #0f0`;
    assert.deepEqual(await colorsIn({ 'a.plim': text }), [
      'a { color: «red» }',
      'p style="color: «teal»" blue',
      'a { b { color: «#00f» } }',
      'color «#0f0»',
    ]);
  });

  it('can be written in other ways', async () => {
    const { template } = await fixture('<p style="color: red">');
    const [found] = findColors(template);
    const ways = presentColor(template, found!.color, found!.range);
    assert.deepEqual(ways[1]?.textEdit, { range: found!.range, newText: '#ff0000' });
  });
});
