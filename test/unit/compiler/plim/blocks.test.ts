import assert from 'node:assert/strict';
import { compileBlock } from '../../../../server/src/compiler/plim/blocks/block-compiler';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { span } from '../../../../server/src/util/span';
import { lines, makoOf, underlined } from './helpers';

function block(keyword: string, ...body: string[]): string {
  return lines(keyword, ...body.map((line) => `  ${line}`));
}

describe('Plim blocks', () => {
  const examples: [what: string, source: string, html: RegExp][] = [
    [
      'CoffeeScript',
      block('-coffee', 'twice = (x) -> x * 2'),
      /^<script>[^]*return x \* 2;[^]*<\/script>$/,
    ],
    [
      'SCSS with an option of pyScss',
      block('-scss', '@option compress: no;', 'a { b { color: blue } }'),
      /^<style>a b \{\n {2}color: blue;\n\}<\/style>$/,
    ],
    [
      'compressed SCSS',
      block('-sass', '@option compress: yes;', 'a { top: 1px + 2 }'),
      /^<style>a\{top:3px\}<\/style>$/,
    ],
    [
      'Stylus with nib',
      block('-stylus', "@import 'nib'", 'a', '  background linear-gradient(top, white, black)'),
      /^<style>a \{\n {2}background: -webkit-linear-gradient/,
    ],
    [
      'Markdown',
      block('-md', '#Hi *${row["name"]}*'),
      /^<h1>Hi <em>\$\{row\["name"\]\}<\/em><\/h1>$/,
    ],
    [
      'a reST grid table',
      block('-rest', '+---+---+', '| a | b |', '+---+---+', '| wide  |', '+-------+'),
      /<td colspan="2">wide<\/td>/,
    ],
  ];

  for (const [what, source, html] of examples) {
    it(`compile ${what}`, () => assert.match(makoOf(source, { compileBlock }), html));
  }

  const mistakes: [source: string, place: string][] = [
    [block('-coffee', 'a = 1', '', 'b = 2)'), '5: )'],
    [block('-scss', '@option compress: no;', 'a {', '  color: $nope;', '}'), '5: $nope;'],
    [block('-stylus', 'a', '  color red', 'b', '  width: (1 +'), '6: width: (1 +'],
  ];

  for (const [invalid, place] of mistakes) {
    it(`report a fault in ${invalid.split('\n')[0]} on its own line`, () => {
      const source = lines('h1 Before', invalid, 'h2 After');
      const { diagnostics, text } = compilePlim(source, { compileBlock });
      assert.deepEqual(underlined(source, diagnostics), [place]);
      assert.equal(text, '<h1>Before</h1><h2>After</h2>');
    });
  }

  it('map the expressions in them, compiled or not', () => {
    const source = block('-md', '# Title', '', 'Hello, **${user.name}**');
    const written = source.indexOf('name');
    for (const { text, map } of [compilePlim(source), compilePlim(source, { compileBlock })]) {
      const copy = text.indexOf('name');
      assert.deepEqual(map.toSourceExactly(span(copy, copy + 4)), span(written, written + 4));
    }
  });

  it('stop a loop that never ends', () => {
    const { diagnostics } = compilePlim(block('-scss', '@while true { $a: 1; }'), {
      compileBlock: (language, source) => compileBlock(language, source, { timeLimitMs: 200 }),
    });
    assert.match(diagnostics[0]?.message ?? '', /took more than 0\.2 s/);
  });
});
