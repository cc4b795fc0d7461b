/** Renames a context variable over LSP, and runs the application with the real Mako before and after. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { applyEdits } from '../../support/edits';
import { CURSOR, type Files } from '../../support/fixture';
import { LspClient, stopClients } from '../../support/lsp-client';
import { runPython } from '../../support/reference';
import { temporaryFolder } from '../../support/temporary-folder';

const APP = `from mako.lookup import TemplateLookup
lookup = TemplateLookup(['templates'])
def render_page(name, **values):
    values['site'] = 'Seeds'
    return lookup.get_template(name).render(**values)
def home():
    return render_page('home.mako', title='Home')
def about():
    values = {'title': 'About'}
    return render_page('about.mako', **values)
def mail():
    return render_page('mail.mako', title='Mail')
print(home(), about(), mail())
`;
const SITE = {
  'pyproject.toml': '[project]\nname = "shop"\n',
  'app.py': APP,
  'templates/base.mako': '${context["title"]} ${next.body()}',
  'templates/home.mako': '<%inherit file="base.mako"/>${title} ${site}',
  'templates/about.mako':
    '<%inherit file="base.mako"/><%def name="f(title)">${title}</%def>${f(1)}',
  'templates/mail.mako': '${title} ${site}',
};

function run(root: string): string {
  const { status, stdout, stderr } = runPython(['app.py'], { cwd: root });
  assert.equal(status, 0, stderr);
  return stdout.toString();
}

async function rename(root: string, word: string, newName: string): Promise<void> {
  const client = await LspClient.start({}, { root });
  const text = SITE['templates/home.mako'].replace(word, `${CURSOR}$&`);
  const place = await client.open('templates/home.mako', text);
  const edit = await client.request<WorkspaceEdit>('textDocument/rename', { ...place, newName });
  for (const [uri, edits] of Object.entries(edit.changes ?? {})) {
    const path = URI.parse(uri).fsPath;
    fs.writeFileSync(path, applyEdits(fs.readFileSync(path, 'utf8'), edits));
  }
}

describe('renaming a context variable', () => {
  afterEach(stopClients);

  for (const [word, counts] of [
    ['title', [0, 2, 1, 1, 0, 0]],
    ['site', [0, 1, 0, 1, 0, 1]],
  ] as const) {
    it(`edits the keys and uses of "${word}", and the pages stay the same`, async () => {
      const root = temporaryFolder(SITE);
      const before = run(root);
      await rename(root, word, 'fresh');
      const countIn = (file: string) =>
        fs.readFileSync(join(root, file), 'utf8').split('fresh').length - 1;
      assert.deepEqual(Object.keys(SITE).map(countIn), counts);
      assert.equal(run(root), before);
    });
  }

  const refusals: [Files, newName: string, reason: RegExp][] = [
    [{}, 'site', /would collide/],
    [{}, 'name', /parameter of render_page/],
    [{}, 'len', /already has a meaning/],
    [{ 'app.py': `${APP}render_page('home.mako', **load())` }, 'fresh', /cannot all be seen/],
    [{ 'app.py': `${APP}render_page(input())` }, 'fresh', /a computed name/],
    [
      {
        'app.py': `${APP}def common(): return {'title': 1}\ndef api(): return common()\nrender_page('home.mako', **common())`,
      },
      'fresh',
      /other code also gets/,
    ],
    [{ 'tools.py': `def f(context): return context['title']` }, 'fresh', /may read the key/],
    [{ 'templates/base.mako': '${context.kwargs} ${next.body()}' }, 'fresh', /context is read/],
    [{ 'templates/base.mako': '<%page args="title"/>${next.body()}' }, 'fresh', /page argument/],
  ];
  for (const [files, newName, reason] of refusals) {
    it(`is refused with ${String(reason)}`, () =>
      assert.rejects(rename(temporaryFolder({ ...SITE, ...files }), 'title', newName), reason));
  }
});
