/** The names of Pyramid's routes and Flask's endpoints in templates. */
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import type { CompletionList, Location } from 'vscode-languageserver';
import { eventually } from '../support/eventually';
import type { Files } from '../support/fixture';
import { LspClient, stopClients } from '../support/lsp-client';

const pyramid = (more = ''): Files => ({
  'shop/__init__.py': `
    from pyramid.config import Configurator
    def add_globals(event):
        event["url"] = event["request"].route_url
    def main():
        config = Configurator()
        config.include("pyramid_mako")
        config.include(".routes")
        config.add_subscriber(add_globals, "pyramid.events.BeforeRender")
        ${more}`,
  'shop/routes.py': `
    CART = "cart.view"
    def includeme(config):
        config.add_route("home", "/")
        config.add_route(CART, "/cart")`,
  'tests/test_shop.py': 'def test(config): config.add_route("fake", "/")',
});

const flask = (more = ''): Files => ({
  'shop/__init__.py': `
    from flask import Flask
    from flask_mako import MakoTemplates
    from .cart import cart
    app = Flask(__name__)
    MakoTemplates(app)
    app.register_blueprint(cart)
    @app.route("/")
    def home(): ...
    app.add_url_rule("/about", view_func=About.as_view("about"))
    ${more}`,
  'shop/cart.py': `
    from flask import Blueprint
    cart = Blueprint("cart", __name__)
    gifts = Blueprint("gifts", __name__)
    cart.register_blueprint(gifts, name="presents")
    @cart.get("/", endpoint="view")
    def show(): ...
    @gifts.post("/wrap")
    def wrap(): ...`,
});

describe('routes', () => {
  afterEach(stopClients);

  async function start(files: Files) {
    const client = await LspClient.start(
      { 'setup.py': '', 'shop/templates/page.mako': '', 'shop/templates/page.plim': '', ...files },
      { capabilities: { textDocument: { diagnostic: {} } } },
    );
    const fileOf = (text: string) => `shop/templates/page.${/^[$<]/.test(text) ? 'mako' : 'plim'}`;
    const ask = async <Result>(method: string, text: string) =>
      client.request<Result | null>(
        `textDocument/${method}`,
        await client.open(fileOf(text), text),
      );
    return {
      labels: async (text: string) =>
        ((await ask<CompletionList>('completion', text))?.items ?? [])
          .map(({ label }) => label)
          .sort()
          .join(' '),
      places: async (text: string) =>
        ((await ask<Location[]>('definition', text)) ?? [])
          .map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`)
          .join(' '),
      async expectWarnings(text: string, ...expected: string[]) {
        await client.open(fileOf(text), text);
        await eventually(async () => {
          const found = await client.pull(fileOf(text));
          assert.deepEqual(
            found.filter(({ code }) => code === 'unknown-route').map(({ message }) => message),
            expected,
          );
        });
      },
    };
  }

  it("complete and lead to Pyramid's add_route", async () => {
    const { labels, places } = await start(pyramid());
    for (const text of [
      '${request.route_url("█")}',
      '${req.route_path("ca█',
      '${url("█")}',
      '${request.current_route_url(page=2, _route_name="█")}',
      '<% link = request.route_path %>${link("█")}',
      'a href=${request.route_url("█")} Home',
    ])
      assert.equal(await labels(text), 'cart.view home', text);
    for (const text of [
      '${request.route_url("home", "█")}',
      '${request.current_route_url("█")}',
      '${photo.url("█")}',
      '<%def name="url(a)"/>${url("█")}',
    ])
      assert.equal(await labels(text), '', text);
    assert.equal(await places('${url("ho█me")}'), 'routes.py:3');
    assert.equal(await places('a href=${request.route_url("cart.v█iew")} Cart'), 'routes.py:4');
  });

  it("are found through the project's own helper", async () => {
    const helper = `
      def add_route_and_view(config, name, view):
          config.add_route(name, "/" + name)
      def includeme(config):
          config.add_directive("add_route_and_view", add_route_and_view)
          add_route_and_view(config, "legal", None)
          config.add_route_and_view("help", None)`;
    const { labels } = await start({ ...pyramid(), 'shop/routes.py': helper });
    assert.equal(await labels('${url("█")}'), 'help legal');
  });

  it("complete and lead to Flask's views", async () => {
    const { labels, places } = await start(flask());
    assert.equal(await labels('${url_for("█")}'), 'about cart.presents.wrap cart.view home static');
    assert.equal(await places('${url_for("ho█me")}'), '__init__.py:8');
    assert.equal(await places('p = url_for(".wr█ap")'), 'cart.py:8');
  });

  const TYPO = 'No route is named "hoem". Did you mean "home"?';
  const PYRAMID_PAGE = '${url("home")} ${url("hoem" if a else "shop")} ${url(a + "b")}';

  it('are reported when Pyramid has none of the name', async () => {
    const { expectWarnings } = await start(pyramid());
    await expectWarnings(PYRAMID_PAGE, TYPO, 'No route is named "shop". Making its URL will fail.');
    await expectWarnings('a href=${request.route_path("hoem")} Home', TYPO);
  });

  for (const more of ['config.add_route(name, "/")', 'config.include("cms")', 'cms.set_up(config)'])
    it(`are reported only for a typo after ${more}`, async () => {
      await (await start(pyramid(more))).expectWarnings(PYRAMID_PAGE, TYPO);
    });

  const FLASK_PAGE = '${url_for("hoem")} ${url_for(".view")} ${url_for("admin.index")}';
  const FLASK_TYPO = 'No endpoint is named "hoem". Did you mean "home"?';

  it('are reported when Flask has none of the name', async () => {
    const unknown = 'No endpoint is named "admin.index". Making its URL will fail.';
    await (await start(flask())).expectWarnings(FLASK_PAGE, FLASK_TYPO, unknown);
  });

  for (const more of ['Admin(app)', 'app.register_blueprint(cms.pages)'])
    it(`are reported only for a typo after ${more}`, async () => {
      await (await start(flask(more))).expectWarnings(FLASK_PAGE, FLASK_TYPO);
    });
});
