/** What a user may do to a small project in the course of a day. */
import fc from 'fast-check';

const FOLDERS = ['templates', 'templates/parts', 'more', 'more/parts'];

const MAKO = [
  '<%def name="card(title)">🌱 ${title}</%def>\r\n<%def name="menu()"/>\r\n',
  '<%block name="title"/>\n<%def name="menu()"/>\n${next.body()} ${self.side()} ${user}\n',
  '<%inherit file="base.mako"/>\n<%block name="title">${parent.title()}</%block>\n<%def name="side()">${self.menu()}</%def>\n',
  '<%namespace name="ui" file="/lib.mako"/>\r\n🌱 ${ui.card("a")} ${ui.menu(1)} ${user | shout}\r\n',
  '<%namespace file="parts/lib.mako" import="card"/>\n${card(title=usr)}<%include file="mail.html"/>\n',
  '<%! from helpers import shout %>\n<%inherit file="../page.plim"/>\n${shout(site)} ${self.side()}\n',
];
const PLIM = [
  '-inherit base.mako\n-block title\n  = self.menu()\n-def side()\n  p 🌱 ${user}\n',
  '-namespace name="ui" lib.mako\r\np = ui.card(user)\r\n-include parts/page.mako\r\n',
];
const APPLICATIONS = FOLDERS.map(
  (folder) =>
    'from mako.lookup import TemplateLookup\n' +
    `lookup = TemplateLookup(directories=["${folder}"], imports=["from helpers import shout"])\n` +
    'def view():\n    return lookup.get_template("page.mako").render(user=1, context=2)\n',
);
const CONFIGURATIONS = [
  '{"directories": ["templates", "more"], "strictUndefined": true}',
  '{"directories": ["."], "globals": ["site"], "mako": ["**/*.html"]}',
  '{"exclude": ["**/parts/**"], "rules": {"missing-def": "hint"}}',
  '{"plim": ["**/mail.html"], "enableLoop": 3}',
];

const inFolders = (...names: string[]) =>
  FOLDERS.flatMap((folder) => names.map((name) => `${folder}/${name}`));

/** The names of each kind of file, and the texts that such a file starts with. */
const KINDS: [weight: number, names: string[], texts: string[]][] = [
  [12, inFolders('base.mako', 'lib.mako', 'page.mako'), MAKO],
  [3, inFolders('page.plim'), PLIM],
  [2, inFolders('mail.html'), [...MAKO, '<p>Plain</p>']],
  [2, ['app.py', 'more/app.py'], APPLICATIONS],
  [1, ['helpers.py', 'more/helpers.py'], ['def shout(text):\n    pass\n', '\nsite = shout = 1\n']],
  [2, ['mako-plim.json', 'more/mako-plim.json'], CONFIGURATIONS],
  [1, ['pyproject.toml'], ['[tool.mako-plim]\ndirectories = ["more"]\n', '[project]\n']],
  [1, ['.gitignore'], ['more/\n', 'parts\n', '']],
  [1, inFolders('page.preview.json'), ['{"user": "Ada"}', '{"user": }']],
];

const PIECES = [
  '',
  '',
  'a',
  ' ',
  '\n',
  '\r\n',
  '\r',
  '🌱',
  '${',
  '}',
  '"',
  '${user}',
  '${self.menu()}',
];

const file = fc.oneof(
  ...KINDS.map(([weight, names, texts]) => ({
    weight,
    arbitrary: fc.record({ name: fc.constantFrom(...names), text: fc.constantFrom(...texts) }),
  })),
);
const folder = fc.constantFrom(...FOLDERS);
/** Picks from whatever there is when the step is taken. */
const choice = fc.nat();
const edit = fc.record({ at: choice, cut: fc.nat(3), text: fc.constantFrom(...PIECES) });

function step<const Kind extends string, Fields>(
  weight: number,
  kind: Kind,
  fields: { [Key in keyof Fields]: fc.Arbitrary<Fields[Key]> },
) {
  const arbitrary = fc.record(fields).map((values) => ({ kind, ...(values as Fields) }));
  return { weight, arbitrary };
}

export const steps = fc.oneof(
  step(20, 'edit', { choice, edits: fc.array(edit, { minLength: 1, maxLength: 2 }) }),
  step(20, 'write', { file }),
  step(20, 'ask', { choice }),
  step(8, 'open', { choice }),
  step(7, 'close', { choice }),
  step(2, 'save', { choice }),
  step(3, 'delete', { choice }),
  step(3, 'rename', { choice, file }),
  step(1, 'rename folder', { from: folder, to: folder }),
  step(1, 'delete folder', { folder }),
);

export type Step = typeof steps extends fc.Arbitrary<infer Each> ? Each : never;
