import assert from 'node:assert/strict';
import { temporaryFolder } from '../support/temporary-folder';
import { openWorkbench, type Workbench } from './harness/workbench';
import { PreviewDriver } from './preview-driver';

describe('an untrusted workspace', function () {
  this.timeout(240_000);
  let workbench: Workbench;
  let preview: PreviewDriver;

  before(async () => {
    const folder = temporaryFolder({
      'mako-plim.json': '{ "directories": ["views"] }',
      'views/page.mako': '<h1>${6 * 7}</h1>\n',
      'views/wrong.plim': 'p = 1 +\n',
    });
    workbench = await openWorkbench({ folder, trusted: false });
    preview = new PreviewDriver(workbench);
  });

  after(() => workbench.close());

  it('has diagnostics', async () => {
    await workbench.openFile('views/wrong.plim');
    await workbench.page.locator('.squiggly-error').waitFor();
  });

  it('shows the lookup roots and where they came from', async () => {
    const { page } = workbench;
    await workbench.openFile('views/page.mako');
    await page.locator('[id="status.languageStatus"]').click();
    const status = page.locator('.hover-language-status', { hasText: 'Lookup: views' });
    await status.getByText('mako-plim.json').waitFor();
    await status.getByText('Show Settings').click();
    await page.getByRole('option', { name: /^directories, views, mako-plim\.json/ }).click();
    await preview.expectCursorAt('mako-plim.json:1');
  });

  it('renders nothing and says why, until it is trusted', async () => {
    await preview.open('views/page.mako');
    await preview.banner.getByText('The preview is off in Restricted Mode').waitFor();
    assert.equal(await preview.pane.locator('iframe').count(), 0);

    await preview.press('Manage Workspace Trust');
    await workbench.page.getByRole('button', { name: 'Trust', exact: true }).click();
    // Newer versions of VS Code show that page in a dialog, which a click beside it closes.
    const backdrop = workbench.page.locator('.monaco-modal-editor-block');
    if (await backdrop.isVisible()) await backdrop.click({ position: { x: 5, y: 200 } });
    await workbench.page.getByRole('tab', { name: 'Preview page.mako' }).click();
    await preview.expectText('h1', '42');
  });
});
