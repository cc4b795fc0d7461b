import assert from 'node:assert/strict';
import fs from 'node:fs';
import { basename } from 'node:path';
import type { Location } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { markRange } from '../support/fixture';
import { LspClient, stopClients } from '../support/lsp-client';

const SITE = {
  'pyproject.toml': '[project]\nname = "shop"',
  'mako-plim.json': '{ "directories": ["templates"] }',
  'shop/__init__.py': '',
  'shop/models.py': [
    'class User:',
    '    def __init__(self): self.name = "Ada"',
    '    def friends(self, limit=5): return [self.name]',
    '    def unused(self): ...',
    'class Shop:',
    '    name = "Seeds"',
    'def greet(user): ...',
    'def badge(context): ...',
  ].join('\n'),
  'shop/views.py': [
    'from mako.lookup import TemplateLookup',
    'from .models import Shop, User',
    'lookup = TemplateLookup(["templates"])',
    'def home():',
    '    lookup.get_template("page.mako").render(**{"user": User(), "shop": Shop()})',
    '    lookup.get_template("card.plim").render(user=User())',
    '    return Shop().name',
  ].join('\n'),
  'templates/page.mako': [
    '<%! from shop.models import greet as hello, User %>',
    '<%namespace name="ui" module="shop.models"/>',
    '${user.name}',
    '${shop.name} name ${other.name}',
    '${hello(1)} ${ui.badge()}',
    '${User().friends(limit=1)}',
  ].join('\n'),
  'templates/card.plim': 'p = user.name',
};

const USER_NAME = ['card.plim: p = user.«name»', 'page.mako: ${user.«name»}'];

describe('references between Python and templates', () => {
  let client: LspClient;
  before(async () => (client = await LspClient.start(SITE)));
  after(stopClients);
  afterEach(() => assert.deepEqual(client.loggedErrors(), []));

  /** `near` is a piece of the file, with a cursor. */
  async function references(file: keyof typeof SITE, near: string, includeDeclaration = true) {
    const text = SITE[file].replace(near.replace('█', ''), () => near);
    const place = await client.open(file, text, file.endsWith('.py') ? 'python' : undefined);
    const found = await client.request<Location[]>('textDocument/references', {
      ...place,
      context: { includeDeclaration },
    });
    return found
      .map(({ uri, range }) => {
        const path = URI.parse(uri).fsPath;
        return `${basename(path)}: ${markRange(fs.readFileSync(path, 'utf8'), range)}`;
      })
      .sort();
  }

  for (const [what, file, near, ...expected] of [
    ['an attribute', 'shop/models.py', 'self.na█me =', ...USER_NAME],
    ['a use of an attribute', 'shop/models.py', '[self.name█]', ...USER_NAME],
    [
      'a use in another module',
      'shop/views.py',
      'Shop().█name',
      'page.mako: ${shop.«name»} name ${other.name}',
    ],
    ['a method', 'shop/models.py', 'fri█ends', 'page.mako: ${User().«friends»(limit=1)}'],
    ['a parameter', 'shop/models.py', 'li█mit', 'page.mako: ${User().friends(«limit»=1)}'],
    [
      'a class',
      'shop/models.py',
      'class U█ser',
      'page.mako: ${«User»().friends(limit=1)}',
      'page.mako: <%! from shop.models import greet as hello, «User» %>',
    ],
    [
      'a function that is imported under another name',
      'shop/models.py',
      'gr█eet',
      'page.mako: ${«hello»(1)} ${ui.badge()}',
      'page.mako: <%! from shop.models import greet as «hello», User %>',
    ],
    ['a namespace function', 'shop/models.py', 'ba█dge', 'page.mako: ${hello(1)} ${ui.«badge»()}'],
    ["a view's key", 'shop/views.py', '"us█er"', 'page.mako: ${«user».name}'],
    ["a view's keyword", 'shop/views.py', '(us█er=', 'card.plim: p = «user».name'],
    ['a namesake of a variable', 'shop/models.py', 'greet(us█er)'],
    ['what no template has', 'shop/models.py', 'unu█sed'],
    ['no word', 'shop/models.py', '..█.'],
    ['a member of an unknown type', 'templates/page.mako', 'other.na█me'],
    [
      'a member in a template',
      'templates/card.plim',
      'na█me',
      ...USER_NAME,
      'models.py: def __init__(self): self.«name» = "Ada"',
    ],
  ] as const) {
    it(`from ${what}`, async () => {
      assert.deepEqual(await references(file, near), [...expected].sort());
    });
  }

  it('leave out the declaration when asked', async () => {
    assert.deepEqual(await references('templates/page.mako', 'user.na█me', false), USER_NAME);
  });

  it('need no type checker for a key, or for a word that no template has', async () => {
    client = await LspClient.start({ ...SITE, 'mako-plim.json': '{ "types": false }' });
    assert.deepEqual(await references('shop/models.py', 'unu█sed'), []);
    assert.deepEqual(await references('shop/views.py', '"sh█op"'), [
      'page.mako: ${«shop».name} name ${other.name}',
    ]);
    assert.deepEqual(client.messages('makoPlim/typesStatus'), []);
  });
});
