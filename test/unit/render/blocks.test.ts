import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import type { BlockLanguage } from '../../../server/src/compiler/plim/tree';
import { joinPath, normalizePath } from '../../../server/src/util/paths';
import { importFoldersOf } from '../../../server/src/render/blocks/import-folders';
import { BlockThread } from '../../../server/src/render/blocks/thread';
import { RenderedProject } from '../../support/rendering';
import { temporaryFolder } from '../../support/temporary-folder';

const ENDLESS = '@function f($n) { @return if($n < 1, 1, f($n - 1) + f($n - 1)); } a { b: f(99) }';
const PLUGIN = `require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = () => () => {};`;

describe('the thread of Plim blocks', () => {
  const thread = new BlockThread();
  after(() => thread.dispose());

  async function compile(language: BlockLanguage, source: string, folders?: string[]) {
    const { result } = await thread.compile({ language, source, folders, loopLimitMs: 500 });
    return 'html' in result ? result.html : `error: ${result.error.message}`;
  }

  const imports: [language: BlockLanguage, file: string, text: string, source: string][] = [
    ['scss', '_theme.scss', '$ink: teal;', "@import 'theme'; a { color: $ink }"],
    ['stylus', 'theme.styl', 'ink = unquote("teal")', "@import 'theme'\na\n  color ink"],
  ];

  for (const [language, file, text, source] of imports) {
    it(`reads ${file} only when given folders, and reports nothing that it may define`, async () => {
      assert.match(await compile(language, source, [temporaryFolder({ [file]: text })]), /teal/);
      assert.doesNotMatch(await compile(language, source), /teal|^error/);
    });

    it(`sees ${file} appear, change, and be hidden by one in an earlier folder`, async () => {
      const folders = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
      assert.match(await compile(language, source, folders), /^error/);
      const steps = { teal: 2, purple: 2, plum: 1, tan: 0 };
      for (const [colour, index] of Object.entries(steps)) {
        fs.writeFileSync(join(folders[index]!, file), text.replace('teal', colour));
        assert.match(await compile(language, source, folders), new RegExp(`color: ${colour}`));
      }
    });
  }

  it("finds what an SCSS file imports, beside it or in the block's folders", async () => {
    const folder = temporaryFolder({
      'my styles/_index.scss': "@option compress: no; @import 'near', 'far';",
      'my styles/near.scss': '$near: 1px;',
      'far.scss': '$far: 2px;',
    });
    const source = "@import 'my styles'; a { top: $near + $far }";
    assert.match(await compile('scss', source, [folder]), /top: 3px/);
  });

  it('sees a new file that a glob matches', async () => {
    const folder = temporaryFolder({ 'parts/a.styl': 'a\n  top 1px' });
    await compile('stylus', "@import 'parts/*'", [folder]);
    fs.writeFileSync(join(folder, 'parts/b.styl'), 'b\n  top 2px');
    assert.match(await compile('stylus', "@import 'parts/*'", [folder]), /top: 2px/);
  });

  it('tries a block again once its endless import is mended', async () => {
    const folder = temporaryFolder({ 'loop.scss': '$go: true;' });
    const source = "@import 'loop'; @while $go { $a: 1; } a { top: 0 }";
    assert.match(await compile('scss', source, [folder]), /took more than 0\.5 s/);
    fs.writeFileSync(join(folder, 'loop.scss'), '$go: false;');
    assert.match(await compile('scss', source, [folder]), /top: 0/);
  });

  it('drops a slow block that is no longer wanted, and goes on', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onSlow: () => controller.abort() };
    const endless = thread.compile({ language: 'scss', source: ENDLESS }, options);
    const next = compile('scss', 'a { top: 1px + 1 }');
    await assert.rejects(endless, { name: 'AbortError' });
    assert.match(await next, /top: 2px/);
  });

  it('outlives a plug-in that exits', async () => {
    const folder = temporaryFolder({ 'exit.js': 'process.exit(3)' });
    assert.equal(
      await compile('stylus', "use('exit.js')", [folder]),
      'error: Its compiler stopped.',
    );
    assert.match(await compile('stylus', 'a\n  top 0'), /top: 0/);
  });

  it('runs a Stylus plug-in only when given folders', async () => {
    const folder = temporaryFolder({
      'plugin.js': PLUGIN,
      'nib/index.styl': "use('../plugin.js')",
      'theme.styl': "use('plugin.js')",
    });
    const plugin = JSON.stringify(join(folder, 'plugin.js').replaceAll('\\', '/'));
    const ways = [
      `use(${plugin})`,
      `load = use\nload(${plugin})`,
      "@import 'nib'",
      "@require 'theme'",
    ];
    for (const way of ways) await compile('stylus', way);
    assert.equal(fs.existsSync(join(folder, 'ran')), false);
    await compile('stylus', "use('plugin.js')", [folder]);
    assert.equal(fs.existsSync(join(folder, 'ran')), true);
  });
});

describe('the folders that a block imports from', () => {
  it('are the working directory, the way down from the root, the lookup roots, then those above', () => {
    const site = new RenderedProject(
      { 'apps/shop/mako-plim.json': '{"directories": ["shared"]}', 'apps/shop/a/b/page.plim': '' },
      {},
    );
    const working = normalizePath(temporaryFolder());
    const page = site.path('apps/shop/a/b/page.plim');
    const below = ['apps/shop', 'apps/shop/a', 'apps/shop/a/b', 'apps/shop/shared', '.', 'apps'];
    assert.deepEqual(importFoldersOf(site.project, page, working, [site.folder]), [
      working,
      ...below.map((name) => joinPath(site.folder, name)),
    ]);
  });
});
