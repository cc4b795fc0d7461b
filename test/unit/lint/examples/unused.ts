/** A hint to remove something is given only where following it breaks nothing. */
import { fine, hint, plim, type Examples } from './example';

const lib = { 'lib.mako': '<%def name="a()"/><%def name="b()"/>' };
const NS = '<%namespace name="«ui»" file="lib.mako"/>';
const ROWS = '<%def name="rows(item, locale=None)">${item}</%def>';
const INHERIT = '<%inherit file="frame.mako"/>';
const underLayout = (layout: string) => fine({ 'main.mako': INHERIT + ROWS, 'frame.mako': layout });
const withUser = (user: string) => fine({ 'main.mako': ROWS, 'user.mako': user });
const USE = '<%namespace name="m" file="main.mako"/>';
const decimal = (code: string) => fine(`<%!\nfrom decimal import Decimal\n${code}\n%>`);
const namespaceBefore = (before: string, after: string, kept: string) =>
  hint({ 'main.mako': before + NS + after, ...lib }, { fixed: before + kept + after });

export const UNUSED: Examples = {
  'unused-argument': {
    'one that no call passes': hint('<%def name="f(a, «b»=1)">${a}</%def>${f(1)}${f(a=1)}'),
    'one that the layout does not pass': hint({
      'main.mako': INHERIT + ROWS.replace('locale', '«locale»'),
      'frame.mako': '${self.rows(1)} Use rows(item, locale), or locals().',
    }),
    'one that the layout passes': underLayout('${self.rows(1, 2)}'),
    'one that the layout passes by keyword': underLayout('${next.rows(1, locale=2)}'),
    'one that the layout passes in a tag': underLayout('<%self:rows item="1" locale="2"/>'),
    'one that the layout captures': underLayout('${capture(self.rows, 1, 2)}'),
    'one that the layout unpacks': underLayout('${self.rows(*[1, 2])}'),
    'of a def that the layout gives another name': underLayout('<% f = self.rows %>${f(1, 2)}'),
    'of a def that the layout takes by name': underLayout('${getattr(self, "rows")(1, 2)}'),
    'of a def whose name the layout computes': underLayout('${getattr(self, "ro" + "ws")(1, 2)}'),
    'under a layout that we cannot see': fine('<%inherit file="${None}"/>' + ROWS),
    'one that the template itself passes': fine(ROWS + '${rows(1, 2)}'),
    'one before another that is passed': fine('<%def name="f(a, b)">${b}</%def>${f(1, 2)}'),
    'one that a namespace passes': withUser(USE + '${m.rows(1, **options)}'),
    'one that an importer passes': withUser(
      '<%namespace file="main.mako" import="*"/>${rows(1, 2)}',
    ),
    'one that get_namespace passes': withUser('${local.get_namespace("main.mako").rows(1, 2)}'),
    'of a filter': fine('<%def name="f(text)" buffered="True">a</%def>${"b" | f}'),
    'of a def in a call tag': fine(
      '<%def name="f()">${caller.g(1)}</%def><%self:f><%def name="g(a)">b</%def></%self:f>',
    ),
    'of a def that Python renders': fine({
      'main.mako': ROWS,
      'app.py':
        'from mako.template import Template\nTemplate(filename="main.mako").get_def("rows").render(1, 2)\n',
    }),
    'of a def in a package': fine({ 'shop/main.mako': ROWS, 'shop/__init__.py': '' }),
    'of a page, which the layout passes': fine({
      'main.mako': INHERIT + '<%page args="a"/>b',
      'frame.mako': '${next.body(1)}',
    }),
    'of a page, which an include passes': fine({
      'main.mako': '<%page args="a=1"/>b',
      'user.mako': '<%include file="main.mako" args="a=2"/>',
    }),
    'of a page, which reaches an include through a def': fine(
      {
        'main.mako':
          '<%page args="a=1"/><%def name="f()"><%include file="part.mako"/></%def>${f()}',
        'part.mako': '${a}',
      },
      { prints: '1' },
    ),
  },
  'unused-import': {
    'in a return annotation': decimal('def half(x) -> Decimal: return x / 2'),
    'in a string annotation': decimal('def half(x: "list[Decimal]"): pass'),
    "in a variable's string annotation": decimal('total: "Decimal | None" = None'),
    'in a cast': decimal('from typing import cast\ntotal = cast("Decimal", 1)'),
    'in a default': decimal('half = lambda x, *, kind=Decimal: x'),
    'in a decorator': decimal('def f():\n  @Decimal\n  class A: pass'),
    'in a format': decimal('def f(x): return f"{x:{Decimal(1)}}"'),
    'in a pattern': decimal('def f(x):\n  match x:\n    case Decimal(): pass'),
    'in __all__': decimal('__all__ = ["Decimal"]'),
    'in eval': decimal('one = eval("Decimal(1)")'),
    "in a def's return annotation": fine(
      '<%! from decimal import Decimal %><%def name="f() -> Decimal"/>',
    ),
    'in prose and comments only': hint('<%! import «os» # os\n%>Use self.attr.os', {
      fixed: '<%! pass # os\n%>Use self.attr.os',
    }),
    'one that asks whether a module is there': fine(
      '<%!\ntry:\n  import yaml\n  has = True\nexcept ImportError:\n  has = False\n%>${has}',
    ),
    'a submodule that another template reaches through its package': fine({
      'main.mako': '<%! import xml.dom %><%include file="part.mako"/>',
      'part.mako': '<%! import xml %>${xml.dom.Node}',
    }),
    'one that a namespace reads': fine({
      'main.mako': '<%! import os %>',
      'user.mako': USE + '${m.module.os}',
    }),
    'one that the layout reads by a computed name': fine({
      'main.mako': INHERIT + '<%! import os %>',
      'frame.mako': '${getattr(self.attr, "o" + "s")}',
    }),
    'one that a def takes from the context': fine(
      '<% import os %><%def name="f()">${context["os"].sep}</%def>${f()}',
    ),
    'the only statement of a block': hint('<%!\nif 1:\n  import «os»\n%>', {
      fixed: '<%!\nif 1:\n  pass\n%>',
    }),
    'the only name in brackets': hint('<%!\nfrom os import («sep»,)\na = 1\n%>', {
      fixed: '<%!\na = 1\n%>',
    }),
    'an alias': hint('<%! import sys, os.path as «p» %>${sys}', {
      fixed: '<%! import sys %>${sys}',
    }),
    'all of a code block': hint('<%! import «os» %>\na', { fixed: 'a' }),
    'all of a code block before a hash': hint('<%! import «os» %>## a', {
      fixed: '<%doc></%doc>## a',
    }),
    'the only def of a namespace with a name': hint(
      { 'main.mako': '<%namespace name="ui" file="lib.mako" import="«a»"/>${ui.b()}', ...lib },
      { fixed: '<%namespace name="ui" file="lib.mako"/>${ui.b()}' },
    ),
    'the only def, before a percent sign': hint(
      { 'main.mako': '<%namespace file="lib.mako" import="«a»"/> % off', ...lib },
      { fixed: '<%doc></%doc> % off' },
    ),
    'in Plim': hint(plim('-py! import «os»\np\n'), { fixed: 'p\n' }),
    'among other statements in Plim': hint(plim('-py\n  import «os»\n  a = 1\np = a\n'), {
      fixed: '-py\n  a = 1\np = a\n',
    }),
  },
  'unused-namespace': {
    'before two hashes': namespaceBefore('', '## Usage', '<%doc></%doc>'),
    'before a percent sign': namespaceBefore('a\n  ', ' % off', '<%doc></%doc>'),
    'before two percent signs': namespaceBefore('', '%% off', '<%doc></%doc>'),
    'between two hashes': namespaceBefore('#', '# a', '<%doc></%doc>'),
    'between a dollar and a brace': namespaceBefore('a $', '{b}', '<%doc></%doc>'),
    'between a backslash and a line end': namespaceBefore('a \\', '\nb', '<%doc></%doc>'),
    'in the middle of a line': namespaceBefore('a ', '## b', ''),
    'after a line that is joined to it': namespaceBefore('a\\\n', '\nb', ''),
    'above what would declare an encoding': {
      ...namespaceBefore('', '\n# coding: ascii\n', ''),
      fixed: '\n# coding: ascii\n',
    },
    'before two hashes in Plim': fine({
      'main.plim': '-namespace name="ui" lib.plim\n| ## a\n',
      'lib.plim': '',
    }),
  },
};
