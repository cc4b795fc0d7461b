/** The types of the names that frameworks give, with the real frameworks installed. */
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import type { CompletionList, Location } from 'vscode-languageserver';
import { eventually } from '../support/eventually';
import type { Files } from '../support/fixture';
import { LspClient, stopClients } from '../support/lsp-client';
import { frameworksPython } from '../support/reference';

const COMMON: Files = {
  'pyproject.toml': '[project]\nname = "shop"',
  'shop/models.py': 'class User:\n    nickname = "Ada"',
  'shop/templates/page.mako': '',
  'shop/templates/page.plim': '',
};

const PYRAMID: Files = {
  'shop/helpers.py': 'def money(amount) -> str: ...',
  'shop/web.py': `
    from pyramid.decorator import reify
    from pyramid.request import Request
    from pyramid_layout.layout import layout_config
    from . import helpers
    from .models import User
    class ShopRequest(Request):
        @reify
        def seller(self): return User()
    @layout_config(template="shop:templates/site.mako")
    class Site:
        owner = User()
    def get_user(request): return User()
    def find(request, name): return User()
    def on_request(event):
        event.request.guest = User()
        event.request.session["renamed_member"] = True
    def add_globals(module, event):
        event["h"] = helpers
        add_more(event)
    def add_more(values):
        values["admin"] = User()`,
  'shop/__init__.py': `
    from functools import partial
    from pyramid.config import Configurator
    from pyramid.events import BeforeRender, NewRequest
    from . import web
    def main():
        config = Configurator(request_factory=web.ShopRequest)
        config.include("pyramid_mako")
        config.add_request_method("shop.web.get_user", "user", reify=True)
        config.add_request_method(web.find)
        config.add_request_method(lambda request: "EUR", "currency", property=True)
        config.add_request_method(web.find, "not a name")
        config.add_subscriber(partial(web.add_globals, None), BeforeRender)
        config.add_subscriber(web.on_request, NewRequest)`,
};

const FLASK: Files = {
  'shop/__init__.py': `
    from flask import Flask, g
    from flask_mako import MakoTemplates
    from .models import User
    app = Flask(__name__)
    @app.before_request
    def sign_in():
        g.user = User()
    @app.context_processor
    def add_owner():
        return {"owner": User()}`,
};

const DJANGO: Files = {
  'shop/__init__.py': '',
  'shop/processors.py': 'from .models import User\ndef site(request): return {"owner": User()}',
  'shop/settings.py': `
    TEMPLATES = [{
        "BACKEND": "djangomako.backends.MakoBackend",
        "DIRS": ["shop/templates"],
        "OPTIONS": {"context_processors": ["shop.processors.site"]},
    }]`,
  'shop/pages.py': `
    from wagtail.models import Page
    from .models import User
    class HomePage(Page):
        template = "page.mako"
        author = User()`,
};

const TURBOGEARS: Files = {
  'shop/__init__.py': '',
  'shop/lib/__init__.py': '',
  'shop/lib/helpers.py': 'def money(amount) -> str: ...',
  'shop/controllers.py': `
    from tg import tmpl_context as c
    from .models import User
    def index():
        c.user = User()
        c.first, c.last = User(), 1`,
};

interface Example {
  readonly files: Files;
  readonly isInstalled?: boolean;
  readonly completes: Record<string, string>;
  /** Where Go to Type Definition leads from `request`. */
  readonly requestClass?: string;
  readonly leads?: Record<string, string>;
  /** It has the mistake `nikcname`, and no other than those of `warnings`. */
  readonly checked: string;
  readonly warnings?: readonly string[];
}

const EXAMPLES: Record<string, Example> = {
  Pyramid: {
    files: PYRAMID,
    isInstalled: true,
    completes: {
      '${request.█}': 'route_url seller user find currency guest',
      '${req.seller.█}': 'nickname',
      '${request.user.█}': 'nickname',
      '${request.find("a").█}': 'nickname',
      '${request.currency.█}': 'upper',
      '${request.guest.█}': 'nickname',
      '${h.█}': 'money',
      '${admin.█}': 'nickname',
      '${layout.owner.█}': 'nickname',
      'p = request.user.█': 'nickname',
    },
    requestClass: 'web.py',
    leads: { '${request.us█er}': 'web.py:12', '${req.sel█ler}': 'web.py:8' },
    checked:
      '${request.layout_manager} ${request.find("a")} ${request.user.nikcname} ${req.curency} ${req.renamed_member}',
    warnings: [
      'ShopRequest has no member "curency". Did you mean "currency"?',
      'ShopRequest has no member "renamed_member".',
    ],
  },
  'Pyramid, with an add-on that is not installed': {
    files: { ...PYRAMID, 'development.ini': '[app:main]\npyramid.includes = pyramid_absent' },
    isInstalled: true,
    completes: {},
    leads: {},
    checked: '${request.dbsession} ${request.user.nikcname}',
  },
  'Pyramid, where it is not installed': {
    files: PYRAMID,
    completes: { '${request.█}': 'seller user find', '${request.user.█}': 'nickname' },
    checked: '${request.route_url} ${request.user.nikcname}',
  },
  Flask: {
    files: FLASK,
    isInstalled: true,
    completes: {
      '${request.█}': 'args',
      '${session.█}': 'permanent',
      '${config.█}': 'from_object',
      '${g.█}': 'user get',
      '${g.user.█}': 'nickname',
      '${owner.█}': 'nickname',
    },
    leads: { '${g.us█er}': '__init__.py:7' },
    checked: '${request.arg} ${g.users} ${owner.nikcname}',
  },
  'Django and Wagtail': {
    files: DJANGO,
    isInstalled: true,
    completes: {
      '${request.█}': 'get_host',
      '${owner.█}': 'nickname',
      '${page.author.█}': 'nickname',
    },
    checked: '${request.user} ${request.paths} ${page.title} ${owner.nikcname}',
  },
  TurboGears: {
    files: TURBOGEARS,
    completes: { '${c.█}': 'user first last', '${c.user.█}': 'nickname', '${h.█}': 'money' },
    leads: { '${c.us█er}': 'controllers.py:4', '${h.mon█ey}': 'helpers.py:1' },
    checked: '${c.users} ${c.first.nickname} ${_("a")} ${c.user.nikcname} ${c.frist}',
    warnings: ['Attributes has no member "frist". Did you mean "first"?'],
  },
};

for (const [framework, example] of Object.entries(EXAMPLES)) {
  describe(`the types that come from ${framework}`, () => {
    let client: LspClient;
    const open = (text: string) =>
      client.open(`shop/templates/page.${text.startsWith('$') ? 'mako' : 'plim'}`, text);

    before(async () => {
      const settings = example.isInstalled ? { python: frameworksPython() } : {};
      const files = { ...COMMON, ...example.files, 'mako-plim.json': JSON.stringify(settings) };
      client = await LspClient.start(files, { capabilities: { textDocument: { diagnostic: {} } } });
      // With no answer of our own, this waits until the checker has started.
      await client.request('textDocument/completion', await open('${"".█}'));
    });
    after(stopClients);

    it('find a misspelt member, and spare what may be added from outside', async () => {
      await open(example.checked);
      await eventually(async () => {
        const found = await client.pull('shop/templates/page.mako');
        assert.deepEqual(
          found.map(({ message }) => message),
          ['User has no member "nikcname". Did you mean "nickname"?', ...(example.warnings ?? [])],
        );
      });
    });

    for (const [text, expected] of Object.entries(example.completes)) {
      it(`complete ${text}`, async () => {
        const at = await open(text);
        await eventually(async () => {
          const { items } = await client.request<CompletionList>('textDocument/completion', at);
          const labels = items.map(({ label }) => label);
          assert.deepEqual(
            expected.split(' ').filter((label) => !labels.includes(label)),
            [],
          );
        });
      });
    }

    if (example.requestClass) {
      it('lead from the request to its class', async () => {
        const at = await open('${req█uest}');
        const found = await client.request<Location[]>('textDocument/typeDefinition', at);
        assert.deepEqual(
          found.map(({ uri }) => basename(uri)),
          [example.requestClass],
        );
      });
    }

    for (const [text, expected] of Object.entries(example.leads ?? {})) {
      it(`lead from ${text} to ${expected}`, async () => {
        const found = await client.request<Location[]>('textDocument/definition', await open(text));
        assert.deepEqual(
          found.map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`),
          [expected],
        );
      });
    }
  });
}
