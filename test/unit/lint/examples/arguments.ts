import { error, fine, warning, type Examples } from './example';

const ROWS = '<%def name="rows()">${caller.body(row=1)}</%def>';
const CARD = '<%def name="card(title, wide=False)">${title}${wide}</%def>';
const row = { 'row.mako': '<%page args="item, wide=False"/>${item}${wide}' };
const wrong = (text: string, says: RegExp) => error('TypeError', CARD + text, { says });

export const ARGUMENTS: Examples = {
  'wrong-arguments': {
    'one too few': wrong('${«card»()}', /card\(title, wide=False\) needs a value for "title"/),
    'one too many': wrong('${card(1, 2, «3»)}', /at most 2 by position, but gets 3/),
    'a body that lacks an argument': warning(ROWS + '<%«self:rows»>a</%self:rows>', {
      raises: 'TypeError',
      says: /passes "row"/,
    }),
    'a body that asks for more': warning(
      ROWS + '<%«call» expr="rows()" args="row, odd">a</%call>',
      { raises: 'TypeError', says: /no "odd"/ },
    ),
    'a body that fits': fine(ROWS + '<%self:rows args="row, odd=False">${row}</%self:rows>'),
    'one twice': wrong('${card(1, «title»=2)}', /already gets "title"/),
    'an unknown keyword': wrong('${card(1, «colour»=2)}', /no argument "colour"/),
    'a typo in a keyword, once': error('TypeError', CARD + '<%self:card «titel»="a"/>', {
      fixed: CARD + '<%self:card title="a"/>',
    }),
    'through capture': wrong('${capture(«card»)}', /needs a value/),
    'in a call tag': wrong('<%call expr="«card»()"></%call>', /needs a value/),
    'an imported def': error('TypeError', {
      'main.mako': '<%namespace file="lib.mako" import="*"/>${«card»()}',
      'lib.mako': CARD,
    }),
    "a parent's def": error('TypeError', {
      'main.mako': '<%inherit file="base.mako"/>${parent.«card»()}',
      'base.mako': CARD + '${next.body()}',
    }),
    'a function of a module': error('TypeError', {
      'main.mako': '<%namespace name="m" module="tools"/>${m.«cut»()}',
      'tools.py': 'def cut(context, text): return text\n',
    }),
    'in Plim': error('TypeError', { 'main.plim': '-def card(title)\n  = title\np = «card»()\n' }),
    'a function that a condition chooses': fine({
      'main.mako': '<%namespace name="m" module="tools"/>${m.cut("a")}',
      'tools.py':
        'if True:\n  def cut(context, text): return text\nelse:\n  def cut(context): pass\n',
    }),
    'unpacked arguments': fine(CARD + '${card(*[1])}${card(**dict(title=1))}'),
    'a def that takes anything': fine('<%def name="f(*a, b=1, **k)"/>${f(1, 2, c=3)}'),
    'a bare star, which Mako drops': fine('<%def name="f(a, *, b)"/>${f(1, 2)}'),
    'a block, which takes any keyword': fine('<%block name="b"/>${self.b(a=1)}'),
    'a decorated def': fine(
      '<%! once = lambda f: lambda context: f(1) %><%def name="f(a)" decorator="once"/>${self.f()}',
    ),
    'a def that a child overrides': fine(
      {
        'main.mako': CARD + '${self.card()}',
        'page.mako': '<%inherit file="main.mako"/><%def name="card()"/>',
      },
      { raises: 'TypeError' },
    ),
    'behind a dynamic parent': fine(
      {
        'main.mako': "<%inherit file=\"${context.get('base', 'a.mako')}\"/>${parent.card()}",
        'a.mako': CARD,
        'b.mako': '<%def name="card()"/>${next.body()}',
      },
      { context: { base: 'b.mako' } },
    ),
    'under "% try"': fine(CARD + '\n% try:\n${card()}\n% except TypeError:\n% endtry\n'),
    'an include with a plain argument': error('TypeError', {
      'main.mako': '<%include file="row.mako" args="«1»"/>',
      ...row,
    }),
    'an include with an undeclared argument': warning(
      { 'main.mako': '<%include file="row.mako" args="item=1, «wdie»=1"/>', ...row },
      { prints: '1False', fixed: '<%include file="row.mako" args="item=1, wide=1"/>' },
    ),
    'an include that forgets a loop variable': warning(
      { 'main.mako': '% for item in [1]:\n<%include file="«row.mako»"/>\n% endfor\n', ...row },
      { raises: 'TypeError' },
    ),
    'an include that relies on the context': fine(
      { 'main.mako': '<%include file="row.mako"/>', ...row },
      { context: { item: 1 } },
    ),
    'an include that reads pageargs': fine({
      'main.mako': '<%include file="a.mako" args="b=1"/>',
      'a.mako': '${pageargs["b"]}',
    }),
  },
};
