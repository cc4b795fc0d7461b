import assert from 'node:assert/strict';
import { complete } from '../../../../server/src/features/completion/complete';
import { cursorIn, inserts, labelsAt, offers, offersOnly, plim } from '../../../support/assistance';

const UI = '<%namespace name="ui" file="ui.mako"/>\n';
const PLIM_UI = '-namespace name="ui" ui.mako\n';
const CHILD = '<%inherit file="base.mako"/>\n';

describe('completion of Mako tags', () => {
  for (const typed of ['<%█', '<%█>', '<%de█', '<p><%in█</p>\n<% x = 1 %>', '<%def█'])
    offers(typed, 'def', 'include', 'doc', '!div', '!len');
  inserts('<%in█>', 'include', '<%include file="$1"/>');
  inserts('<%d█', 'def', '<%def name="${1:name}($2)">\n\t$0\n</%def>');
  inserts('<%in█ file="a"/>', 'include', '<%include file="a"/>');
  inserts('<%in█%>', 'include', '<%include file="$1"/>');
  it('starts with what Enter would do without the list', async () => {
    assert.equal((await labelsAt('<%█', '%'))[0], '<% … %>');
  });
  inserts('<%█', '<% … %>', '<%\n\t$0\n%>');
  offers('<%tot█ = 1 %>', 'len', '!include');
  offers({ 'a.py.mako': '<%█' }, 'def');

  describe('that call a def', () => {
    offers(UI + '<%█', 'ui:card');
    for (const typed of ['<%ui:█', '<%ui:█>', '<%ui:ca█\n<p>', '<%ui:█/>'])
      offersOnly(UI + typed, 'badge', 'body', 'card');
    inserts(UI + '<%ui:█>', 'card', UI + '<%ui:card title="$1">\n\t$0\n</%ui:card>');
    for (const [body, end] of [
      ['Ask the caller.', '/>'],
      ['${"caller"}', '/>'],
      ["${context['caller'].body()}", '>\n\t$0\n</%self:f>'],
    ]) {
      const def = `<%def name="f()">${body}</%def>`;
      inserts(`${def}<%self:█`, 'f', `${def}<%self:f${end}`);
    }
    inserts(UI + '<%ui:b█', 'badge', UI + '<%ui:badge text="$1"/>');
    offersOnly(UI + '<%ui:card █', 'title', 'wide', 'args');
    offersOnly(UI + '<%ui:card title="a" █></%ui:card>', 'wide', 'args');
    offers(UI + '<%ui:card title="${ui.█}"/>', 'badge');
    offers(UI + '<%ui:card title="${ui.█"/>', 'badge');
    offersOnly(UI + '<%ui:card title="█"/>');
  });

  describe('that close', () => {
    inserts(
      '<%def name="f()">\n<%block>\n</%block>\n</%█',
      'def',
      '<%def name="f()">\n<%block>\n</%block>\n</%def>',
    );
    inserts('<%block>a</%b█>', 'block', '<%block>a</%block>');
    offersOnly('<%block/></%█');
  });

  describe('attributes', () => {
    for (const typed of ['<%include █', '<%include █/>', '<%include fi█', '<%include █\n<p>'])
      offersOnly(typed, 'args', 'file');
    offers('<%def name="f()" █>\n</%def>', 'filter', 'buffered', 'cache_key', '!name');
    offers('<%namespace name="a"\n  █/>', 'file', 'import', '!name');
    inserts('<%include f█/>', 'file', '<%include file="$1"/>');
    inserts('<%include f█="a"/>', 'file', '<%include file="a"/>');
    offersOnly('<%def name="f()" buffered="█"/>', 'False', 'True');
  });

  describe('paths', () => {
    for (const typed of [
      '<%include file="pa█',
      '<%include file="pa█"',
      '<%include file="█"/>',
      "<%inherit file='█'>",
      '<%include file="pa█\n<a href="x">',
    ])
      offers(typed, 'partials/menu.mako', 'charts.plim', '!main.mako');
    inserts(
      '<%include file="partials/█x.mako"/>',
      'partials/menu.mako',
      '<%include file="partials/menu.mako"/>',
    );
    inserts('<%include file="u█ is next', 'ui.mako', '<%include file="ui.mako is next');
    offers('<%include file="/█"/>', '/ui.mako');
    offers('<%include file="./█"/>', './ui.mako');
    offers({ 'partials/a.mako': '<%include file="█"/>' }, 'menu.mako', '../ui.mako');

    it('are narrowed to what is typed when there are very many', async () => {
      const many = Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`p/${n}.mako`, '']));
      const some = complete(await cursorIn({ ...many, 'main.mako': '<%include file="p█' }));
      assert.deepEqual([some?.incomplete, some?.items.length], [true, 200]);
      assert.deepEqual(await labelsAt({ ...many, 'main.mako': '<%include file="p/499█' }), [
        'p/499.mako',
      ]);
    });
  });

  describe('modules', () => {
    const python = {
      'shop/__init__.py': '',
      'shop/money.py': '',
      'shop/ui/__init__.py': '',
      'shop/notes.txt': '',
    };
    const typed = (text: string, name = 'main.mako') => ({ ...python, [name]: text });
    offers(typed('<%namespace name="m" module="█"/>'), 'shop', '!money');
    offersOnly(typed('<%namespace name="m" module="shop.█"/>'), 'money', 'ui');
    offersOnly(typed('<%namespace name="m" module="shop.m█'), 'money', 'ui');
    offersOnly(typed('<%namespace name="m" module="shop.money.█"/>'));
    offersOnly(typed('-namespace name="m" module="shop.█"', 'main.plim'), 'money', 'ui');
  });

  describe('imports', () => {
    offersOnly('<%namespace file="ui.mako" import="█"/>', 'badge', 'card', '*');
    offersOnly('<%namespace file="ui.mako" import="card, █', 'badge');
    offersOnly(plim('-namespace import="card, █" ui.mako'), 'badge');
  });

  describe('overrides', () => {
    offersOnly(CHILD + '<%block name="█', 'sidebar', 'title');
    offersOnly(CHILD + '<%block name="title"/><%block name="█"></%block>', 'sidebar');
    inserts(CHILD + '<%def name="f█()">', 'footer', CHILD + '<%def name="footer(year=2000)">');
    offers(plim('-inherit base.mako\n-block █'), 'sidebar', 'title', '!footer');
    inserts(
      plim('-inherit base.mako\n-def fo█\n  p'),
      'footer',
      '-inherit base.mako\n-def footer(year=2000)\n  p',
    );
  });
});

describe('completion of control lines', () => {
  const OPENERS = ['for', 'if', 'try', 'while', 'with'];
  offersOnly('% █', ...OPENERS);
  offersOnly('% if a:\n  x\n% e█', 'endif', 'elif', 'else', ...OPENERS);
  offersOnly('% if a:\r\n% else:\r\n% e█\r\n', 'endif', ...OPENERS);
  offersOnly('% if a:\n% e█\n% endif', 'elif', 'else', ...OPENERS, 'endif');
  offers('% for a in b:\n  % if a:\n  % endif\n% end█', 'endfor', '!endif');
  offers('% for a in b:\n  % try:\n  % e█\n% endfor', 'endtry', 'except', '!endfor');
  offers('% if a:\n% endi█', 'endif');
  offers('% if█', 'if', '!endif');
  inserts('% f█', 'for', '% for ${1:item} in ${2:items}:\n\t$0\n% endfor');
  inserts('%i█', 'if', '%if ${1:condition}:\n\t$0\n%endif');
  inserts('%█', 'if', '% if ${1:condition}:\n\t$0\n% endif');
  inserts('% if a:\n% el█', 'else', '% if a:\n% else:');
  inserts('% i█ a:', 'if', '% if a:');
  offersOnly('100 % █');
  offersOnly('%% █');
});

describe('completion of Plim directives', () => {
  for (const typed of ['-█', '-de█', '- de█', 'p\n  -def█\np', 'li: -█'])
    offers(plim(typed), 'def', 'unless', 'py!', 'md', '!else', '!break', '!div');
  inserts(plim('-de█'), 'def', '-def ${1:name}($2)\n\t$0');
  inserts(plim('-un█ a'), 'unless', '-unless a');
  offers(plim('-if a\n  p\n-e█'), 'elif', 'else', '!except');
  offers(plim('-if a\n  p\n-else█'), 'else');
  offers(plim('-if a\n  p\n-else\n  p\n-e█'), '!elif', '!else');
  offers(plim('-try\n  p\n-█'), 'except', '!finally');
  offers(plim('-for a in b\n  -█'), 'break', '!else');
  offers(plim('doctype █'), 'html', 'strict');
  offers(plim('doctype h█'), 'html');

  for (const typed of [
    '-include █',
    '-include pa█',
    '-inherit partials/█\np',
    '-namespace name="a" █',
    '-include file="█"',
    '-namespace file="pa█',
  ])
    offers(plim(typed), 'partials/menu.mako');
  inserts(
    plim('-include partials/m█\r\np'),
    'partials/menu.mako',
    '-include partials/menu.mako\r\np',
  );
  offers(plim('-namespace █'), 'name', 'import');
  offers(plim('-namespace name="a" █ ui.mako'), 'import', '!name');
  offers(plim('-page █'), 'args', 'expression_filter');

  offers(plim(PLIM_UI + '-call █'), 'ui:card');
  offersOnly(plim(PLIM_UI + '-call ui:█'), 'badge', 'body', 'card');
  inserts(plim(PLIM_UI + '-call ui:█'), 'card', PLIM_UI + '-call title="$1" ui:card');
  offersOnly(plim(PLIM_UI + '-call title="a" █ ui:card'), 'wide', 'args');
  offersOnly(plim(PLIM_UI + '-call title="a" w█ ui:card'), 'wide', 'args');
});
