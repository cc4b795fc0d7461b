import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { temporaryFolder } from '../support/temporary-folder';
import { openWorkbench, type Workbench } from './harness/workbench';
import { Typist } from './typist';

const EXAMPLES = {
  'new.mako': ['layout.mako', 'index.mako', 'components/ui.mako', 'partials/menu.mako'],
  'new.plim': ['borrow.plim', 'calendar.plim', 'components/charts.plim', 'partials/footer.plim'],
};

const ANY_MAKO = [
  '<% x = 1 %>\n<%! import os %>',
  '% for a in b:\n  ${a}\n% endfor\n<p>a</p>',
  '% if x:\n  a\n% elif y:\n  b\n% else:\n  c\n% endif',
  '<%\n  x = 1\n  y = x\n%>\na',
  '<%def name="f(a)">\n  ${a}\n</%def>',
  'Give us a call\nb\nif you can',
];

/** Texts that need no key for indentation. */
const TEXTS: Record<string, string[]> = {
  'new.mako': [
    ...ANY_MAKO,
    '${f"{a}"}',
    '<!-- a -->\n<p>Give us a call\ntoday</p>',
    '<script>\n  % if a:\n    f({\n      b: "c",\n    });\n  % endif\n</script>',
  ],
  'new.py.mako': ANY_MAKO,
  'new.txt.mako': ANY_MAKO.slice(-3),
  'new.plim': [
    'li item\nh2 title\np Go to the next page',
    'head\n  title Hi',
    '-if user\n  p a\n-elif b\n  ul\n    li b\n-else\n  p c',
    '-def f(a)\n  -for b in a\n    a href=b\n      = b',
  ],
};

describe('typing, with default settings', function () {
  this.timeout(600_000);
  let workbench: Workbench;
  let folder: string;
  let typist: Typist;

  before(async () => {
    folder = temporaryFolder(Object.fromEntries(Object.keys(TEXTS).map((file) => [file, ''])));
    fs.cpSync(join(root, 'examples'), folder, { recursive: true });
    workbench = await openWorkbench({
      folder,
      settings: { 'editor.tabSize': 2, 'editor.detectIndentation': false, 'files.eol': '\n' },
    });
    // Once the server suggests, it is ready for everything else too.
    typist = new Typist(workbench, folder);
    await typist.open('new.mako');
    await typist.ask('<%inh', 'inherit');
  });

  after(() => workbench.close());

  async function emptyFile(file: string): Promise<void> {
    typist = new Typist(workbench, folder);
    await typist.open(file);
    await typist.clear();
  }

  for (const [file, texts] of Object.entries(TEXTS)) {
    for (const text of texts) {
      it(`${file} holds ${JSON.stringify(text)} as it was typed`, async () => {
        await emptyFile(file);
        await typist.retype(text);
        await typist.expectText(`${text}\n`);
        assert.deepEqual([...typist.indentedByHand, ...typist.outdentedByHand], []);
      });
    }
  }

  for (const file of ['new.mako', 'new.py.mako']) {
    it(`Enter after <%! in ${file} adds the closer`, async () => {
      await emptyFile(file);
      await typist.type('<%!\n');
      await typist.expectText('<%!\n\n%>');
    });
  }

  for (const [file, typed, suggestion, keys, text] of [
    ['new.mako', '<% user = 1 %>${use', 'user', ['Tab'], '<% user = 1 %>${user}'],
    ['new.mako', '<% user = 1 %>${use', 'user', ['ArrowDown', 'Enter'], '<% user = 1 %>${user}'],
    ['new.mako', 'p.note', 'p.note', ['Tab'], '<p class="note"></p>'],
    ['new.plim', 'a hr', 'href', ['Tab'], 'a href=""'],
    ['new.plim', '-if a\np b\n-els', 'else', ['Tab'], '-if a\n  p b\n-else\n'],
  ] as const) {
    it(`${keys.join(' and ')} after ${JSON.stringify(typed)} accepts ${suggestion}`, async () => {
      await emptyFile(file);
      await typist.ask(typed, suggestion);
      await typist.press(...keys);
      await typist.expectText(text);
    });
  }

  for (const [file, markup, prose] of [
    ['new.mako', '<p>', 'Call us for a call about the table'],
    ['new.txt.mako', '', 'Call us for a call if you can call'],
    ['new.plim', 'li ', 'item title for the next page item'],
  ] as const) {
    it(`prose in ${file} gets no suggestions`, async () => {
      await emptyFile(file);
      await typist.type(markup);
      for (const word of prose.split(' ')) {
        await typist.type(word);
        await typist.pause();
        assert.equal(await typist.list.isVisible(), false, `after "${word}"`);
        await typist.type(' ');
      }
    });
  }

  for (const [file, examples] of Object.entries(EXAMPLES)) {
    it(`the examples come out the same when typed into ${file}`, async () => {
      let [lines, listsIgnored] = [0, 0];
      for (const example of examples) {
        const text = fs.readFileSync(join(folder, example), 'utf8');
        await emptyFile(file);
        await typist.retype(text);
        await workbench.screenshot(`typing-${example.replace('/', '-')}`);
        await typist.expectText(text);
        lines += text.trimEnd().split('\n').length;
        listsIgnored += typist.listsIgnored;
      }
      assert.ok(lines >= 100, `only ${lines} lines`);
      assert.ok(listsIgnored > 0, 'no list was ever open');
    });
  }
});
