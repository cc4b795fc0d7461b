import assert from 'node:assert/strict';
import { Workspace } from '../../../server/src/analysis/workspace';
import { MemoryFileSystem } from '../../support/memory-file-system';
import { createProject } from '../../../server/src/application/create-project';
import { skeletonOf } from '../../../server/src/render/data/skeleton/skeleton';

/** The first file is the page. */
function check(behaviour: string, page: string | Record<string, string>, expected: object): void {
  it(behaviour, () => {
    const entries = Object.entries(typeof page === 'string' ? { 'page.mako': page } : page);
    const files = Object.fromEntries(entries.map(([name, text]) => [`/app/${name}`, text]));
    const project = createProject({ files: new MemoryFileSystem(files), folders: ['/app'] });
    const workspace = new Workspace(project);
    const template = workspace.template(`/app/${entries[0]?.[0]}`);
    assert.ok(template);
    assert.deepEqual(JSON.parse(skeletonOf(workspace, template)), expected);
  });
}

describe('the skeleton of preview data', () => {
  check('has text for what is printed', '${page_title} ${user.firstName} ${user["city"].upper()}', {
    page_title: 'Page title',
    user: { firstName: 'First name', city: 'City' },
  });

  check(
    'has numbers for arithmetic, and booleans for tests',
    '% if is_open and not sold_out:\n${price * 2} ${"%.1f" % weight} ${round(tax)}\n% endif',
    { is_open: true, sold_out: true, price: 1, weight: 1, tax: 1 },
  );

  check(
    'takes a value that the template compares with or defaults to',
    '<%page args="size=3, who=None"/>${role == "admin"} ${context.get("theme", "dark")}',
    { size: 3, role: 'admin', theme: 'dark' },
  );

  check(
    'has lists for loops, and starts each loop variable afresh',
    '% for x in sorted(books):\n${x.title}\n% endfor\n% for i, x in enumerate(tags):\n${x}\n% endfor',
    { books: [{ title: 'Title 1' }, { title: 'Title 2' }], tags: ['Tags 1', 'Tags 2'] },
  );

  check(
    'has pairs and dicts for unpacking',
    '${[a + 1 for a, b in pairs]}\n% for key, row in table.items():\n${row.n > 0}\n% endfor',
    {
      pairs: [
        [1, 'Pairs 1 2'],
        [1, 'Pairs 2 2'],
      ],
      table: { key1: { n: 1 }, key2: { n: 2 } },
    },
  );

  check(
    "leaves out the template's own names, Mako's and Python's",
    '<%! import os %><% own = 1 %>${own} ${os.sep} ${self.uri} ${len("")} ${context.kwargs}',
    {},
  );

  check(
    'leaves functions to the placeholders',
    '${_("Hi")} ${h.link(url) | tidy} ${request.route_url("home")} ${request.path}',
    { url: 'Url', request: { path: 'Path' } },
  );

  check(
    'leaves to the placeholders what a dict would fail at',
    '${links[lang]} ${config.get("a", "b", default=1)} ${config.name}',
    { lang: 'Lang' },
  );

  check(
    'follows values through aliases and into defs of other files',
    {
      'page.plim': '-namespace name="ui" file="ui.mako"\n-py\n  a = post.author\n= ui.card(a)\n',
      'ui.mako':
        '<%def name="card(person)">${person.name}<%self:mail to="${person.home}"/></%def>' +
        '<%def name="mail(to)">${to.email}</%def><%def name="other()">${unused}</%def>',
    },
    { post: { author: { name: 'Name', home: { email: 'Email' } } } },
  );

  check(
    'covers the layout and the includes',
    {
      'page.mako': '<%inherit file="base.mako"/><%include file="row.mako" args="cell=first"/>',
      'base.mako': '${site_name} ${next.body()}',
      'row.mako': '<%page args="cell, note"/>${cell.width} ${note}',
    },
    { site_name: 'Site name', first: { width: 'Width' }, note: 'Note' },
  );

  check('gives arguments to defs that nothing calls', '<%def name="f(user)">${user.name}</%def>', {
    user: { name: 'Name' },
  });

  check(
    'ends on recursion',
    '<%def name="tree(n)">${n.label}${[tree(c) for c in n.children]}</%def>${tree(root)}',
    { root: { label: 'Label', children: [] } },
  );

  check(
    'leaves out what the shared files give',
    {
      'page.mako': '${site} ${today} ${title}',
      'mako-plim.preview.yaml': 'site: Ours',
      'mako-plim.preview.py': 'today = 1',
    },
    { title: 'Title' },
  );
});
