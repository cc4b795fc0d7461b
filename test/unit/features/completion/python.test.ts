import assert from 'node:assert/strict';
import { complete } from '../../../../server/src/features/completion/complete';
import { cursorIn, inserts, labelsAt, offers, offersOnly, plim } from '../../../support/assistance';

const UI = '<%namespace name="ui" file="ui.mako"/>\n';
const PLIM_UI = '-namespace name="ui" ui.mako\n';

const PYRAMID = {
  'setup.py': '',
  'app/__init__.py': `
    def main(config):
        config.include('pyramid_mako')
        config.include('pyramid_layout')`,
  'app/layout.py': `
    from pyramid_layout.layout import layout_config
    from pyramid_layout.panel import panel_config
    from pyramid.view import view_config

    @layout_config(template='app:templates/layout.mako')
    class Layout:
        page_title = 'Home'
        def crumbs(self): pass

    @panel_config(name='navbar', renderer='app:templates/navbar.mako')
    def navbar(context, request): return {}

    @view_config(renderer='app:templates/home.mako')
    def home(request): return {'articles': []}`,
  'app/templates/layout.mako': '',
  'app/templates/navbar.mako': '',
};

const inPyramid = (text: string) => ({ ...PYRAMID, 'app/templates/home.mako': text });

describe('completion in Python', () => {
  for (const typed of ['a href=f(1, █', '-if a and \\\n  █', '-if a and \\\r\n  le█\r\n  p'])
    offers(plim(typed), 'len', '!href', '!div');
  offers(plim('-if a\n  | b \\\n  █'), 'div', '!len');

  describe('of members', () => {
    for (const typed of ['${ui.█', '${ui.█}', '${ui.ca█}', '<p>${ui.█</p>\n${x}', '<a b="${ui.█">'])
      offers(UI + typed, 'card', 'badge', 'uri', '!len');
    for (const typed of ['% if ui.█\n', '<% x = ui.█ %>', '<%\n  f(ui.█\n', '${f"{ui.█}"}'])
      offers(UI + typed, 'card');
    for (const typed of ['= ui.█', 'p = ui.█\np', 'p Hi ${ui.█', 'a href=ui.█', 'a(b="${ui.█}")'])
      offers(plim(PLIM_UI + typed), 'card', '!len');
    for (const typed of ['-if ui.█', '-py\n  x = ui.█', '| a `b = ui.█`', 'ul: li = f(ui.█)'])
      offers(plim(PLIM_UI + typed), 'card');
    for (const typed of ['p = f(1,\n  ui.█)', 'td: b = f(1,\n  ui.█)', 'p.a = f(\n  ui.█\n)'])
      offers(plim(PLIM_UI + typed), 'card', '!class');
    offers('<%inherit file="base.mako"/><%def name="own()"/>${self.█', 'own', 'title', 'footer');
    offers(plim('-inherit base.mako\n-def own()\n  p\n= self.█'), 'own', 'title', 'footer');
    offers('<%inherit file="base.mako"/><%def name="own()"/>${parent.█', 'footer', '!own');
    offersOnly('<%inherit file="base.mako"/>${self.attr.█}', 'theme');
    offers(
      { 'top.mako': '${next.█}', 'a.mako': '<%inherit file="top.mako"/><%def name="x()"/>' },
      'x',
      'body',
    );
    offers('% for a in b:\n${loop.█\n% endfor', 'index', 'cycle', 'last');
    offers(plim('-for a in b\n  p = loop.parent.█'), 'index');
    offers('${context.█}', 'get', 'write', 'kwargs');
    offers("${local.get_namespace('ui.mako').█}", 'card');
    offersOnly(
      '<%def name="f()">${caller.█</%def><%self:f><%def name="top()"/></%self:f>',
      'top',
      'body',
    );
    offersOnly('${user.█}');
    offersOnly('${1.█}');
    offersOnly(inPyramid('${layout.█}'), 'crumbs', 'page_title');
    inserts(`${UI}😀\t\${ui.c█rd()}`, 'card', `${UI}😀\t\${ui.card()}`);
  });

  describe('of names', () => {
    offers('<%def name="f(a)"><% b = 1 %>${█}</%def><%def name="g(c)"/>', 'a', 'b', 'f', 'g', '!c');
    offers(plim('-def f(a)\n  -for b in a\n    p = █'), 'a', 'b', 'f', 'loop', 'caller');
    offers(plim('-def f(a)\n  = █\np'), 'a');
    offers(plim('-def f(a)\n  -for b in █'), 'a');
    offers(plim('-def f(a)\n  -if █\n    p'), 'a');
    offers(plim('-def f(a)\n  img src=█'), 'a');
    offers(plim('-def f(a)\n  -py\n    b = 1\n    █\n  p'), 'a', 'b');
    offers('${█', 'context', 'self', 'len', 'None', '!loop', '!caller', '!parent', '!while');
    offers('% for a in b:\n${█}\n% endfor', 'loop', 'a');
    offers('<% total = 0 %>\n% if █\n', 'total');
    offers('<% █ %>', 'while', 'context');
    offers('<%! import os\n█ %><% x = 1 %>', 'os', 'len', '!context', '!x');
    offers('<%namespace file="ui.mako" import="*"/>${█}', 'card', 'badge');
    offers('${user.name} ${us█}', 'user', '!us');
    offers(inPyramid('${█}'), 'articles', 'request', 'layout', 'panel');
    offers(
      {
        'mako-plim.json': '{"globals": ["site"], "imports": ["from a import cut"]}',
        'a.mako': '${█}',
      },
      'site',
      'cut',
    );
    offers('<%include file="${█}"/>', 'context');
    offers('<%def name="f(a=█)"/>', 'None');
    for (const typed of ['% for █', '<%def name="f(a, █)"/>', '<%page args="█"/>', '<% # a█ %>'])
      offersOnly(typed);
    for (const typed of ['${"a█"}', '## ${█', '<%doc>${█}</%doc>', '<%text>${█}</%text>'])
      offersOnly(typed);
    offersOnly(plim('/ = █'));
    offersOnly(plim('-for █'));

    it('puts what is nearest first', async () => {
      const labels = await labelsAt('<%def name="f(z)">${user} ${█}</%def>');
      const ours = labels.filter((label) => ['z', 'f', 'user', 'self', 'abs'].includes(label));
      assert.deepEqual(ours, ['z', 'f', 'user', 'self', 'abs']);
    });
  });

  describe('of filters', () => {
    for (const typed of ['${x | █', '${x | █}', '${x|█}', '<%def name="f()" filter="█"/>'])
      offers(typed, 'h', 'trim', 'n', '!len');
    for (const typed of [
      '= x | █',
      'p = x |█',
      'p ${x | █}',
      '== x | tr█',
      '-page expression_filter="█"',
    ])
      offers(plim(typed), 'h', 'trim', '!len');
    offers('<%! from a import cut %>${x | h, █}', 'cut', 'trim', '!h');
    offers('${x | decode.█}', 'utf8');
    offers('${(a | █)}', 'len', '!trim');
  });

  describe('of keyword arguments', () => {
    offers(UI + '${ui.card(█', 'title=', 'wide=', 'len');
    offers(UI + '${ui.card("a, b", █)}', 'wide=', '!title=');
    offers(UI + '${ui.card(█, wide=1)}', 'title=', '!wide=');
    offers(UI + '${ui.card(title=█)}', '!wide=', 'len');
    offers(UI + '${ui.badge(1, 2, █)}', 'tone=');
    offers(UI + '${capture(ui.card, 1, █)}', 'wide=', '!title=');
    offers(plim(PLIM_UI + 'p = ui.card(1, █'), 'wide=', '!title=');
    offersOnly('<%include file="partials/menu.mako" args="█"/>', 'items=', 'active=');
    offersOnly(plim('-include args="items=1, █" partials/menu.mako'), 'active=');
  });

  describe('in strings', () => {
    offersOnly(inPyramid("${panel('█')}"), 'navbar');
    inserts(inPyramid("${panel('na█"), 'navbar', "${panel('navbar");
    offersOnly({ ...PYRAMID, 'app/templates/a.plim': "= panel('█')" }, 'navbar');
    offers(inPyramid("${context['█']}"), 'articles');
    offers("${local.get_namespace('█')}", 'ui.mako');
  });

  describe('of a def from another file', () => {
    const line = '<%namespace file="ui.mako" import="card"/>';
    inserts('<p>${ca█}</p>', 'card', `${line}\n<p>\${card}</p>`);
    inserts(
      '<%inherit file="base.mako"/>\r\n${ca█',
      'card',
      `<%inherit file="base.mako"/>\r\n${line}\r\n\${card`,
    );
    inserts('## coding: utf-8\n${ca█}', 'card', `## coding: utf-8\n${line}\n\${card}`);
    inserts('${card()}${ca█}', 'card', `${line}\n\${card()}\${card}`);
    inserts(UI + '${ca█}', 'card', UI + '${ui.card}');
    inserts(
      '<%inherit file="base.mako"/>${foo█}',
      'footer',
      '<%inherit file="base.mako"/>${self.footer}',
    );
    inserts(`${line}\${ba█}`, 'badge', '<%namespace file="ui.mako" import="card, badge"/>${badge}');
    inserts(
      { 'a/b.mako': '<%include file="/base.mako"/>${ba█}' },
      'bars',
      '<%namespace file="/charts.plim" import="bars"/>\n<%include file="/base.mako"/>${bars}',
    );
    inserts(
      plim('-inherit base.mako\np = ca█'),
      'card',
      '-inherit base.mako\n-namespace file="ui.mako" import="card"\np = card',
    );
    inserts(
      plim('a: 1\n===\n= ca█'),
      'card',
      'a: 1\n===\n-namespace file="ui.mako" import="card"\n= card',
    );
    inserts(
      plim('-namespace import="card" ui.mako\n= ba█'),
      'badge',
      '-namespace import="card, badge" ui.mako\n= badge',
    );
    offers(
      { 'a.mako': '<%def name="f()"><%def name="nested()"/></%def>', 'b.mako': '${ne█}' },
      '!nested',
    );

    it('lists some of very many, and the one that is typed out', async () => {
      const many = Object.fromEntries(
        Array.from({ length: 100 }, (_, n) => [`lib${n}.mako`, `<%def name="widget${n}()"/>`]),
      );
      const some = complete(await cursorIn({ ...many, 'main.mako': '${widget█}' }));
      assert.equal(some?.incomplete, true);
      assert(some.items.filter(({ edit }) => edit).length < 20);
      assert((await labelsAt({ ...many, 'main.mako': '${widget99█}' })).includes('widget99'));
    });
  });

  describe('after a trigger character', () => {
    for (const [typed, opens] of [
      ['${█}', true],
      ['${x | █}', true],
      ['${a + █}', false],
      ['${f({█})}', false],
      ['${a /█}', false],
      ['text █', false],
    ] as const) {
      it(`${opens ? 'opens' : 'stays shut'} in ${typed}`, async () => {
        const labels = await labelsAt(typed, typed.charAt(typed.indexOf('█') - 1));
        assert.equal(labels.length > 0, opens);
      });
    }
  });
});

describe('completion among hundreds of names', () => {
  const defs = Array.from({ length: 600 }, (_, n) => `<%def name="row_${n}()"/>`).join('');
  const ownAt = async (typed: string) =>
    (await labelsAt(`${defs}<%def name="PageTitle()"/>\${${typed}█}`)).filter((label) =>
      /^(row_|PageTitle)/.test(label),
    );

  it('offers those that the editor could match with what is typed', async () => {
    assert.deepEqual(await ownAt('pgt'), ['PageTitle']);
    assert.deepEqual(await ownAt('r599'), ['row_599']);
  });

  it('offers all before anything is typed', async () => {
    assert.equal((await ownAt('')).length, 601);
  });
});
