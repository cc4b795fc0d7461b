import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, Project, run } from './project';

const LIBRARY = '<%def name="badge(text)"><b>${text}</b></%def>\n';

const PAGES = {
  'page.mako': '<%namespace name="ui" file="ui.mako"/>\n${ui.█badge("new")}\n',
  'page.plim': '-namespace name="ui" file="ui.mako"\n= ui.█badge("new")\n',
};

/** The server hears of new files from the watcher, a moment after they are written. */
async function indexedProject(): Promise<Project> {
  const project = new Project({ ...PAGES, 'ui.mako': LIBRARY });
  const cursor = await project.cursorIn('page.mako');
  await eventually(async () => {
    assert.equal((await run<unknown[]>('vscode.executeReferenceProvider', ...cursor)).length, 3);
  });
  return project;
}

describe('editing', () => {
  afterEach(closeEditors);

  for (const page of Object.keys(PAGES)) {
    it(`completion in ${page} offers a namespace's defs`, async () => {
      const cursor = await new Project({ ...PAGES, 'ui.mako': LIBRARY }).cursorIn(page);
      await eventually(async () => {
        const { items } = await run<vscode.CompletionList>(
          'vscode.executeCompletionItemProvider',
          ...cursor,
        );
        const ours = items.filter(({ kind }) => kind !== vscode.CompletionItemKind.Text);
        assert.ok(
          ours.some(({ label }) => (typeof label === 'string' ? label : label.label) === 'badge'),
        );
      });
    });

    it(`a rename from ${page} changes the def and its calls in both languages`, async () => {
      const project = await indexedProject();
      const cursor = await project.cursorIn(page);
      await vscode.workspace.applyEdit(
        await run('vscode.executeDocumentRenameProvider', ...cursor, 'chip'),
      );
      assert.match(await project.text('ui.mako'), /name="chip\(text\)"/);
      assert.match(await project.text('page.mako'), /ui\.chip\(/);
      assert.match(await project.text('page.plim'), /ui\.chip\(/);
    });
  }

  it('moving a template rewrites the references to it', async () => {
    const project = await indexedProject();
    const move = new vscode.WorkspaceEdit();
    move.renameFile(project.uri('ui.mako'), project.uri('parts/widgets.mako'));
    assert.ok(await vscode.workspace.applyEdit(move));
    for (const page of Object.keys(PAGES)) {
      await eventually(async () =>
        assert.match(await project.text(page), /file="parts\/widgets\.mako"/),
      );
    }
  });

  for (const [before, key, after] of [
    ['<%def name="row()"█', '>', '<%def name="row()"></%def>'],
    ['<section█', '>', '<section></section>'],
    ['<ul>\n<█', '/', '<ul>\n</ul>'],
  ] as const) {
    it(`typing ${key} in ${JSON.stringify(before)} closes the tag`, async () => {
      const { document } = await new Project({ 'page.mako': before }).open('page.mako');
      await run('type', { text: key });
      await eventually(() => assert.equal(document.getText(), after));
    });
  }

  it('a tag is closed at each of several cursors', async () => {
    const editor = await new Project({ 'page.mako': '<ul>\n<li\n<li\n</ul>' }).open('page.mako');
    editor.selections = [1, 2].map((line) => new vscode.Selection(line, 3, line, 3));
    await run('type', { text: '>' });
    await eventually(() =>
      assert.equal(editor.document.getText(), '<ul>\n<li></li>\n<li></li>\n</ul>'),
    );
  });
});
