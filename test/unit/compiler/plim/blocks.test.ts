import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { createBlockCompiler } from '../../../../server/src/compiler/plim/blocks/block-compiler';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { span } from '../../../../server/src/compiler/span';
import { temporaryFolder } from '../../../support/temporary-folder';
import { lines, makoOf, underlined } from './helpers';

const compileBlock = createBlockCompiler({ trusted: false });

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

  const faults: [source: string, place: string][] = [
    [block('-coffee', 'a = 1', '', 'b = 2)'), '5: )'],
    [block('-scss', '@option compress: no;', 'a {', '  color: $nope;', '}'), '5: $nope;'],
    [block('-stylus', 'a', '  color red', 'b', '  width: (1 +'), '6: width: (1 +'],
  ];

  for (const [faulty, place] of faults) {
    it(`report a fault in ${faulty.split('\n')[0]} on its own line`, () => {
      const source = lines('h1 Before', faulty, 'h2 After');
      const { problems, text } = compilePlim(source, { compileBlock });
      assert.deepEqual(underlined(source, problems), [place]);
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
    const impatient = createBlockCompiler({ trusted: false, timeLimitMs: 200 });
    const { problems } = compilePlim(block('-scss', '@while true { $a: 1; }'), {
      compileBlock: impatient,
    });
    assert.match(problems[0]?.message ?? '', /took more than 0\.2 s/);
  });
});

describe("Plim blocks and the project's files", () => {
  const PLUGIN = `require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = () => () => {};`;

  function compileIn(folder: string, trusted: boolean, source: string): string {
    return makoOf(source, { compileBlock: createBlockCompiler({ folder, trusted }) });
  }

  const imports: [file: string, text: string, source: string][] = [
    ['_theme.scss', '$ink: teal;', block('-scss', "@import 'theme';", 'a { color: $ink }')],
    [
      'theme.styl',
      'ink = unquote("teal")',
      block('-stylus', "@import 'theme'", 'a', '  color ink'),
    ],
  ];

  for (const [file, text, source] of imports) {
    it(`read ${file} only when trusted, and report nothing that it may define`, () => {
      const folder = temporaryFolder({ [file]: text });
      assert.match(compileIn(folder, true, source), /color: teal/);
      assert.doesNotMatch(compileIn(folder, false, source), /teal/);
    });

    it(`see a change in ${file}`, () => {
      const folder = temporaryFolder({ [file]: text });
      const options = { compileBlock: createBlockCompiler({ folder, trusted: true }) };
      makoOf(source, options);
      fs.writeFileSync(join(folder, file), text.replace('teal', 'plum'));
      assert.match(makoOf(source, options), /color: plum/);
    });
  }

  it('run a Stylus plug-in only when trusted', () => {
    const folder = temporaryFolder({
      'plugin.js': PLUGIN,
      'nib/index.styl': "use('../plugin.js')",
      'theme.styl': "use('plugin.js')",
    });
    const plugin = JSON.stringify(join(folder, 'plugin.js').replaceAll('\\', '/'));
    const ways = [
      [`use(${plugin})`],
      ['load = use', `load(${plugin})`],
      ["@import 'nib'"],
      ["@require 'theme'"],
    ];
    for (const way of ways) compileIn(folder, false, block('-stylus', ...way));
    assert.equal(fs.existsSync(join(folder, 'ran')), false);
    compileIn(folder, true, block('-stylus', "use('plugin.js')"));
    assert.equal(fs.existsSync(join(folder, 'ran')), true);
  });
});
