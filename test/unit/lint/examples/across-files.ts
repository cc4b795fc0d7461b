import { configured, error, fine, hint, warning, type Examples } from './example';

const LOOKUP = 'TemplateLookupException';
const lib = { 'lib.mako': '<%def name="card()">card</%def>' };
const CARD = '<%def name="card()">${caller.body()}</%def>';
const helpers = { 'helpers.py': 'def greet(context): return "hi"\n' };
const withUi = (text: string) => ({
  'main.mako': `<%namespace name="ui" file="lib.mako"/>${text}`,
  ...lib,
});

export const ACROSS_FILES: Examples = {
  'missing-template': {
    'a typo in the name': error(
      LOOKUP,
      { 'main.mako': '<%include file="«lbi.mako»"/>', ...lib },
      { fixed: '<%include file="lib.mako"/>' },
    ),
    'a typo in the folder': error(
      LOOKUP,
      { 'main.mako': '<%inherit file="«/prats/a.mako»"/>', 'parts/a.mako': '' },
      { fixed: '<%inherit file="/parts/a.mako"/>' },
    ),
    'a file in another folder': error(
      LOOKUP,
      { 'main.mako': '<%include file="«a.mako»"/>', 'parts/a.mako': '' },
      { says: /Did you mean "parts\/a.mako"/ },
    ),
    'no extension, as if put_template had registered it': warning(
      { 'main.mako': '<%include file="«lib»"/>', ...lib },
      { raises: LOOKUP, fixed: '<%include file="lib.mako"/>' },
    ),
    'in Plim': error(
      LOOKUP,
      { 'main.plim': '-inherit «bsae.plim»\n', 'base.plim': 'p' },
      { fixed: '-inherit base.plim\n' },
    ),
    'beside a syntax error elsewhere': error(
      'SyntaxException',
      '<%include file="«no.mako»"/>\n${1 +}',
    ),
    'in a package whose roots no one states': warning(
      { 'app/main.mako': '<%inherit file="«/site.mako»"/>', 'app/__init__.py': '' },
      { raises: LOOKUP },
    ),
    'one that several templates of a package expect': hint(
      {
        'app/main.mako': '<%inherit file="«/site.mako»"/>',
        'app/other.mako': '<%inherit file="/site.mako"/>',
        'app/__init__.py': '',
      },
      { raises: LOOKUP },
    ),
    'a typo in get_namespace': warning(
      { 'main.mako': '${local.get_namespace("«lbi.mako»").card()}', ...lib },
      { raises: LOOKUP },
    ),
    'a namespace that is used': error(LOOKUP, '<%namespace name="a" file="«no.mako»"/>${a.b()}'),
    'a namespace that Mako never loads': warning('<%namespace name="a" file="«no.mako»"/>'),
    'a dynamic file': fine(
      { 'main.mako': '<%include file="${name}.mako"/>', ...lib },
      { context: { name: 'lib' } },
    ),
    'a file in a package that we cannot see': fine('<%inherit file="other:base.mako"/>', {
      raises: LOOKUP,
    }),
    'a file of a package whose checkout has the same name': fine(
      {
        'main.mako': '<%inherit file="shop:base.mako"/>',
        'shop/shop/__init__.py': '',
        'shop/shop/base.mako': '',
      },
      { raises: LOOKUP },
    ),
    'under "% try"': fine('% try:\n<%include file="no.mako"/>\n% except:\n% endtry\n'),
    'after has_template': fine(
      '% if context.lookup.has_template("no.mako"):\n<%include file="no.mako"/>\n% endif\n',
    ),
    'under another root': fine({
      'a/main.mako': '<%include file="/b.mako"/>',
      'b/b.mako': '',
      ...configured({ directories: ['a', 'b'] }),
    }),
  },
  'include-cycle': {
    itself: error('RecursionError', 'a<%include file="«main.mako»"/>'),
    'in a block': error(
      'RecursionError',
      '<%block name="a"><%include file="«main.mako»"/></%block>',
    ),
    'in a def that is not called': fine('<%def name="a()"><%include file="main.mako"/></%def>'),
    'through another, in Plim': error('RecursionError', {
      'main.plim': '-include ok.plim\n-include «b.plim»\n',
      'ok.plim': 'p',
      'b.plim': '-include main.plim\n',
    }),
    'under a condition': fine(
      '<%page args="n=2"/>\n% if n:\n<%include file="main.mako" args="n=n - 1"/>\n% endif\n',
    ),
    'after a way out': fine(
      '<%page args="n=2"/><% if not n: return "" %><%include file="main.mako" args="n=n - 1"/>',
    ),
    'the same file twice': fine({ 'main.mako': '<%include file="lib.mako"/>'.repeat(2), ...lib }),
  },
  'missing-caller': {
    'a plain call': warning(
      { ...withUi('${«ui.card()»}'), 'lib.mako': CARD },
      { raises: 'AttributeError', says: /only a call tag/ },
    ),
    'a def that the content lacks': warning(
      '<%def name="card()">${caller.head()}</%def><%«self:card»>a</%self:card>',
      { raises: 'AttributeError', says: /def named "head"/ },
    ),
    'a call tag': fine(`${CARD}<%self:card>a</%self:card><%call expr="card()">b</%call>`),
    'a def in the content': fine(
      '<%def name="card()">${caller.head()}</%def><%self:card><%def name="head()"/></%self:card>',
    ),
    'a def that asks first': fine(
      '<%def name="card()">\n% if caller:\n${caller.body()}\n% endif\n</%def>${card()}',
    ),
    'a def that leaves first': fine(
      '<%def name="card()"><% if not caller: return "" %>${caller.body()}</%def>${card()}',
    ),
    'a call among the arguments of a tag': fine(`${CARD}<%call expr="str(card())">a</%call>`),
  },
  'missing-def': {
    'a typo': error('AttributeError', withUi('${ui.«crad»()}'), {
      says: /lib.mako has no def or block "crad". Did you mean "card"\?/,
    }),
    'in the head of a with line': error(
      'AttributeError',
      withUi('\n% with ui.«table»():\n% endwith\n'),
    ),
    'in a tag, once': error('AttributeError', withUi('<%ui:«table»></%ui:table>')),
    'a typo in a tag that closes itself': error('AttributeError', withUi('<%ui:«crad»/>'), {
      fixed: withUi('<%ui:card/>')['main.mako'],
    }),
    'a typo in a tag, with its closing tag': error(
      'AttributeError',
      withUi('<%ui:«crad»>a</%ui:crad>'),
      { fixed: withUi('<%ui:card>a</%ui:card>')['main.mako'] },
    ),
    'in Plim': error(
      'AttributeError',
      {
        'main.plim': '-namespace name="ui" lib.plim\n-call ui:«crad»\n  p\n',
        'lib.plim': '-def card()\n  p\n',
      },
      { fixed: '-namespace name="ui" lib.plim\n-call ui:card\n  p\n' },
    ),
    'in the parent': error('AttributeError', {
      'main.mako': '<%inherit file="base.mako"/>${parent.«title»()}',
      'base.mako': '${next.body()}',
    }),
    'in local': error('AttributeError', '${local.«title»()}'),
    'in a module': error('AttributeError', {
      'main.mako': '<%namespace name="h" module="helpers"/>${h.«gret»()}',
      ...helpers,
    }),
    'in self, on a page without children': warning(
      {
        'main.mako': '<%inherit file="base.mako"/>${self.«sidebar»()}',
        'base.mako': '${next.body()}',
      },
      { raises: 'AttributeError' },
    ),
    'a typo in self, in a layout': warning('<%def name="title()"/>${self.«titel»()}', {
      raises: 'AttributeError',
    }),
    'a typo in self.attr': warning('<%! colour = 1 %>${self.attr.«cloour»}', {
      raises: 'AttributeError',
    }),
    'what none of the children supplies': warning(
      { 'main.mako': '${self.«sidebar»()}', 'page.mako': '<%inherit file="main.mako"/>' },
      { raises: 'AttributeError' },
    ),
    'what a child may supply': fine('${self.sidebar()}', { raises: 'AttributeError' }),
    'what a child does supply': fine(
      {
        'main.mako': '<%def name="title()"/>${self.titel()}',
        'page.mako': '<%inherit file="main.mako"/><%def name="titel()"/>',
      },
      { raises: 'AttributeError' },
    ),
    'what the namespace inherits': fine({
      ...withUi('${ui.row()}'),
      'lib.mako': '<%inherit file="b.mako"/>',
      'b.mako': '<%def name="row()"/>',
    }),
    'behind a dynamic parent': fine(
      {
        ...withUi('${ui.row()}'),
        'lib.mako': '<%inherit file="${context[\'b\']}"/>',
        'b.mako': '<%def name="row()"/>',
      },
      { context: { b: 'b.mako' } },
    ),
    'after hasattr': fine(withUi('\n% if hasattr(ui, "row"):\n${ui.row()}\n% endif\n')),
    'under try in Python': fine(withUi('<%\ntry: ui.row()\nexcept AttributeError: pass\n%>')),
    'a def that is written in Python': fine(
      '<%! def render_row(context): return 1 %>${local.row()}',
    ),
    "what this application adds to another package's layout": fine(
      {
        'shop/shop/templates/main.mako':
          '<%inherit file="kit:templates/list.mako"/><%def name="f()">${self.menu()}</%def>',
        'shop/shop/templates/page.mako': '<%def name="menu()"/>',
        'shop/shop/__init__.py': '',
        'shop/setup.cfg': '',
        'kit/kit/templates/list.mako': '<%inherit file="/page.mako"/>',
        'kit/kit/templates/page.mako': '',
        'kit/kit/__init__.py': '',
        'kit/setup.cfg': '',
      },
      // Plain Mako cannot follow a `package:path`.
      { raises: LOOKUP },
    ),
    'what the same file of another theme has, in a package': fine(
      {
        'app/main.mako': '<%namespace name="ui" file="lib.mako"/>${ui.banner()}',
        'app/lib.mako': '',
        'app/dark/lib.mako': '<%def name="banner()"/>',
        'app/__init__.py': '',
      },
      { raises: 'AttributeError' },
    ),
    'what code sets': fine(withUi('<% ui.count = 1 %>${ui.count}')),
    "a namespace's own members": fine(withUi('${ui.uri} ${ui.body()} ${ui.__class__}')),
    'a variable that hides the namespace': fine(
      withUi('<%def name="f(ui)">${ui.upper()}</%def>${f("a")}'),
    ),
    'a file whose tags are broken': fine(
      { ...withUi('${ui.row()}'), 'lib.mako': '<%deff name="row()"/>' },
      { raises: 'CompileException' },
    ),
  },
  'missing-import': {
    'a def': error(
      'AttributeError',
      { 'main.mako': '<%namespace file="lib.mako" import="«crad»"/>', ...lib },
      { fixed: '<%namespace file="lib.mako" import="card"/>' },
    ),
    'a Python name': warning(
      { 'main.mako': '<%! from helpers import «gret» %>', ...helpers },
      { raises: 'ImportError', fixed: '<%! from helpers import greet %>' },
    ),
    'a part of a package that is spread over several folders': fine({
      'main.mako': '<%def name="f()"><% from spread import other %></%def>',
      'spread/__init__.py': '__path__ = __import__("pkgutil").extend_path(__path__, __name__)',
    }),
    'a module of a package in the project': warning(
      {
        'main.mako': '<%namespace name="h" module="«shop.tool»"/>${h.a()}',
        'shop/__init__.py': '',
        'shop/tools.py': '',
      },
      { raises: 'ModuleNotFoundError', says: /shop.tools/ },
    ),
    'a module in a package': fine({
      'main.mako': '<%! from store import tools %>',
      'store/__init__.py': '',
      'store/tools.py': '',
    }),
    'an installed module': fine(
      '<%! from os import path %><%namespace name="m" module="os.path"/>',
    ),
  },
};
