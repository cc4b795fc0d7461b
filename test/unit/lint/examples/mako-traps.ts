import { configured, fine, hint, plim, warning, type Examples } from './example';

const W = '<%def name="w()">X</%def>';
const JSON_IMPORT = '<%! import json %>';
const escaping = (settings = {}) =>
  configured({ rules: { 'unescaped-output': 'warning' }, ...settings });
const context = { a: '<' };

export const MAKO_TRAPS: Examples = {
  'swallowed-line': {
    'a path': warning('## C:\\tmp«\\»\nlost\n', { prints: '', fixed: '## C:\\tmp\nlost\n' }),
    'with CRLF': warning('## a«\\»\r\nlost\r\n', { prints: '' }),
    'code that is commented out': fine('## a \\\n## b\nkept\n', { prints: 'kept\n' }),
  },
  'unclosed-text': {
    text: warning('«<%text>»## ${1}\n<%text>##</%text>', { prints: '## ${1}\n<%text>##' }),
    doc: warning('«<%doc>»a\nlost\n<%doc>b</%doc>', { prints: '' }),
    'one that is mentioned': fine('<%doc>Use <%doc> for notes.</%doc>'),
  },
  'lone-carriage-return': {
    'before a control line': warning('a«\r»% if 0:\rb\r% endif\r', {
      prints: 'a\r% if 0:\rb\r% endif\r',
    }),
    'in Plim': warning(plim('p a«\r»p b\r')),
    'in plain text': fine('50%\r100%\r\n'),
  },
  'lost-heading': {
    'in Markdown': warning(
      { 'a.md.mako': '# A\n«## Usage»\ntext\n' },
      { prints: '# A\ntext\n', fixed: "# A\n${'##'} Usage\ntext\n" },
    ),
    'a sentence': fine({ 'a.md.mako': '## Keep this short.\ntext\n' }),
    'above a def': fine({ 'a.md.mako': '## Helpers\n\n<%def name="f()"/>' }),
    'in HTML': fine('## Usage\ntext\n'),
  },
  'empty-def-result': {
    assigned: warning(W + '<% s = «w()» %>[${s}]', {
      prints: 'X[]',
      fixed: W + '<% s = capture(w) %>[${s}]',
    }),
    'chosen in a call tag': fine(W + '<%call expr="w() if True else None">x</%call>'),
    joined: warning(W + '${"a" + «w()»}', { prints: 'Xa' }),
    'passed on': warning(W + '${len(«self.w()»)}', { prints: 'X0' }),
    escaped: warning('<%def name="w()"><</%def>${«w()» | h}', { prints: '<' }),
    printed: fine(W + '${w()}${w() if 1 else ""}${w() | n}<% w() %>', { prints: 'XXXX' }),
    captured: fine(W + '<% s = capture(w) %>[${s}]', { prints: '[X]' }),
    buffered: fine('<%def name="w()" buffered="True">X</%def><% s = w() %>[${s}]', {
      prints: '[X]',
    }),
    'a def that returns': fine('<%def name="w()"><% return 1 %></%def>${w() + 1}', { prints: '2' }),
  },
  'uncalled-def': {
    'without parentheses': warning(W + '${«self.w»}', { fixed: W + '${self.w()}' }),
    'passed to a filter': fine(W + '${w | n, capture}', { prints: 'X' }),
  },
  'shadowed-def': {
    'a block': warning('<%block name="«name»">a</%block>', { raises: 'TypeError' }),
    'a def through a namespace': warning('<%def name="uri()"/>${self.«uri»()}', {
      raises: 'TypeError',
    }),
    'a def by its plain name': fine('<%def name="uri()"/>${uri()}'),
  },
  'duplicate-definition': {
    'a def in two branches': warning(
      '% if 1:\n<%def name="f()">a</%def>\n% else:\n<%def name="«f»()">b</%def>\n% endif\n${f()}',
      { prints: '\nb', says: /line 2/ },
    ),
    'two inherit tags': warning(
      {
        'main.mako': '<%inherit file="a.mako"/>«<%inherit» file="b.mako"/>',
        'a.mako': 'a',
        'b.mako': 'b',
      },
      { prints: 'b' },
    ),
    'defs in different defs': fine(
      '<%def name="a()"><%def name="f()"/></%def><%def name="b()"><%def name="f()"/></%def>',
    ),
  },
  'filter-gets-string': {
    'json.dumps': warning(JSON_IMPORT + '${[None] | «json.dumps»}', {
      prints: '"[None]"',
      fixed: JSON_IMPORT + '${[None] | n, json.dumps}',
    }),
    'after n': fine(JSON_IMPORT + '${[None] | n, json.dumps}', { prints: '[null]' }),
    'without default filters': fine(
      {
        'main.mako': JSON_IMPORT + '${[None] | json.dumps}',
        ...configured({ defaultFilters: [] }),
      },
      { prints: '[null]' },
    ),
  },
  'cut-filter': {
    'an attribute': warning('${"a" | str("{}!")«.format»}', { raises: 'TypeError' }),
    'an item, on a def': warning(
      '<%def name="f()" filter="dict(a=str.upper)«[\'a\']»">a</%def>${f()}',
      { raises: 'TypeError' },
    ),
    'an item with no call before it': fine('<% by = [str.upper] %>${"a" | by[0]}', { prints: 'A' }),
    'a call at the end': fine('${"a" | dict(a=str.upper).get("a")}', { prints: 'A' }),
  },
  'unknown-filter': {
    'a typo': warning('${1 | «trmi»}', { raises: 'TypeError', fixed: '${1 | trim}' }),
    "Jinja's safe": warning('${"a" | «safe»}', { raises: 'TypeError', fixed: '${"a" | n}' }),
    'on a def': warning('<%def name="f()" filter="«shout»"/>${f()}', { raises: 'TypeError' }),
    'an unknown encoding': warning('${b"a" | n, «decode.utf9»}', { raises: 'LookupError' }),
    "Alembic's comma": fine('${down_revision | comma,n}', { raises: 'TypeError' }),
    'in a package, with nothing like it': hint(
      { 'app/main.mako': '${1 | «shout»}', 'app/__init__.py': '' },
      { raises: 'TypeError' },
    ),
    'a configured import': fine({
      'main.mako': '${1 | quote}',
      ...configured({ imports: ['from shlex import quote'] }),
    }),
    'one that the application gives to other templates too': fine(
      { 'main.mako': '${1 | shout}', 'b.mako': '${2 | h, shout}' },
      { raises: 'TypeError' },
    ),
  },
  python2: {
    'a built-in': warning('${«unicode»(1)}', { raises: 'TypeError', fixed: '${str(1)}' }),
    'a method': warning('${dict().«iteritems»()}', {
      raises: 'AttributeError',
      fixed: '${dict().items()}',
    }),
    has_key: warning('${dict().«has_key»(1)}', { raises: 'AttributeError' }),
    "a method of the template's own": fine(
      '<%!\nclass M:\n  def iteritems(self): pass\n%>${M().iteritems()}',
    ),
    'a def of that name': fine({
      'main.mako': '<%namespace name="n" file="n.mako"/>${n.iterkeys()}',
      'n.mako': '<%def name="iterkeys()"/>',
    }),
    'a module': warning('<%! import «urllib2» %>', { raises: 'ModuleNotFoundError' }),
    'a function that has moved': warning('<%! from urllib import «quote» %>', {
      raises: 'ImportError',
    }),
    'a function that has moved, as a member': warning(
      '<%! import urllib %>${urllib.«quote»("a")}',
      {
        raises: 'AttributeError',
      },
    ),
    'the new module under the old name': fine(
      '<%! import urllib.parse as urllib %>${urllib.quote("a")}',
    ),
    'a module with a fallback': fine(
      '<%!\ntry: import cPickle as pickle\nexcept ImportError: import pickle\n%>',
    ),
    'the filter unicode': fine('${1 | unicode}'),
    'a variable called long': fine('${long}', { context: { long: 1 } }),
    'a name that the template defines': fine('<%! unicode = str %>${unicode(1)}'),
  },
  'unescaped-output': {
    'with no filter': warning(
      { 'main.mako': '${«a»}', ...escaping() },
      { context, prints: '<', fixed: '${a | h}' },
    ),
    'after n': warning(
      { 'main.mako': '${«a» | n}', ...escaping({ defaultFilters: ['h'] }) },
      { context, prints: '<', fixed: '${a | n, h}' },
    ),
    'in Plim': warning({ ...plim('p = «a»\n'), ...escaping() }, { context, fixed: 'p = a | h\n' }),
    'under default filters': fine(
      { 'main.mako': '${a}', ...escaping({ defaultFilters: ['h'] }) },
      { context, prints: '&lt;' },
    ),
    'under a page filter': fine(
      { 'main.mako': '<%page expression_filter="h"/>${a}', ...escaping() },
      { context, prints: '&lt;' },
    ),
    'defs, literals and numbers': fine(
      { 'main.mako': W + '${w()}${"b" if a else 1}${len(a)}', ...escaping() },
      { context },
    ),
    'outside markup': fine({ 'a.txt.mako': '${a}', ...escaping() }, { context }),
    'by default': fine('${a}', { context }),
  },
};
