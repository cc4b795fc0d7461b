import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { temporaryFolder } from '../support/temporary-folder';
import { openWorkbench } from './harness/workbench';
import { PreviewDriver } from './preview-driver';
import { Typist } from './typist';

const FILES = {
  'app.py': [
    'from mako.template import Template',
    'class User:',
    '    nickname = "Ada"',
    'def view():',
    '    return Template(filename="page.mako").render(user=User())',
  ].join('\n'),
  'page.mako': '',
};

describe('Python types in the editor', () => {
  it('complete a member, lead to it, and warn once Python has renamed it', async () => {
    const folder = temporaryFolder(FILES);
    const workbench = await openWorkbench({ folder });
    try {
      const typist = new Typist(workbench, folder);
      await typist.open('page.mako');
      await typist.ask('${user.', 'nickname');
      await typist.press('Tab');
      await typist.expectText('${user.nickname}');

      await typist.press('ArrowLeft', 'F12');
      await new PreviewDriver(workbench).expectCursorAt('app.py:3');
      await typist.type('old_');
      await typist.open('page.mako');
      const warnings = workbench.page.locator('.monaco-editor.focused .squiggly-warning');
      await eventually(async () => assert.equal(await warnings.count(), 1));
    } finally {
      await workbench.close();
    }
  });
});
