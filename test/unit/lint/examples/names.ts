import { configured, error, fine, hint, plim, warning, type Examples } from './example';

const UNBOUND = 'UnboundLocalError';
const WITH_X = { context: { x: [7] } };
const UNFETCHED = { ...WITH_X, raises: 'NameError' };
const NO_LOOP = 'RuntimeException';
const lib = { 'lib.mako': '<%def name="a()"/><%def name="b()"/>' };
const base = {
  'base.mako':
    '<%namespace name="ui" file="lib.mako" inheritable="True"/><%def name="title()"/>${next.body()}',
  ...lib,
};
const strict = configured({ rules: { 'undefined-name': 'warning' }, globals: ['request'] });
const inLoop = (text: string) => `% for n in [1, 2]:\n${text}\n% endfor\n`;

export const NAMES: Examples = {
  'misspelt-name': {
    'an argument': warning('<%def name="f(title)">${«titel»}</%def>${f(1)}', {
      raises: 'NameError',
      fixed: '<%def name="f(title)">${title}</%def>${f(1)}',
    }),
    'a def': warning('<%def name="card()"/>${«cad»()}', { raises: 'TypeError', says: /"card"/ }),
    'a namespace': warning(
      { 'main.mako': '<%namespace name="util" file="lib.mako"/>${«utl».a()}', ...lib },
      { raises: 'AttributeError' },
    ),
    'a built-in': warning('${«enumarate»([])}', { raises: 'TypeError', says: /"enumerate"/ }),
    'a global': warning(
      { 'main.mako': '${«reqeust»}', ...configured({ globals: ['request'] }) },
      { raises: 'NameError' },
    ),
    'a variable that the template uses more often': warning('${user}${user}${user}${«uesr»}', {
      context: { user: 1 },
      raises: 'NameError',
    }),
    "another language's constant": warning('${«true»}', { raises: 'NameError', fixed: '${True}' }),
    'a plural': fine('% for classifier in classifiers:\n${classifier}\n% endfor\n', {
      context: { classifiers: [] },
    }),
    'short words that differ in a letter': fine('<% date = 1 %>${data}', { context: { data: 1 } }),
    'prefixes that differ in a letter': fine('<% x_offset = 1 %>${y_offset}', {
      context: { y_offset: 1 },
    }),
    'a name that is out of sight': fine('<%def name="f(title)"/>${titel}', {
      context: { titel: 1 },
    }),
    'a name that other templates use': fine(
      { 'main.mako': '<% form = 1 %>${from_}${fomr}', 'b.mako': '${fomr}' },
      { context: { fomr: 1, from_: 1 } },
    ),
  },
  'out-of-scope': {
    'a variable of the body in a named block': warning(
      '<% n = 1 %><%block name="b">${«n»}</%block>',
      { raises: 'NameError' },
    ),
    'a page argument in a named block': warning(
      '<%page args="n=1"/><%block name="b">${«n»}</%block>',
      { raises: 'NameError', says: /args="n"/ },
    ),
    'a loop variable in a def': warning('<%def name="f()">${«n»}</%def>\n' + inLoop('${f()}'), {
      raises: 'NameError',
    }),
    'a decorator that nothing defines': warning('<%def name="f()" decorator="«cached»"/>', {
      raises: 'NameError',
    }),
    'a context variable as a default': warning('<%def name="f(a=«user»)"/>', {
      raises: 'NameError',
      context: { user: 1 },
    }),
    'a context variable as the default of a nested def': fine(
      '<%def name="f()">${user}<%def name="g(a=user)"/></%def>',
      { context: { user: 1 } },
    ),
    "an ancestor's def": warning(
      { 'main.mako': '<%inherit file="base.mako"/>${«title»()}', ...base },
      { raises: 'TypeError', fixed: '<%inherit file="base.mako"/>${self.title()}' },
    ),
    "an ancestor's namespace": warning(
      { 'main.mako': '<%inherit file="base.mako"/>${«ui».a()}', ...base },
      { raises: 'AttributeError' },
    ),
    'a nested def, outside the def that holds it': warning(
      '<%def name="table()"><%def name="row()"/>${row()}</%def>${«row»()}',
      { raises: 'TypeError', says: /inside "table"/ },
    ),
    'a nested def, outside its def in Plim': warning(
      plim('-def table()\n  -def row()\n    tr\n= «row»()\n'),
      { raises: 'TypeError' },
    ),
    'a variable with the name of a nested def': fine(
      '<%def name="table()"><%def name="row()"/></%def>${row}',
      { context: { row: 1 } },
    ),
    'a tag without its namespace': warning('<%«ui»:a></%ui:a>', { raises: 'AttributeError' }),
    'the context at module level': warning('<%! n = «context».get("n") %>', {
      raises: 'NameError',
    }),
    'a comprehension with a variable of the same name': warning(
      '<% ys = [x for x in (1, 2)] %>${«x»}',
      UNFETCHED,
    ),
    'a comprehension over its own variable': warning('${[x for x in «x»]}', UNFETCHED),
    'a comprehension in a control line': warning(
      '% if any(x for x in [1]):\n${«x»}\n% endif\n',
      UNFETCHED,
    ),
    'a comprehension in module-level code': warning(
      '<%! ys = [x for x in [1]] %><%def name="f()">${«x»}</%def>${f()}',
      UNFETCHED,
    ),
    'a comprehension in the def around it': warning(
      '<%def name="f()"><% [x for x in [1]] %><%def name="g()">${«x»}</%def>${g()}</%def>${f()}',
      UNFETCHED,
    ),
    'a comprehension in the expression of a call tag': warning(
      '<%def name="f(a)">${caller.body()}</%def><%call expr="f([x for x in [1]])">${«x»}</%call>',
      UNFETCHED,
    ),
    'a comprehension that hides a def': warning(
      '<% [f for f in [1]] %><%def name="f()"/>${«f»()}',
      UNFETCHED,
    ),
    'a variable of a block, in the body': warning(
      '<%block name="b"><% x = 1 %></%block>${«x»}',
      UNFETCHED,
    ),
    'an argument of a block, in the body': warning(
      '<%block name="b" args="x=1"/>${«x»}',
      UNFETCHED,
    ),
    'the default of a lambda': warning('${(lambda a=«x»: a)()}', UNFETCHED),
    'the body of a class': warning('<%\nclass A:\n  v = «x»\n%>', UNFETCHED),
    'the element of a comprehension in a function': warning(
      '<%\ndef f(): return [«x» for a in [1]]\n%>${f()}',
      UNFETCHED,
    ),
    '"self" in a comprehension in a lambda': warning(
      '${(lambda: [«self».uri for a in [1]])()}',
      UNFETCHED,
    ),
    'a keyword-only default of a nested def': warning(
      '<%def name="f()"><%def name="g(*, a=«x»)"/></%def>${f()}',
      UNFETCHED,
    ),
    "the argument of a filter, named like one of Mako's": warning(
      '${1 | "{}".format(«x»).format()}',
      UNFETCHED,
    ),
    'a default of the page': warning('<%page args="a=«x»"/>${a}', UNFETCHED),
    'a default of a named block': warning('<%block name="b" args="a=«x»">${a}</%block>', UNFETCHED),
    'a bare variable in a computed parent': warning('<%inherit file="${«x»}"/>', UNFETCHED),
    'a comprehension in another expression': fine('${[x for x in [1]]}${x}', WITH_X),
    'a comprehension in the body, for a def': fine(
      '<% [x for x in [1]] %><%def name="f()">${x}</%def>${f()}',
      WITH_X,
    ),
    'a comprehension that is named like a built-in': fine(
      '<% [len for len in [1]] %>${len("a")}',
      WITH_X,
    ),
    'a variable of another named block': fine(
      '<%block name="b"><% x = 1 %></%block><%block name="c">${x}</%block>',
      WITH_X,
    ),
    'the default of a lambda, where the body reads it too': fine(
      '${(lambda a=x: a)()}${x}',
      WITH_X,
    ),
    'a context variable in a def inside a namespace': fine(
      '<%namespace name="n"><%def name="f()">${x}</%def></%namespace>${n.f()}',
      WITH_X,
    ),
    'a global that code declares': fine('<%\nglobal g\ng = 1\n%>${g}', WITH_X),
    'a comprehension in Plim': warning(plim('-py ys = [x for x in [1]]\np = «x»\n'), UNFETCHED),
    'a module-level name in a def inside a namespace': warning(
      '<%! import os %><%namespace name="n"><%def name="f()">${«os».sep}</%def></%namespace>${n.f()}',
      { raises: 'AttributeError' },
    ),
    'a top-level def in a def inside a namespace': warning(
      '<%def name="g()"/><%namespace name="n"><%def name="f()">${«g»()}</%def></%namespace>${n.f()}',
      { raises: 'TypeError' },
    ),
    'a loop variable that code assigns too': fine(
      '<%def name="f()">${n}</%def>\n' + inLoop('<% n = str(n) %>${f()}'),
    ),
    "an annotation in a def's signature": fine('<%def name="f(a: User)">${a}</%def>${f(1)}'),
    'a block without a name': fine('<% n = 1 %><%block>${n}</%block>'),
    'a variable of the body in a def': fine('<% n = 1 %><%def name="f()">${n}</%def>${f()}'),
    'a page argument that has to be passed': fine(
      '<%page args="n"/><%block name="b">${n}</%block>',
      { context: { n: 1 } },
    ),
    "a variable with the name of an ancestor's def": fine(
      { 'main.mako': '<%inherit file="base.mako"/>${title}', ...base },
      { context: { title: 1 } },
    ),
    'the context in a computed parent': fine({
      'main.mako': `<%inherit file="\${context.get('p', 'base.mako')}"/>`,
      ...base,
    }),
  },
  'undefined-name': {
    'when it is turned on': warning(
      { 'main.mako': '${«user»}${request}${len}', ...strict },
      { context: { user: 1, request: 1 } },
    ),
    'by default': fine('${user}', { context: { user: 1 } }),
    'an optional name': fine({ 'main.mako': '${"" if user is UNDEFINED else user}', ...strict }),
  },
  'read-before-assignment': {
    'a context variable that is assigned later': error(UNBOUND, '${«title»}<% title = 2 %>', {
      context: { title: 1 },
    }),
    'a default for itself': error(UNBOUND, '<% title = «title» or "a" %>', {
      context: { title: 1 },
    }),
    'a counter that is never started': error(UNBOUND, inLoop('<% «total» += n %>')),
    'a loop over its own variable': error(UNBOUND, '% for row in «row»:\n% endfor\n', {
      context: { row: [] },
    }),
    "the body's variable, in a def": error(
      UNBOUND,
      '<% a = 1 %><%def name="f()">${«a»}<% a = 2 %></%def>${f()}',
    ),
    'in Plim': error(UNBOUND, plim('p = «a»\n-py a = 1\n')),
    'pageargs, which is given': fine(
      '<% pageargs = dict(pageargs, a=1) %><%block name="b"><% pageargs = dict(pageargs) %></%block>',
    ),
    'the last round of a loop': fine(inLoop('% if n > 1:\n${last}\n% endif\n<% last = n %>')),
    'a value that reads it only later': fine(inLoop('<% total = n if n == 1 else total + n %>')),
    'an argument': fine('<%def name="f(a)">${a}<% a = 2 %></%def>${f(1)}'),
    'a def above the assignment': fine('<%def name="f()">${a}</%def><% a = 1 %>${f()}'),
    'a comprehension': fine('${[a for a in [1]]}<% a = 2 %>'),
    'an assignment expression': fine('${a if (a := 1) else 0}'),
    'under try': fine('<%\ntry: a\nexcept NameError: a = 1\n%>'),
  },
  'loop-outside-for': {
    'after the loop': error(NO_LOOP, inLoop('') + '${«loop».index}'),
    'in a def that the loop calls': error(
      NO_LOOP,
      '<%def name="f()">${«loop».index}</%def>\n' + inLoop('${f()}'),
      { says: /as an argument/ },
    ),
    'in a named block': error(NO_LOOP, inLoop('<%block name="b">${«loop».index}</%block>')),
    'in a Python loop': error(NO_LOOP, '<%\nfor n in [1]: «loop».index\n%>'),
    'only in an attribute': error(
      NO_LOOP,
      '<%def name="f(a)"/>\n' + inLoop('<%self:f a="${«loop».index}"/>'),
    ),
    'only in the body of a call': error(
      'NameError',
      '<%def name="f()">${caller.body()}</%def>\n' + inLoop('<%self:f>${«loop».index}</%self:f>'),
    ),
    'in a loop inside a call': fine(
      `<%def name="f()">\${caller.body()}</%def><%self:f>\n${inLoop('${loop.index}')}</%self:f>`,
    ),
    'in the body of a call, and in another loop': fine(
      '<%def name="f()">${caller.body()}</%def>\n' +
        inLoop('<%self:f>${loop.index}</%self:f>') +
        inLoop('${loop.index}'),
    ),
    'in an attribute and outside it': fine(
      '<%def name="f(a)"/>\n' + inLoop('${loop.index}<%self:f a="${loop.index}"/>'),
    ),
    'in the body of a call': fine(
      '<%def name="f()">${caller.body()}</%def>\n' +
        inLoop('${loop.index}<%self:f>${loop.index}</%self:f>'),
    ),
    'in a nested def': fine(
      `<%def name="f()"><%def name="g()">\${loop.index}</%def>\n${inLoop('${loop.index}${g()}')}</%def>\${f()}`,
    ),
    'where it is turned off': fine(
      { 'main.mako': '${loop.real}', ...configured({ enableLoop: false }) },
      { context: { loop: 1 } },
    ),
  },
  'unknown-loop-member': {
    "Jinja's index0": error('AttributeError', inLoop('${loop.«index0»}'), {
      fixed: inLoop('${loop.index}'),
    }),
    "Jinja's length": error('AttributeError', inLoop('${loop.«length»}'), { says: /len\(loop\)/ }),
    'of the outer loop': error(
      'AttributeError',
      inLoop(inLoop('${loop.index}${loop.parent.«index0»}')),
    ),
    'one that code adds': fine(inLoop('<% loop.seen = 1 %>${loop.seen}')),
  },
  'unused-namespace': {
    'one that nothing names': hint(
      { 'main.mako': '<%namespace name="«ui»" file="lib.mako"/>\na\n', ...lib },
      { fixed: 'a\n' },
    ),
    'in Plim': hint(
      { 'main.plim': '-namespace name="«ui»" lib.plim\np\n', 'lib.plim': '' },
      { fixed: 'p\n' },
    ),
    'an inheritable one': fine({
      'main.mako': '<%namespace name="ui" file="lib.mako" inheritable="True"/>',
      ...lib,
    }),
  },
  'unused-import': {
    'a def': hint(
      { 'main.mako': '<%namespace file="lib.mako" import="a, «b»"/>${a()}', ...lib },
      { fixed: '<%namespace file="lib.mako" import="a"/>${a()}' },
    ),
    'the only def': hint(
      { 'main.mako': '<%namespace file="lib.mako" import="«a»"/>\nb', ...lib },
      { fixed: 'b' },
    ),
    'a Python module': hint('<%! import «os», sys %>${sys.argv}', {
      fixed: '<%! import sys %>${sys.argv}',
    }),
    'one that the layout reads': fine({
      'main.mako': '<%inherit file="base.mako"/><%! import os %>',
      'base.mako': '${self.attr.os}',
    }),
  },
  'unused-argument': {
    'of a def': hint('<%def name="f(a, «b», _c, **rest)">${a}</%def>'),
    'of a page': hint('<%page args="«a»=1, b=2"/><%def name="f()">${b}</%def>${f()}'),
    'of an empty def': fine('<%def name="hook(a)"></%def>'),
    'of an override': fine({
      'main.mako': '<%inherit file="base.mako"/><%def name="f(a)">b</%def>',
      'base.mako': '<%def name="f(a)">${a}</%def>',
    }),
  },
};
