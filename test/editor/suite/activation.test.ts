import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, expectErrorLines, Project, replace, run } from './project';
import { serverProcess } from './server-process';

// The first test needs the workspace as it starts, so this file's name sorts first.
describe('the language server', () => {
  afterEach(closeEditors);

  it('does not start until the workspace shows a sign of Mako', async () => {
    const project = new Project({
      'app.py': 'import jinja2\n',
      'index.html': '<p>{{ name }}</p>\n',
      'rules.mak': '%.o: %.c\n\t${CC} -c $<\n',
    });
    await vscode.extensions.getExtension('mako-plim.mako-plim')!.activate();
    await project.open('index.html');
    await project.open('rules.mak');
    await vscode.workspace.findFiles('**/*'); // Ends after the extension's own searches.
    const editor = await project.open('app.py');
    await replace(editor, 'jinja2', 'mako');
    assert.equal(serverProcess(), undefined);

    await editor.document.save();
    await eventually(() => assert.ok(serverProcess()));
  });

  for (const [event, cause] of Object.entries({
    'it is killed': () => assert.ok(serverProcess()?.kill('SIGKILL')),
    'Restart Language Server': () => run('makoPlim.restartServer'),
  })) {
    it(`comes back after ${event}, with the unsaved text`, async () => {
      const editor = await new Project({ 'page.mako': '${1 +}\n' }).open('page.mako');
      await expectErrorLines(editor.document.uri, [1]);
      const { pid } = serverProcess()!;

      await cause();
      await replace(editor, '${', '\n${');
      await eventually(() => assert.notEqual(serverProcess()?.pid ?? pid, pid));
      await expectErrorLines(editor.document.uri, [2]);
    });
  }
});
