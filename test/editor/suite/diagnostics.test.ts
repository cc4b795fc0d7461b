import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, expectErrorLines, Project, replace, run } from './project';

function messagesOf(uri: vscode.Uri): string {
  return vscode.languages
    .getDiagnostics(uri)
    .map(({ message }) => message)
    .join('\n');
}

describe('diagnostics', () => {
  afterEach(closeEditors);

  for (const [name, text] of Object.entries({
    'page.mako': '<h1>Hello</h1>\n<p>${1 + 2}</p>\n',
    'page.plim': 'h1 Hello\np = 1 + 2\n',
  })) {
    it(`appear and clear while ${name} is edited`, async () => {
      const editor = await new Project({ [name]: text }).open(name);
      await replace(editor, '1 + 2', '1 + * 2');
      await expectErrorLines(editor.document.uri, [2]);
      await replace(editor, '* ', '');
      await expectErrorLines(editor.document.uri, []);
    });
  }

  it('appear in a file that was never saved', async () => {
    const document = await vscode.workspace.openTextDocument({
      language: 'mako',
      content: '\n${1 +}',
    });
    await vscode.window.showTextDocument(document);
    await expectErrorLines(document.uri, [2]);
    await run('workbench.action.revertAndCloseActiveEditor');
  });

  it('follow a file that appears on disk', async () => {
    const project = new Project({ 'page.mako': '<%include file="part.mako"/>\n' });
    const { uri } = (await project.open('page.mako')).document;
    await eventually(() => assert.match(messagesOf(uri), /part\.mako/));
    project.write('part.mako', '');
    await eventually(() => assert.equal(messagesOf(uri), ''));
  });

  it("follow the editor's settings", async () => {
    const project = new Project({ 'page.plim': 'p\n  @@ custom\n' });
    const { uri } = (await project.open('page.plim')).document;
    await expectErrorLines(uri, [2]);
    const settings = vscode.workspace.getConfiguration('makoPlim');
    await settings.update('customSyntax', ['@@'], true);
    try {
      await expectErrorLines(uri, []);
    } finally {
      await settings.update('customSyntax', undefined, true);
    }
  });

  it('name a wrong key in an unsaved mako-plim.json', async () => {
    const project = new Project({ 'mako-plim.json': '{ "globals": [] }', 'page.mako': '' });
    await project.open('page.mako');
    const editor = await project.open('mako-plim.json');
    await replace(editor, 'globals', 'global');
    await eventually(() => assert.match(messagesOf(editor.document.uri), /"global".*"globals"/));
  });

  it('come with a quick fix', async () => {
    const project = new Project({
      'page.mako': '<%include file="foo█tr.mako"/>\n',
      'footer.mako': '',
    });
    const [uri, position] = await project.cursorIn('page.mako');
    const fix = await eventually(async () => {
      const range = new vscode.Range(position, position);
      const actions = await run<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        uri,
        range,
        'quickfix',
        10,
      );
      return (
        actions.find(({ title }) => title.includes('footer.mako')) ?? assert.fail('No such fix.')
      );
    });
    await vscode.workspace.applyEdit(fix.edit!);
    assert.equal(await project.text('page.mako'), '<%include file="footer.mako"/>\n');
  });
});
