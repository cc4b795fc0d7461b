import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { temporaryFolder } from '../support/temporary-folder';
import { openWorkbench, type Workbench } from './harness/workbench';
import { clickWithLateFocusReport } from './late-focus-report';
import { PreviewDriver } from './preview-driver';
import { SITE } from './preview-site';

const GREEN = 'rgb(0, 100, 0)';

/** So that what a test types is what the template holds. */
const PLAIN_TYPING = {
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoSurround': 'never',
  'editor.acceptSuggestionOnCommitCharacter': false,
  'makoPlim.autoClosingTags': false,
};

describe('the preview', function () {
  this.timeout(240_000);
  let folder: string;
  let workbench: Workbench;
  let preview: PreviewDriver;

  before(async () => {
    folder = temporaryFolder(SITE);
    workbench = await openWorkbench({ folder, settings: PLAIN_TYPING });
    preview = new PreviewDriver(workbench);
    await preview.open('home.mako');
    await preview.expectText('h1', 'Mako');
  });

  afterEach(async function () {
    if (this.currentTest?.isFailed())
      await workbench.screenshot(this.currentTest.title.replace(/\W+/g, '-'));
  });

  after(() => workbench.close());

  for (const [template, heading] of [
    ['home.mako', 'Mako'],
    ['about.plim', 'Plim'],
  ] as const) {
    it(`is patched in place as ${template} is typed in`, async () => {
      await preview.edit(template);
      await preview.expectText('h1', heading);
      const shown = await preview.page.locator('h1').elementHandle();
      await preview.append(2, ' lives');
      await preview.expectText('h1', `${heading} lives`);
      assert.equal(await shown?.innerText(), `${heading} lives`);
      await preview.revert();
      await preview.expectText('h1', heading);
    });

    it(`leads from an element to its line in ${template} or in the layout`, async () => {
      await preview.edit(template);
      await preview.expectText('h1', heading);
      await preview.page.locator('#lead').click();
      await preview.expectCursorAt(`${template}:4`);
      await preview.page.getByText('Menu').click();
      await preview.expectCursorAt('layout.mako:3');

      // The page has not given way to the layout, and follows the edits to it.
      await preview.append(5, 'note');
      await preview.expectText('footer', 'Footnote');
      await preview.expectText('h1', heading);
      await preview.revert();
    });

    it(`marks the element at the cursor in ${template}`, async () => {
      await preview.edit(template);
      await preview.goToLine(4);
      await preview.expectStyle('#lead', 'outline-style', 'solid');
      await preview.goToLine(2);
      await preview.expectStyle('h1', 'outline-style', 'solid');
      await preview.expectStyle('#lead', 'outline-style', 'none');
    });
  }

  it('loads a stylesheet and an image, and follows them on disk', async () => {
    await preview.edit('home.mako');
    await preview.expectStyle('h1', 'color', GREEN);
    await eventually(async () => {
      const image = preview.page.locator('img');
      assert.equal(await image.evaluate((shown: HTMLImageElement) => shown.naturalWidth), 12);
    });
    fs.writeFileSync(join(folder, 'public/site.css'), 'h1 { color: rgb(1, 2, 3) }');
    await preview.expectStyle('h1', 'color', 'rgb(1, 2, 3)');
  });

  it('keeps its scroll position while typing, and scrolls to the cursor when that moves', async () => {
    await preview.edit('long.mako');
    await preview.expectText('h1', 'Long');
    await preview.append(1, 'er');
    await preview.expectText('h1', 'Longer');
    await preview.scrollTo(1500);
    await workbench.page.keyboard.type(' still');
    await preview.expectText('h1', 'Longer still');
    assert.equal(await preview.scrollTop(), 1500);

    // Also when the page is too short for a moment.
    const early = '<% return "" %>';
    await workbench.page.keyboard.insertText(early);
    await preview.expectText('#last', '');
    for (let left = early.length; left > 0; left--)
      await workbench.page.keyboard.press('Backspace');
    await preview.expectText('#last', 'Last');
    assert.equal(await preview.scrollTop(), 1500);

    await preview.goToLine(6);
    await eventually(async () => assert.ok((await preview.scrollTop()) > 4000));
    await preview.revert();
  });

  it('keeps the last good page under a banner whose traceback is links', async () => {
    await preview.edit('broken.mako');
    await preview.expectText('h1', 'Good');
    await preview.press('Placeholders');
    await preview.edit('broken.mako');
    await preview.append(3, '<h1>Bad</h1>${lib.divide(0)}');
    await preview.banner.getByText('ZeroDivisionError').waitFor();
    assert.deepEqual(await preview.banner.getByRole('button').allInnerTexts(), [
      'broken.mako:3',
      'lib.plim:2',
    ]);
    await preview.expectText('h1', 'Good');
    await preview.press('lib.plim:2');
    await preview.expectCursorAt('lib.plim:2');

    // With placeholders, the failure is a marker and the rest renders.
    await preview.press('Placeholders');
    await preview.expectText('h1', 'Good|Bad');
    await preview.banner.waitFor({ state: 'hidden' });
    await preview.pane.locator('summary').getByText('1 failed expression').waitFor();
    await preview.edit('broken.mako');
    await preview.revert();
  });

  it('loses one render to an endless loop', async () => {
    await preview.edit('loop.mako');
    await preview.expectText('h1', 'Calm');
    await preview.append(2, '<% while True: pass %>');
    await preview.banner.getByText(/TimeLimit.*loop/).waitFor();
    await preview.expectText('h1', 'Calm');
    await preview.revert();
    await preview.append(2, '<h1>Back</h1>');
    await preview.expectText('h1', 'Calm|Back');
    await preview.banner.waitFor({ state: 'hidden' });
    await preview.revert();
  });

  it('has pickers for the scenario, the def, the width and the view', async () => {
    await preview.edit('shop.mako');
    await preview.expectText('h1', 'Shop');
    await preview.expectText('mako-placeholder', /user\.name/);
    await preview.pick('Scenario', 'Sale');
    await preview.expectText('h1', 'Half price');
    await preview.pick('Def', 'price');
    await preview.expectText('body', '9.50');
    await preview.pick('Def', 'Whole template');

    await preview.pick('Width', 'Tablet');
    await eventually(async () =>
      assert.equal(await preview.page.locator('html').evaluate(() => innerWidth), 768),
    );
    await preview.pick('Width', 'Full');

    await preview.pick('View', 'Text');
    await preview.pane.getByLabel('Output text').getByText('<i>').click();
    await preview.expectCursorAt('shop.mako:2');
    await preview.pick('View', 'Page');
  });

  it('follows unsaved preview data', async () => {
    await preview.edit('shop.mako');
    await preview.pick('Scenario', 'Default data');
    await preview.press('Edit preview data');
    await preview.expectCursorAt('shop.mako.preview.json:1');
    await workbench.page.keyboard.press('ControlOrMeta+A');
    await workbench.page.keyboard.insertText('{ "title": "Typed" }');
    await preview.expectText('h1', 'Typed');
    await preview.revert();
  });

  it('leaves the editor active that a click opened, when VS Code notices the click late', async () => {
    await preview.edit('home.mako');
    await preview.expectText('h1', 'Mako');
    await clickWithLateFocusReport(workbench, preview.page.getByText('Menu'));
    await preview.expectCursorAt('layout.mako:3');

    await preview.edit('shop.mako');
    await preview.expectText('h1', 'Shop');
    await clickWithLateFocusReport(workbench, preview.pane.getByLabel('Edit preview data'));
    await preview.expectCursorAt('shop.mako.preview.json:1');
  });

  it('shows a template that is not HTML as text', async () => {
    await preview.edit('config.py.mako');
    await eventually(async () => {
      assert.equal(
        await preview.pane.getByLabel('Output text').textContent(),
        'DEBUG = True\nTAG = "<b>"\n',
      );
    });
  });

  it("can be worked by keyboard, and lets VS Code's shortcuts through", async () => {
    const { keyboard } = workbench.page;
    await preview.edit('home.mako');
    await preview.expectText('h1', 'Mako');
    await preview.focus('Menu');
    await keyboard.press('Escape');
    await preview.pane.locator('select[aria-label=View]:focus').waitFor();

    await preview.focus('Menu');
    await keyboard.press('F1');
    await workbench.page.locator('.quick-input-widget').waitFor();
    await keyboard.press('Escape');
  });

  it('runs scripts only when asked, out of reach of VS Code', async () => {
    await preview.edit('scripted.mako');
    await preview.expectText('#ran', 'ran:');
    await preview.pane.locator('summary').getByText('Scripts are off').waitFor();

    await preview.press("Run the page's scripts");
    await preview.expectText('#ran', 'ran: inline file');
    await preview.expectText('#api', 'undefined SecurityError');

    await preview.edit('scripted.mako');
    await preview.append(8, ' and');
    await preview.expectText('h1', 'Scripted and');
    await preview.scrollTo(900);
    await workbench.page.keyboard.type(' live');
    await preview.expectText('h1', 'Scripted and live');
    assert.equal(await preview.scrollTop(), 900);
    await preview.revert();

    await preview.press("Run the page's scripts");
    await preview.expectText('#ran', 'ran:');
  });

  it('loads remote resources only when asked', async () => {
    let requests = 0;
    const remote = createServer((_, response) => {
      requests++;
      response.setHeader('Content-Type', 'text/css').end('h1 { color: rgb(4, 5, 6) }');
    });
    await once(remote.listen(0, '127.0.0.1'), 'listening');
    try {
      const { port } = remote.address() as AddressInfo;
      await preview.edit('remote.mako');
      await preview.append(2, `<link rel="stylesheet" href="http://127.0.0.1:${port}/a.css">`);
      await preview.pane.locator('summary').getByText('1 remote resource blocked').click();
      assert.equal(requests, 0);

      await preview.press('Load remote resources in this workspace');
      await preview.expectStyle('h1', 'color', 'rgb(4, 5, 6)');
      await preview.edit('remote.mako');
      await preview.revert();
    } finally {
      remote.close().closeAllConnections();
    }
  });

  it("gives a page with no styles the editor's theme", async () => {
    await preview.edit('long.mako');
    await preview.expectText('h1', /^Long/);
    const settings = { 'workbench.colorTheme': 'Default High Contrast' };
    fs.writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(settings));
    await preview.expectStyle('html', 'background-color', 'rgb(0, 0, 0)');
    await preview.expectStyle('h1', 'color', 'rgb(255, 255, 255)');
  });

  it('stays on its template when locked, and returns so after a reload', async () => {
    await preview.edit('long.mako');
    await preview.expectText('h1', /^Long/);
    await preview.scrollTo(700);
    await preview.press('Lock');
    await workbench.page.getByRole('tab', { name: '[Preview] long.mako' }).waitFor();
    await preview.edit('home.mako');

    await workbench.reload();
    await preview.expectText('h1', /^Long/);
    assert.equal(await preview.scrollTop(), 700);
  });
});
