import assert from 'node:assert/strict';
import { Search } from '../../../server/src/analysis/usage/search';
import { RenameRefusal } from '../../../server/src/features/rename/refusal';
import { rename } from '../../../server/src/features/rename/rename';
import { fixture, ROOT, type Files } from '../../support/fixture';

function refuses(name: string, files: Files | string, newName: string, reason: RegExp): void {
  it(name, async () => {
    const f = await fixture(files);
    const attempt = rename(new Search(f.workspace), f.template, f.offset, {
      newName,
      folders: [ROOT],
    });
    await assert.rejects(attempt, (error) => {
      assert.ok(error instanceof RenameRefusal, String(error));
      assert.match(error.message, reason);
      return true;
    });
  });
}

const CARD = '<%def name="ca█rd()"/>';
const UI = '<%namespace name="ui" file="lib.mako"/>';
const CHILD = '<%inherit file="base.mako"/>';
const COMPUTED = `file="\${context['name']}"`;

function view(renderer: string, result: string): Files {
  const code = `from pyramid.view import view_config\n@view_config(renderer='${renderer}')\ndef v(request):\n    return ${result}\n`;
  return { 'app/__init__.py': '', 'app/views.py': code };
}

describe('a rename is refused', () => {
  describe('of what no template defines', () => {
    refuses('plain text', 'he█llo', 'x', /no name here/);
    refuses('a context variable', '${us█er}', 'x', /"user" is a context variable/);
    refuses("a name of Mako's", '${se█lf.uri}', 'x', /built into Mako/);
    refuses('a body', '${next.bo█dy()}', 'x', /built into Mako/);
    refuses('a filter', '${1 | tr█im}', 'x', /built into Mako/);
    refuses("a name of Python's", '${le█n(a)}', 'x', /built into Python/);
    refuses('an import', '<%! import o█s %>', 'x', /with "as"/);
    refuses(
      'an import after a comment',
      '<%! from os import (  # known as\n  pa█th) %>',
      'x',
      /with "as"/,
    );
    refuses('a member of a value', '${item.na█me}', 'x', /not defined in any template/);
    refuses(
      'a def that nobody has',
      '${self.ca█rd()}',
      'x',
      /definition of "card" cannot be found/,
    );
    refuses(
      'a method',
      '<%!\nclass A:\n  def ru█n(self): pass\n%>',
      'x',
      /member of a Python class/,
    );
    refuses('a file', { 'a.mako': '<%include file="b█.mako"/>', 'b.mako': '' }, 'x', /file itself/);
    const helpers = {
      'helpers.py': 'def shout(context): pass',
      'a.mako': '<%namespace module="helpers" import="sho█ut"/>',
    };
    refuses("a module's function", helpers, 'x', /defined in helpers\.py/);
  });

  describe('to a name that cannot be', () => {
    refuses('no identifier', CARD, 'my-card', /not a valid name/);
    refuses('a keyword', CARD, 'class', /Python keyword/);
    refuses('reserved', '<% █n = 1 %>', 'loop', /reserved by Mako/);
    refuses('used by generated code', '<% █n = 1 %>', 'runtime', /reserved by Mako/);
    refuses('the default filter', '<% █n = 1 %>', 'str', /hide a filter/);
    refuses("a Namespace's own", CARD, 'uri', /attribute of every Mako namespace/);
    refuses(
      "a call's content",
      '<% █n = 1 %><%self:f>${n}</%self:f>',
      'body',
      /prints the content/,
    );
    refuses(
      "a list's own, for a def in a call",
      '<%def name="f()"/><%self:f><%def name="█a()"/></%self:f>',
      'count',
      /attribute of "caller"/,
    );
    refuses("a def's function", `${CARD}<%def name="row()"/>`, 'render_row', /function of a def/);
  });

  describe('that would collide', () => {
    refuses('in the same scope', `${CARD}\n<%block name="box"/>`, 'box', /"box" at main\.mako:2/);
    refuses('with another argument', { 'a.plim': '-def f(█a, b)\n  p' }, 'b', /a\.plim:1/);
    refuses(
      'by capturing a context variable',
      `${CARD}\n\${user}`,
      'user',
      /main\.mako:2, "user" would change/,
    );
    refuses(
      "in Mako's view of a comprehension",
      '${user} ${[█n for n in a]}',
      'user',
      /comprehension/,
    );
    refuses(
      'with an import, in a def that reads the body',
      {
        'lib.mako': '<%def name="card()"/>',
        'a.mako':
          '<%namespace file="lib.mako" import="*"/><% █n = 1 %><%def name="f()">${n}</%def>',
      },
      'card',
      /lib\.mako:1/,
    );
    refuses('by hiding a built-in', '<% █n = 1 %>${len(a)}', 'len', /"len" would change/);
    refuses(
      'by being shadowed',
      `${CARD}<%def name="f(box)">\${card()}</%def>`,
      'box',
      /already means/,
    );
    refuses('with a filter of Mako', `${CARD}\${1 | card}`, 'trim', /already means/);
    refuses("with a tag's args", '<%def name="f(█a)"/><%self:f a="1"/>', 'args', /already means/);
    refuses(
      'with a block above',
      { 'base.mako': '<%block name="box"/>', 'a.mako': CHILD + CARD },
      'box',
      /base\.mako:1/,
    );
    refuses(
      'with a def below',
      { 'base.mako': CARD, 'a.plim': '-inherit base.mako\n-def box()\n  p' },
      'box',
      /a\.plim:2/,
    );
    refuses(
      'with what a layout asks for',
      { 'base.mako': `\${hasattr(self, 'box')}`, 'a.mako': CHILD + CARD },
      'box',
      /base\.mako:1/,
    );
    refuses(
      'where it is imported',
      { 'lib.mako': CARD, 'a.mako': '<%namespace file="lib.mako" import="card"/>\n${box}' },
      'box',
      /a\.mako:2/,
    );
    refuses(
      'where all is imported',
      { 'lib.mako': CARD, 'a.mako': '<%namespace file="lib.mako" import="*"/>\n${box}' },
      'box',
      /a\.mako:2/,
    );
    refuses(
      'with a def in the namespace tag',
      {
        'lib.mako': CARD,
        'a.mako':
          '<%namespace name="ui" file="lib.mako">\n<%def name="box()"/></%namespace>${ui.card()}',
      },
      'box',
      /a\.mako:2/,
    );
    refuses(
      'with a keyword that **kwargs takes',
      '<%def name="f(█a=1, **kw)"/>\n${f(b=2)}',
      'b',
      /main\.mako:2/,
    );
    refuses(
      "with another call's def",
      '<%def name="t()">${caller.█a()}</%def><%self:t><%def name="a()"/></%self:t>\n<%self:t><%def name="b()"/></%self:t>',
      'b',
      /main\.mako:2/,
    );
  });

  describe('of what is passed out of sight', () => {
    const ROW = { 'app/row.mako': '<%def name="row(█n)"/>' };
    const LIBRARY = { 'lib.mako': '<%def name="f(█a)"/>' };
    const calling = (code: string) => ({ 'app/views.py': `def view():\n    return ${code}\n` });
    const THROUGH_DEF = '<% █v = 1 %>${d()}<%def name="d()"><%include file="i.mako"/></%def>';

    refuses(
      'a def that Flask renders',
      {
        'app/row.mako': '<%def name="r█ow()"/>',
        ...calling(`render_template_def('row.mako', 'row')`),
      },
      'x',
      /app\/views\.py:2, Python code asks/,
    );
    refuses(
      'its argument',
      { ...ROW, ...calling(`render_template_def('row.mako', 'row', n=1)`) },
      'x',
      /a view passes/,
    );
    refuses(
      'an argument after get_def',
      { ...ROW, ...calling(`lookup.get_template('row.mako').get_def('row').render(n=1)`) },
      'x',
      /a view passes/,
    );
    for (const use of [
      '<%def name="z(ns)">${ns.f(a=1)}</%def>${z(ui)}',
      '${(ui or other).f(a=1)}',
      '${(ui.f if b else len)(a=1)}',
      '${{"k": ui.f}["k"](a=1)}',
      '${getattr(ui, "f")(a=1)}',
    ]) {
      refuses(
        `an argument in ${use}`,
        { ...LIBRARY, 'page.mako': UI + use },
        'x',
        /at page\.mako:1/,
      );
    }
    refuses(
      "an argument of a call's content",
      '<%def name="w(**kw)">${caller.body(**kw)}</%def><%self:w r="1" args="█r"/>',
      'x',
      /"\*\*" may pass "r"/,
    );
    refuses(
      'an argument of a method',
      '<%!\nclass C:\n  def __init__(self, █label): pass\n%>${C(label=1)}',
      'x',
      /to the method/,
    );
    refuses(
      "a layout's argument",
      {
        'base.mako': '<%page args="█q"/>',
        'child.mako': CHILD,
        'page.mako': '<%include file="child.mako" args="q=1"/>',
      },
      'x',
      /through its child/,
    );
    for (const reader of ['${v}', '<%page args="v"/>', '${context.get("x")}']) {
      refuses(
        `a variable that a def hands to ${reader}`,
        { 'page.mako': THROUGH_DEF, 'i.mako': reader },
        'x',
        /at i\.mako:1, "[vx]" is read from the context/,
      );
    }
  });

  describe('that may be incomplete', () => {
    const withLibrary = (text: string) => ({ 'lib.mako': CARD, 'a.mako': text });
    refuses(
      'for a computed namespace',
      withLibrary(`<%namespace name="n" ${COMPUTED}/>\n\${n.card()}`),
      'x',
      /a\.mako:2.*computed/,
    );
    refuses(
      'for a computed import',
      withLibrary(`<%namespace import="*" ${COMPUTED}/>\${card()}`),
      'x',
      /computed/,
    );
    refuses(
      'for get_namespace',
      withLibrary('${local.get_namespace(name).card()}'),
      'x',
      /computed/,
    );
    refuses(
      'for a computed member',
      withLibrary(`${UI}\${getattr(ui, 'ca' + rest)()}`),
      'x',
      /name is computed/,
    );
    refuses(
      'for a namespace that is passed on',
      withLibrary(`${UI}<%def name="f(n)">\${n.card()}</%def>\n\${f(ui)}`),
      'x',
      /a\.mako:2.*passed on/,
    );
    const orphan = (name: string) => `<%inherit ${COMPUTED}/><%block name="${name}"/>`;
    refuses(
      'for a page with a computed parent',
      { 'base.mako': '<%block name="tit█le"/>', 'a.mako': orphan('title') },
      'x',
      /parent is computed/,
    );
    refuses(
      'for a layout that calls its child with a tag',
      { 'base.mako': '<%def name="tit█le()"/><%next:body/>', 'a.mako': orphan('title') },
      'x',
      /parent is computed/,
    );
    refuses(
      'from such a page',
      { 'base.mako': '<%block name="title"/>', 'a.mako': orphan('tit█le') },
      'x',
      /parent is computed/,
    );
    refuses(
      'for a parent out of sight',
      '<%inherit file="theme:base.mako"/><%block name="tit█le"/>',
      'x',
      /parent that cannot be found/,
    );
    refuses(
      'for get_def',
      { 'lib.mako': CARD, 'app.py': `lookup.get_template('lib.mako').get_def('card').render()` },
      'x',
      /app\.py:1, Python code asks/,
    );
    refuses(
      'for get_def, of a block whose name has a bracket',
      {
        'lib.mako': '<%block name="c█ard("/>',
        'app.py': `lookup.get_template('lib.mako').get_def('card(')`,
      },
      'x',
      /app\.py:1, Python code asks/,
    );
    refuses(
      'for **',
      '<%def name="f(█a)"/>\n${f(**options)}',
      'x',
      /main\.mako:2, "\*\*" may pass "a"/,
    );
    refuses(
      'for a callback',
      '<%def name="f(█a)"/><%def name="g(fn)">${fn(a=1)}</%def>${g(f)}',
      'x',
      /cannot be resolved/,
    );
    refuses('for locals()', `<% █n = 1 %>\${'%(n)s' % locals()}`, 'x', /locals\(\)/);
    refuses(
      'for a page argument from a view',
      { ...view('app:a.mako', "{'user': 1}"), 'app/a.mako': '<%page args="us█er"/>' },
      'x',
      /views\.py:4/,
    );
    refuses(
      'for one from the context',
      { 'a.mako': '<%page args="us█er"/>', 'b.mako': '<%include file="a.mako"/>' },
      'x',
      /from the context/,
    );
    refuses(
      'for an argument of a def that a view renders',
      { ...view('app:a#row.mako', '{}'), 'app/a.mako': '<%def name="row(█n)"/>' },
      'x',
      /by name/,
    );
    refuses(
      'for a file outside the workspace',
      {
        'mako-plim.json': '{"directories": [".", "../theme"]}',
        '../theme/base.mako': '<%block name="title"/>',
        'a.mako': `${CHILD}<%block name="tit█le"/>`,
      },
      'x',
      /\/theme\/base\.mako, outside the workspace/,
    );
    refuses(
      'for an unclosed comment',
      withLibrary(`${UI}<%doc>\n\${ui.card()}`),
      'x',
      /syntax error at a\.mako:2/,
    );
    refuses(
      'for an unclosed string',
      withLibrary(`${UI}\n\${'a + ui.card()}`),
      'x',
      /syntax error at a\.mako:2/,
    );
    refuses(
      'for a broken namespace tag',
      withLibrary('<%namespace name="ui" file="lib.mako/>\n${ui.card()}'),
      'x',
      /syntax error/,
    );
    refuses('for an unclosed call', `<%self:box>\n  ${CARD}`, 'x', /syntax error at main\.mako:1/);
    refuses(
      'for a line that is not Plim',
      { 'a.plim': '-def ca█rd()\n  p\n?? card()' },
      'x',
      /syntax error at a\.plim:3/,
    );
    refuses(
      "for a custom parser's line",
      { 'mako-plim.json': '{"customSyntax": ["@"]}', 'a.plim': '-def ca█rd()\n  p\n@ card' },
      'x',
      /own Plim parser at a\.plim:3/,
    );
    refuses(
      'for a name that Plim also uses as a value',
      { 'a.plim': '-def f(wi█de)\n  p\n-call (wide) self:f\n  p' },
      'x',
      /Plim rewrites/,
    );
  });
});
