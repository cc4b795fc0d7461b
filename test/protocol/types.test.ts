/** These also hold Pyright's internal interfaces, which a new pin may change, to what we need of them. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { basename } from 'node:path';
import type {
  CompletionItem,
  CompletionList,
  Hover,
  Location,
  MarkupContent,
  SignatureHelp,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { eventually } from '../support/eventually';
import { markRange, type Files } from '../support/fixture';
import { LspClient, stopClients } from '../support/lsp-client';

const MODELS = `
  from dataclasses import dataclass
  from fancy import Widget, Lazy
  from unknown import Base, wrap

  class User:
      """Someone who borrows seeds."""
      name: str = "Ada"
      boss: "User | None" = None
      def friends(self, limit: int = 5, *, online=False) -> "list[User]":
          """The people they <b>know</b>."""
          return []

  @dataclass
  class Order:
      total: float

  class Animal:
      legs = 4
  class Bird(Animal):
      wings = 2
  class Open:
      def __getattr__(self, name): ...
  class Derived(Base): ...

  def pet() -> Animal: ...
  def greet(user: User, loud=False): ...
  @wrap
  def wrapped(context, a): ...
  def remember(user): user.seen = True`;

const SITE: Files = {
  'pyproject.toml': '[project]\nname = "shop"',
  'mako-plim.json': '{ "directories": ["templates"], "imports": ["import json"] }',
  '.venv/pyvenv.cfg': '',
  '.venv/lib/python3.12/site-packages/fancy/__init__.py':
    'class Widget:\n    colour = "red"\nclass Lazy: ...',
  '.venv/lib/python3.12/site-packages/webob/request.py': `
    class AdhocAttrMixin:
        def __getattr__(self, name): ...
        def __setattr__(self, name, value): ...
    class Request(AdhocAttrMixin):
        cookies = {}`,
  'shop/__init__.py': '',
  'shop/models.py': MODELS,
  'shop/views.py': `
    from mako.lookup import TemplateLookup
    from .models import *
    lookup = TemplateLookup(["templates"])
    def home(anything):
        values = dict(user=User(), orders=[Order(1.0)], item=User(), pet=pet(), widget=Widget())
        lookup.get_template("page.mako").render(**values, open_=Open(), derived=Derived(), vague=User())
        lookup.get_template("page.plim").render(user=User(), orders=[Order(1.0)])
    def other(anything):
        lookup.get_template("page.mako").render(item=Order(2.0), vague=anything)
        lookup.get_template("caller.mako").render(user=(User()), orders=[Order(1.0)])`,
  'templates/page.mako': '',
  'templates/page.plim': '',
  'templates/layout.mako': '',
  'templates/ui.mako': '',
  'templates/part.mako': '',
  'templates/caller.mako': `
    <%inherit file="layout.mako"/>
    <%namespace name="ui" file="ui.mako"/>
    \${ui.card(user, extra=orders[0])}
    <%ui:tag who="\${user}" label="Hello \${user}"/>
    <%include file="part.mako" args="order=orders[0]"/>`,
};

describe('typed Python in templates', () => {
  let client: LspClient;
  before(async () => (client = await LspClient.start(SITE)));
  after(stopClients);
  afterEach(() => assert.deepEqual(client.loggedErrors(), []));

  /** `file: text`, or a text for page.mako. */
  function open(example: string) {
    const [, file = 'page.mako', text = example] = /^(\w+\.\w+): ([^]*)/.exec(example) ?? [];
    return client.open(`templates/${file}`, text);
  }

  async function completions(example: string): Promise<CompletionItem[]> {
    return (await client.request<CompletionList>('textDocument/completion', await open(example)))
      .items;
  }

  describe('completion', () => {
    for (const [example, ...expected] of [
      ['${user.█}', 'name', 'friends'],
      ['<p>${user.█</p>\n${orders}', 'name'],
      ['${len(user.friends()[0].█\n<p>', 'name'],
      ['% if user.█\n% endif', 'name'],
      ['% for order in orders:\n${order.█}\n% endfor', 'total'],
      ['<%\n    first = orders[0]\n    if first:\n        first.█\n%>', 'total'],
      ['<a href="${user.name.█}">', 'upper'],
      ['${f"{user.█}"}', 'name'],
      ['${item.█}', 'name', 'total'],
      [
        '<%! from shop.models import Order %>\n% if isinstance(item, Order):\n${item.█}\n% endif',
        'total',
        '!name',
      ],
      ['${vague.█}', 'name'],
      ['${widget.█}', 'colour'],
      ['${"a".█}', 'upper'],
      ['${json.█}', 'dumps'],
      ['<%! import os %>${os.path.█}', 'join'],
      ['<%! from shop.█ %>', 'models'],
      ['<%! from shop.models import █ %>', 'User'],
      ['${user.friends(█)}', 'online=', 'user'],
      ['% for a in orders:\n${loop.index.█}\n% endfor', 'bit_length'],
      ['<%! from shop.models import Order %><%def name="f(a: Order)">${a.█}</%def>', 'total'],
      ['<%def name="f(a)">${a.█}${f(a)}</%def>${f(user)}', 'name'],
      ['<%def name="f(a=\'\')">${a.█}</%def>', 'upper'],
      ['<%def name="user()"/>${user.█}', '!name'],
      ['<% first = orders[0] %><%def name="f()">${first.█}</%def>', 'total'],
      ['<% import os %><%def name="f()">${os.█}</%def>', 'getcwd'],
      ['<%\ndef g(): return user\n%><%def name="f()">${g().█}</%def>', 'name'],
      ['<%namespace name="m" module="shop.models"/>${m.pet().█}', 'legs'],
      ['<%namespace module="shop.models" import="pet"/>${pet().█}', 'legs'],
      ['<%namespace module="shop.models" import="*"/>${pet().█}', 'legs'],
      [
        '<%def name="f(a)">${caller.body(a[0])}</%def><%call expr="f(orders)" args="b">${b.█}</%call>',
        'total',
      ],
      ['<%def name="f()">${caller.body(b=user)}</%def><%self:f args="b">${b.█}</%self:f>', 'name'],
      ['layout.mako: ${user.█}', 'name'],
      ['layout.mako: <%def name="f()"/>${self.█}', 'f', '!__class__'],
      ['ui.mako: <%def name="card(who, extra=None)">${who.█}</%def>', 'name'],
      ['ui.mako: <%def name="card(who, extra=None)">${extra.█}</%def>', 'total'],
      ['ui.mako: <%def name="tag(who, label)">${who.█}</%def>', 'name'],
      ['ui.mako: <%def name="tag(who, label)">${label.█}</%def>', 'upper'],
      ['part.mako: <%page args="order"/>${order.█}', 'total'],
      ['page.plim: p = user.█', 'name'],
      ['page.plim: -for order in orders\n  a href=order.█', 'total'],
      ['page.plim: -if user.fr█\n  p', 'friends'],
      ['page.plim: -py\n  a = user\np Hello ${a.█}', 'name'],
    ] as const) {
      it(`${JSON.stringify(example)} offers ${expected.join(' ')}`, async () => {
        const labels = (await completions(example)).map(({ label }) => label);
        const names = expected.map((each) => each.replace('!', ''));
        assert.deepEqual(
          names.map((name) => (labels.includes(name) ? name : `!${name}`)),
          expected,
        );
      });
    }

    it('describes a member when asked', async () => {
      const item = (await completions('${user.█}')).find(({ label }) => label === 'friends');
      const { documentation } = await client.request<CompletionItem>(
        'completionItem/resolve',
        item,
      );
      assert.match(String(documentation), /-> list\[User\][^]*The people they/);
    });
  });

  for (const [example, expected] of [
    ['${us█er}', /\(context variable\) user: User/],
    ['${user.fr█iends()}', /def friends[^]*The people they <b>know<\/b>/],
    ['% for or█der in orders:\n% endfor', /order: Order/],
    ['page.plim: p = user.na█me', /name: str/],
  ] as const) {
    it(`hover on ${JSON.stringify(example)} shows its type`, async () => {
      // While the checker starts, a hover that we have ourselves comes without the type.
      await eventually(async () => {
        const { contents } = await client.request<Hover>('textDocument/hover', await open(example));
        assert.match((contents as MarkupContent).value, expected);
      });
    });
  }

  for (const [request, example, expected] of [
    ['definition', '${user.boss.na█me}', 'models.py: «name»: str = "Ada"'],
    ['definition', 'page.plim: = orders[0].to█tal', 'models.py: «total»: float'],
    ['definition', '${widget.col█our}', '__init__.py: «colour» = "red"'],
    ['typeDefinition', '${us█er}', 'models.py: class «User»:'],
  ] as const) {
    it(`the ${request} of ${JSON.stringify(example)} is in Python`, async () => {
      const found = await client.request<Location[]>(
        `textDocument/${request}`,
        await open(example),
      );
      const shown = found.map(({ uri, range }) => {
        const path = URI.parse(uri).fsPath;
        return `${basename(path)}: ${markRange(fs.readFileSync(path, 'utf8'), range)}`;
      });
      assert.deepEqual(shown, [expected]);
    });
  }

  it('helps with the signature of a method', async () => {
    const place = await open('${user.friends(3, online=█');
    const { signatures, activeParameter } = await client.request<SignatureHelp>(
      'textDocument/signatureHelp',
      place,
    );
    assert.match(String(signatures[0]?.parameters?.[activeParameter!]?.label), /^online/);
  });

  describe('diagnostics', () => {
    async function warningsOf(on: LspClient, example: string): Promise<string[]> {
      await on.open('templates/page.mako', example);
      return (await on.pull('templates/page.mako'))
        .filter(({ code }) => code === 'unknown-member' || code === 'python-arguments')
        .map(
          ({ range, message }) =>
            `${markRange(example, range).replace(/.*«|».*/g, '')}: ${String(message)}`,
        );
    }

    let puller: LspClient;
    const capabilities = { textDocument: { diagnostic: {} } };
    before(async () => (puller = await LspClient.start({}, { root: client.root, capabilities })));

    const IMPORTS = '<%! from shop.models import greet, wrapped, Order\nimport os %>';
    for (const [example, expected] of [
      ['${user.nmae}', 'nmae: User has no member "nmae". Did you mean "name"?'],
      ['${user.boss.age}', 'age: User has no member "age".'],
      ['${item.age}', 'age: User | Order has no member "age".'],
      ['${user.name.uper()}', 'uper: str has no member "uper". Did you mean "upper"?'],
      ['${widget.color}', 'color: Widget has no member "color". Did you mean "colour"?'],
      ['${os.pth}', 'pth: The module os has no member "pth". Did you mean "path"?'],
      ['${greet()}', 'greet: Argument missing for parameter "user".'],
      ['${greet(user, lound=1)}', 'lound: No parameter named "lound".'],
      ['${Order(1, 2)}', '2: Expected 1 positional argument.'],
      [
        '<% a = {} %><%def name="f()">${a.kyes()}</%def>',
        'kyes: dict has no member "kyes". Did you mean "keys"?',
      ],
      [
        '<%! from webob.request import Request %>${Request().cokies} ${Request().added}',
        'cokies: Request has no member "cokies". Did you mean "cookies"?',
      ],
      ['<%! import shop %>${shop.views}'],
      ['<%namespace name="m" module="shop.models"/>${m.greet()} ${m.uri} ${m.pet().legs}'],
      ['<% a = 1 %><% a = unknown %><%def name="f()">${a.age}</%def>'],
      ['${item.total} ${user.boss.name} ${greet(3)}'],
      ['${vague.age} ${open_.age} ${derived.age} ${widget.size} ${unknown.age}'],
      ['${pet.wings} ${user.seen} ${wrapped(1)} ${object.age} ${id.age} ${list(1, 2)}'],
      ['${user.age if hasattr(user, "age") else 0}'],
      ['<% user.age = 3 %>${user.age}'],
      ['% try:\n${user.age}\n% except AttributeError:\n% endtry'],
      ['## mako-plim: ignore unknown-member\n${user.age}'],
    ] as const) {
      it(`${JSON.stringify(example)} ${expected ? 'gets a warning' : 'is fine'}`, async () => {
        assert.deepEqual(
          await warningsOf(puller, `${IMPORTS}\n${example}`),
          expected ? [expected] : [],
        );
      });
    }

    it('follow an unsaved edit to the Python, and go when it is undone', async () => {
      const codes = () => client.pushed('templates/page.mako')?.map(({ code }) => code);
      await open('${user.name}');
      await eventually(() => assert.deepEqual(codes(), []));
      await client.open('shop/models.py', MODELS.replace('name: str', 'names: str'), 'python');
      await eventually(() => assert.deepEqual(codes(), ['unknown-member']));
      await client.close('shop/models.py');
      await eventually(() => assert.deepEqual(codes(), []));
    });

    it('are off with "types": false', async () => {
      const files = { ...SITE, 'mako-plim.json': '{ "types": false }' };
      assert.deepEqual(
        await warningsOf(await LspClient.start(files, { capabilities }), '${user.nmae}'),
        [],
      );
    });
  });
});
