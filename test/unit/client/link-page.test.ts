import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { AssetFiles } from '../../../client/src/preview/assets/asset-files';
import { linkPage } from '../../../client/src/preview/assets/link-page';
import type { AssetRoots } from '../../../client/src/preview/assets/site';
import { temporaryFolder } from '../../support/temporary-folder';

/** A project in `site/`, whose template is in `site/templates/` and whose `/static` is `site/public/`. */
function project(contents: Record<string, string>, unsaved: Record<string, string> = {}) {
  const folder = temporaryFolder(contents);
  const root = join(folder, 'site');
  const site: AssetRoots = {
    static: { '/static': join(root, 'public') },
    templateFolders: [join(root, 'templates')],
    roots: [root],
    allowed: [root],
  };
  const files = new AssetFiles(
    (path) => Object.entries(unsaved).find(([name]) => join(folder, name) === path)?.[1],
  );
  const link = async (html: string, withScripts = false) => {
    const { page } = await linkPage(html, site, files, withScripts);
    /** Shows each asset's id as its content, in angle quotes. */
    const expand = (text: string): string =>
      text.replace(/mako-asset:\w+/g, (id) => {
        const content = page.assets.find((asset) => asset.id === id)?.content ?? 'not sent';
        return `«${expand(Buffer.from(content).toString())}»`;
      });
    return { ...page, expanded: expand(page.html) };
  };
  return { folder, files, link };
}

describe("a previewed page's assets", () => {
  const IMAGES = { 'site/templates/a.png': 'A', 'site/public/b c.png': 'B', 'site/top.svg': 'T' };

  for (const [html, expected] of [
    ['<img src=a.png alt=x>', '<img src="«A»" alt=x>'],
    ["<IMG SRC='./a.png?v=1&amp;w=2'/>", '<IMG src="«A»"/>'],
    ['<img src="/static/b%20c.png">', '<img src="«B»">'],
    ['<img src="../../static/b c.png">', '<img src="«B»">'],
    ['<svg><use href="/top.svg#leaf"/></svg>', '<svg><use href="«T»#leaf"/></svg>'],
    ['<img srcset="a.png 1x,/top.svg 2x, a.png">', '<img srcset="«A» 1x,«T» 2x, «A»">'],
    ['<p style="background: url(a.png)">', '<p style="background: url(&quot;«A»&quot;)">'],
    [
      '<style>a { b: image-set("a.png" 1x); c: "a.png" } /* url(a.png) */</style>',
      '<style>a { b: image-set("«A»" 1x); c: "a.png" } /* url(a.png) */</style>',
    ],
    ['<style>a { b: url(a.png)', '<style>a { b: url("«A»")'],
    ['<img src = "a.png"alt="x">', '<img src="«A»"alt="x">'],
    ['<img src=a.png src=/top.svg>', '<img src="«A»" src=/top.svg>'],
    ['😀\r\n<img\r\nsrc="a.png"\r\nalt=😀>', '😀\r\n<img\r\nsrc="«A»"\r\nalt=😀>'],
    [
      '<textarea><img src=a.png></textarea><img src=a.png>',
      '<textarea><img src=a.png></textarea><img src="«A»">',
    ],
    [
      '<svg><style>a{b:url(a.png)}<image href="a.png"/></style></svg>',
      '<svg><style>a{b:url("«A»")}<image href="«A»"/></style></svg>',
    ],
  ] as const) {
    it(`are found in ${html}`, async () => {
      assert.equal((await project(IMAGES).link(html)).expanded, expected);
    });
  }

  for (const url of [
    '«STATIC_URL»css/a.css',
    '«request.application_url»/static/css/a.css?v=«version»',
    '«request.static_url(shop:public/css/a.css)»',
    '«url_for(css/a.css)»',
    '«h.url(/static/css/a.css)»?v=2',
  ]) {
    it(`are found behind the placeholder in ${url}`, async () => {
      const { link } = project({ 'site/public/css/a.css': 'A' });
      const page = await link(`<link rel=stylesheet href="${url}">`);
      assert.equal(page.expanded, '<link rel=stylesheet href="«A»">');
    });
  }

  it("are found in a Python package by Pyramid's asset specification", async () => {
    const { link } = project({ 'site/src/shop/web/img/a.png': 'A' });
    const page = await link('<img src="«req.static_path(shop.web:img/a.png)»">');
    assert.equal(page.expanded, '<img src="«A»">');
  });

  it("are found in a package near the template, wherever the project's root is", async () => {
    const { link } = project({ 'site/templates/widgets/b.png': 'B' });
    const page = await link('<img src="«req.static_url(widgets:b.png)»">');
    assert.equal(page.expanded, '<img src="«B»">');
  });

  it('are a grey box, and not missed, when the whole URL is data', async () => {
    const page = await project({}).link('<img src="«user.avatar»"><img src="«base»/gone.png">');
    assert.match(page.html, /^<img src="data:image\/svg/);
    assert.deepEqual(page.missing, ['«base»/gone.png']);
  });

  it('are not links, comments, text or inline data', async () => {
    const html = '<a href=a.png>url(a.png)</a><!-- <img src=a.png> --><img src="data:,x"><img src>';
    const page = await project(IMAGES).link(html);
    assert.deepEqual([page.html, page.assets, page.missing], [html, [], []]);
  });

  it('include what a stylesheet imports and uses, relative to itself', async () => {
    const { link } = project({
      'site/public/css/site.css': '@import "parts/type.css";',
      'site/public/css/parts/type.css': "@import '../site.css'; a{src:url('../../x.woff2?#fix')}",
      'site/public/x.woff2': 'font',
    });
    const page = await link('<link href="/static/css/site.css" rel="stylesheet">');
    assert.equal(
      page.expanded,
      '<link href="«@import "«@import "data:text/css,"; a{src:url("«font»#fix")}»";»" rel="stylesheet">',
    );
    assert.deepEqual(
      page.assets.map(({ type }) => type),
      ['font/woff2', 'text/css', 'text/css'],
    );
  });

  it('give a stylesheet a new id when an image in it changes', async () => {
    const { folder, files, link } = project({ 'site/a.css': 'a{b:url(a.png)}', 'site/a.png': '1' });
    const html = '<link rel=stylesheet href=/a.css>';
    const before = await link(html);
    fs.writeFileSync(join(folder, 'site/a.png'), '2');
    files.forget((path) => path.endsWith('a.png'));
    assert.notEqual((await link(html)).html, before.html);
  });

  it('take unsaved text over the disk', async () => {
    const { link } = project({ 'site/a.css': 'saved' }, { 'site/a.css': 'typed' });
    assert.match((await link('<link rel=stylesheet href=/a.css>')).expanded, /«typed»/);
  });

  for (const [encoding, bytes] of Object.entries({
    'UTF-8 with a byte-order mark': Buffer.from('\ufeffé{}'),
    'UTF-16': Buffer.from('\ufeffé{}', 'utf16le'),
    'a declared Latin-1': Buffer.from('@charset "iso-8859-1";é{}', 'latin1'),
  })) {
    it(`may be a stylesheet in ${encoding}`, async () => {
      const { folder, link } = project({ 'site/a.css': '' });
      fs.writeFileSync(join(folder, 'site/a.css'), bytes);
      assert.match((await link('<link rel=stylesheet href=/a.css>')).expanded, /[«;]é\{\}»/);
    });
  }

  it('come only from the allowed folders, and are only of the kinds that pages use', async () => {
    const { folder, link } = project({ 'outside/a.png': 'secret', 'site/.env': 'secret' });
    fs.symlinkSync(join(folder, 'outside'), join(folder, 'site/linked'), 'junction');
    const urls = [
      '../../outside/a.png',
      '/static/%2e%2e/%2e%2e/outside/a.png',
      '/linked/a.png',
      '/.env',
    ];
    const page = await link(urls.map((url) => `<img src="${url}">`).join(''));
    assert.deepEqual([page.assets, page.missing], [[], urls]);
  });

  it('are listed when they are remote, with a scheme that works in a webview', async () => {
    const page = await project({}).link('<img src="//cdn.invalid/a.png">');
    assert.deepEqual(page.remote, ['https://cdn.invalid/a.png']);
    assert.equal(page.html, '<img src="https://cdn.invalid/a.png">');
  });

  it('include scripts only when those will run', async () => {
    const { link } = project({ 'site/a.js': 'go()' });
    const html = '<script src="/a.js"></script>';
    assert.deepEqual((await link(html)).assets, []);
    assert.equal((await link(html, true)).expanded, '<script src="«go()»"></script>');
  });

  it('tell scripts from data', async () => {
    const { link } = project({});
    assert.equal((await link('<p onclick="go()">')).hasScripts, true);
    assert.equal((await link('<script type="module"></script>')).hasScripts, true);
    assert.equal((await link('<script type="application/ld+json">{}</script>')).hasScripts, false);
  });
});
