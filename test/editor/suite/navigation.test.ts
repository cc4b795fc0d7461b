import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeEditors, Project, run } from './project';

/** Each language calls a def that is written in the other. */
const CALLS = {
  'page.mako': '<%namespace name="ui" file="ui.plim"/>\n${ui.bad█ge("new")}\n',
  'ui.plim': '/ Small parts\n-def badge(text)\n  b = text\n',
  'page.plim': '-namespace name="forms" file="forms.mako"\n= forms.fie█ld("age")\n',
  'forms.mako': '## Inputs\n<%def name="field(name)"><input name="${name}"></%def>\n',
};

function expectCursorAt(project: Project, place: string): Promise<void> {
  return eventually(() => {
    const { document, selection } = vscode.window.activeTextEditor!;
    assert.equal(project.place(document.uri, selection.active), place);
  });
}

/** Presses F12 once there is an answer to be had. */
async function goToDefinition(project: Project, name: string): Promise<void> {
  const cursor = await project.cursorIn(name);
  await eventually(async () => {
    assert.equal((await run<unknown[]>('vscode.executeDefinitionProvider', ...cursor)).length, 1);
  });
  await run('editor.action.revealDefinition');
}

describe('navigation', () => {
  afterEach(closeEditors);

  for (const [page, library, def] of [
    ['page.mako', 'ui.plim', 'badge'],
    ['page.plim', 'forms.mako', 'field'],
  ] as const) {
    it(`F12 goes from ${page} through a namespace to ${library}`, async () => {
      const project = new Project(CALLS);
      await goToDefinition(project, page);
      await expectCursorAt(project, `${library}:2`);
    });

    it(`references from ${page} are found in both languages`, async () => {
      const project = new Project(CALLS);
      const cursor = await project.cursorIn(page);
      await eventually(async () => {
        const found = await run<vscode.Location[]>('vscode.executeReferenceProvider', ...cursor);
        const places = found.map(({ uri, range }) => project.place(uri, range.start));
        assert.deepEqual(places.sort(), [`${page}:2`, `${library}:2`].sort());
      });
    });

    it(`hover in ${page} shows the def's signature`, async () => {
      const cursor = await new Project(CALLS).cursorIn(page);
      await eventually(async () => {
        const [hover] = await run<vscode.Hover[]>('vscode.executeHoverProvider', ...cursor);
        assert.match(
          (hover?.contents[0] as vscode.MarkdownString).value,
          new RegExp(`${def}\\(\\w+\\)`),
        );
      });
    });

    it(`the outline of ${library} has its def`, async () => {
      const [uri] = await new Project(CALLS).cursorIn(library);
      await eventually(async () => {
        const symbols = await run<vscode.DocumentSymbol[]>(
          'vscode.executeDocumentSymbolProvider',
          uri,
        );
        assert.deepEqual(
          symbols.map(({ name }) => name),
          [def],
        );
      });
    });
  }

  it('a code lens leads to the block that is overridden', async () => {
    const project = new Project({
      'page.plim': '-inherit layout.mako\n-block title\n  | Home\n',
      'layout.mako': '<html>\n<head>\n<title><%block name="title"/></title>\n',
    });
    const [uri] = await project.cursorIn('page.plim');
    const command = await eventually(async () => {
      const [lens] = await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri, 10);
      return lens?.command ?? assert.fail('No code lens.');
    });
    assert.match(command.title, /overrides/i);
    await run(command.command, ...command.arguments!);
    await expectCursorAt(project, 'layout.mako:3');
  });

  describe('in a Python file', () => {
    const APP = {
      'app.py': [
        'from mako.lookup import TemplateLookup',
        'import os',
        'lookup = TemplateLookup([os.path.join(os.path.dirname(__file__), "views")])',
        'lookup.get_template("ho█me.mako")',
      ].join('\n'),
      'views/home.mako': '<h1>Home</h1>\n',
    };

    it("F12 on a template's name opens it", async () => {
      const project = new Project(APP);
      await goToDefinition(project, 'app.py');
      await expectCursorAt(project, 'views/home.mako:1');
    });

    it('other features are left to the Python extension', async () => {
      const project = new Project(APP);
      await goToDefinition(project, 'app.py');
      const legend = await run<unknown>(
        'vscode.provideDocumentSemanticTokensLegend',
        project.uri('app.py'),
      );
      assert.equal(legend, undefined);
    });
  });
});
