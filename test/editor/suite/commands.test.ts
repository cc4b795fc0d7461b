import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, Project, replace, run } from './project';

function compiledView(): Promise<vscode.TextDocument> {
  return eventually(() => {
    const documents = vscode.window.visibleTextEditors.map(({ document }) => document);
    return (
      documents.find(({ uri }) => uri.scheme === 'mako-plim-compiled') ?? assert.fail('Not open.')
    );
  });
}

describe('commands', () => {
  afterEach(closeEditors);

  it('Show Compiled Mako follows the Plim, and keeps the last good text under an error', async () => {
    const editor = await new Project({ 'page.plim': 'p = name\n' }).open('page.plim');
    await run('makoPlim.showCompiledMako');
    const view = await compiledView();
    assert.deepEqual([view.languageId, view.getText()], ['mako', '<p>${name}</p>']);

    await replace(editor, 'p =', 'h1 =');
    await eventually(() => assert.equal(view.getText(), '<h1>${name}</h1>'));
    await replace(editor, 'h1 =', '@@');
    await eventually(() =>
      assert.match(view.getText(), /^## \w+ on line 1: .*\n<h1>\$\{name\}<\/h1>$/s),
    );
  });

  it('Show Compiled Python shows the code of the template', async () => {
    await new Project({ 'page.mako': '${price * 1.2}\n' }).open('page.mako');
    await run('makoPlim.showCompiledPython');
    const view = await compiledView();
    assert.equal(view.languageId, 'python');
    assert.match(view.getText(), /def render_body\(.*price \* 1\.2/s);
  });

  it('Create Preview Data writes a skeleton, and never over a file', async () => {
    const project = new Project({ 'page.mako': '${user.name}\n' });
    const data = project.uri('page.mako.preview.json');
    await run('makoPlim.createPreviewData', project.uri('page.mako'));
    assert.equal(vscode.window.activeTextEditor?.document.uri.path, data.path);
    assert.match(fs.readFileSync(data.fsPath, 'utf8'), /"user": \{\s*"name":/);

    project.write('page.mako.preview.json', '{ "mine": 1 }');
    await run('makoPlim.createPreviewData', project.uri('page.mako'));
    assert.equal(fs.readFileSync(data.fsPath, 'utf8'), '{ "mine": 1 }');
  });

  it('every command in the manifest exists', async () => {
    const extension = vscode.extensions.getExtension('mako-plim.mako-plim')!;
    await extension.activate();
    const declared: { command: string }[] = extension.packageJSON.contributes.commands;
    const known = await vscode.commands.getCommands();
    assert.deepEqual(
      declared.filter(({ command }) => !known.includes(command)),
      [],
    );
  });
});
