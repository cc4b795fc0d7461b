import assert from 'node:assert/strict';
import { Search } from '../../../server/src/analysis/usage/search';
import { prepareRename, rename } from '../../../server/src/features/rename/rename';
import { fixture, markRange, ROOT, type Files } from '../../support/fixture';
import { markedFixture } from '../../support/marked';

/** The edits are the same from each of the marked places that is in a template. */
function renames(name: string, files: Files | string, newName = 'renamed'): void {
  it(name, async () => {
    const { f, expected, mark } = await markedFixture(files);
    const renameAt = (path: string, offset: number) =>
      rename(new Search(f.workspace), f.workspace.template(path)!, offset, {
        newName,
        folders: [ROOT],
      });
    const edits = await renameAt(f.path, f.offset);
    assert.deepEqual(mark(edits), expected);
    assert.ok(edits.every(({ newText }) => newText === newName));
    for (const { path, range } of edits.filter((edit) => !edit.path.endsWith('.py'))) {
      const offset = f.workspace.template(path)!.lines.offsetAt(range.start);
      assert.deepEqual(mark(await renameAt(path, offset)), expected, f.show({ path, range }));
    }
  });
}

const UI = '<%namespace name="ui" file="lib.mako"/>';
const CHILD = '<%inherit file="base.mako"/>';

describe('rename', () => {
  describe('a def', () => {
    renames('through namespaces, tags, imports and filters', {
      'lib.mako': '<%def name="«ca█rd»(x)">${«card»(x)}${self.«card»(x)}${local.«card»(x)}</%def>',
      'a.mako': `${UI}<%ui:«card» x="1">card</%ui:«card»>\${capture(ui.«card», 1)}\${1 | ui.«card»}`,
      'b.mako': '<%namespace file="lib.mako" import="other, «card»"/><%call expr="«card»(1)"/>',
      'c.mako': '<%namespace file="lib.mako" import="*"/>${«card»(1)}',
      'd.plim':
        '-namespace name="u" lib.mako\n-call x="1" u:«card»\n  a href=u.«card»(1) = u.«card»(2)',
      'e.mako': '<%def name="card()"/>${card()} ${item.card}',
    });
    renames('through aliases, which keep their names', {
      'lib.mako': '<%def name="«ca█rd»()"/>',
      'a.mako': `${UI}<% u = ui; card = u.«card» %>\${card()}\${u.«card»()}`,
    });
    renames('in hasattr, getattr and get_namespace', {
      'lib.mako': '<%def name="«ca█rd»()"/>',
      'a.mako': `${UI}\${hasattr(ui, '«card»') and getattr(ui, "«card»")()}`,
      'b.mako': `\${local.get_namespace('lib.mako').«card»()}`,
    });
    renames('that a library inherits', {
      'base.mako': '<%def name="«ca█rd»()"/>',
      'lib.mako': CHILD,
      'a.mako': `${UI}\${ui.«card»()}`,
    });
    renames('through an inheritable namespace', {
      'lib.mako': '<%def name="«ca█rd»()"/>',
      'base.mako': '<%namespace name="ui" file="lib.mako" inheritable="True"/>',
      'a.mako': `${CHILD}<%self.ui:«card»/>\${self.ui.«card»()}`,
    });
    renames('in each file that a computed path may name', {
      'rows/a.mako': '<%def name="«ro█w»()"/>',
      'rows/b.mako': '<%def name="«row»()"/>',
      'a.mako': `<%namespace name="r" file="rows/\${context['kind']}.mako"/>\${r.«row»()}`,
    });
    renames(
      'inside a namespace tag',
      '<%namespace name="n"><%def name="«█a»()"/></%namespace>${n.«a»()}',
    );
    renames('inside another', '<%def name="f()"><%def name="«█g»()"/>${«g»()}</%def>${g}');
    renames('inside a call, with caller and the other calls', {
      'lib.mako': `<%def name="table()">\${hasattr(caller, '«head»') and caller.«he█ad»()}</%def>
        <%def name="list()">\${caller.head()}</%def>`,
      'a.mako': `${UI}<%ui:table><%def name="«head»()"/></%ui:table><%ui:list><%def name="head()"/></%ui:list>`,
      'b.plim': '-namespace name="ui" lib.mako\n-call ui:table\n  -def «head»()\n    th',
    });
    renames("in Pyramid's template#def.mako", {
      'app/__init__.py': '',
      'app/views.py': `from pyramid.view import view_config\n@view_config(renderer='app:page#«row».mako')\ndef v(request):\n    return {}\n`,
      'app/page.mako': '<%def name="«ro█w»()"/>',
    });
    renames('written in Plim', {
      'lib.plim': '-def «ba█r»(values)\n  = «bar»(values)',
      'a.mako': '<%namespace file="lib.plim" import="«bar»"/>${«bar»([])}',
    });
  });

  describe('along the inheritance chain', () => {
    renames('a block with its ancestors, descendants and siblings', {
      'base.mako': '<%block name="«title»"/>${self.«title»()}',
      'middle.mako': CHILD,
      'a.mako':
        '<%inherit file="middle.mako"/><%block name="«tit█le»">${parent.«title»()}</%block>',
      'b.plim': '-inherit base.mako\n-block «title»\n  | B',
      'unrelated.mako': '<%block name="title"/>',
    });
    renames('defs that only the layout calls', {
      'base.mako': `% if hasattr(next, '«side»'):\n\${self.«side»()}\n% endif`,
      'a.mako': `${CHILD}<%def name="«si█de»()"/>`,
      'b.mako': `${CHILD}<%def name="«side»()"/>`,
    });
    renames("not a sibling's own helper", {
      'base.mako': '${next.body()}',
      'a.mako': `${CHILD}<%def name="«ro█w»()"/>\${self.«row»()}`,
      'b.mako': `${CHILD}<%def name="row()"/>\${self.row()}`,
    });
    renames('a module-level name that attr reads', {
      'base.mako': '<%! «theme» = 1 %>${self.attr.«theme»}',
      'a.plim': '-inherit base.mako\n-py! «the█me» = 2\n= «theme»',
    });
    renames('not one that no attr reads', {
      'base.mako': '<%! theme = 1 %>',
      'a.mako': `${CHILD}<%! «the█me» = 2 %>\${«theme»}`,
    });
    renames('an inheritable namespace', {
      'lib.mako': '<%def name="card()"/>',
      'base.mako': '<%namespace name="«u█i»" file="lib.mako" inheritable="True"/>${«ui».card()}',
      'a.mako': `${CHILD}\${self.«ui».card()}`,
      'b.mako': `${CHILD}${UI}\${ui.card()}`,
    });
  });

  describe('an argument', () => {
    renames('as a keyword and as an attribute', {
      'lib.mako': '<%def name="card(«tit█le»)">${«title»}</%def><%def name="other(title)"/>',
      'a.mako': `${UI}<%ui:card «title»="\${title}"/>\${ui.other(title=1)}\${capture(ui.card, «title»=1)}`,
      'b.mako': `${UI}<% x = ui.card %>\${x(«title»=1)}\${functools.partial(ui.card, «title»=1)}`,
      'c.plim':
        '-namespace name="ui" lib.mako\n-call «title»="a" ui:card\n  p title="b" = ui.card(«title»=1)',
    });
    renames('in every override, also through **kwargs', {
      'base.mako': '<%def name="row(«ce█ll»)"/>${self.row(«cell»=1)}',
      'a.mako': `${CHILD}<%def name="row(«cell»)">\${parent.row(«cell»=«cell»)}</%def>`,
      'b.mako': `${CHILD}<%def name="row(**kw)">\${parent.row(**kw)}</%def>\${row(«cell»=2)}`,
    });
    renames('of a page, in includes and in calls of its body', {
      'menu.mako': '<%page args="«cur█rent»"/>${«current»}',
      'a.mako': '<%include file="menu.mako" args="«current»=current"/>',
      'b.plim': '-include args="«current»=1" menu.mako',
      'c.mako': '<%namespace name="m" file="menu.mako"/>${m.body(«current»=1)}',
    });
    renames('of the pages that a layout calls', {
      'base.mako': '${next.body(«wide»=True)}',
      'a.mako': `${CHILD}<%page args="«wi█de»"/>`,
      'b.mako': `${CHILD}<%page args="«wide»"/>`,
    });
    renames(
      'of a block, with the variable that feeds it',
      '<%page args="«post»"/><%block name="b" args="«po█st»">${«post»}</%block>',
    );
    renames("of a call's body", {
      'lib.mako': '<%def name="each()">${caller.body(«item»=1)}</%def>',
      'a.mako': `${UI}<%ui:each args="«it█em»">\${«item»}</%ui:each>`,
    });
    renames('of a Python function or lambda', '<% f = lambda «█x»: «x» %>${f(«x»=1)}${dict(x=1)}');
    renames('that is passed before a **', '<%def name="f(«█a», **kw)"/>${f(1, **options)}');
  });

  describe('a local name', () => {
    renames('a namespace, in both tags of a call', {
      'lib.mako': '<%def name="card()"/>',
      'a.mako': '<%namespace name="«u█i»" file="lib.mako"/><%«ui»:card>${«ui».card()}</%«ui»:card>',
      'b.mako': UI,
    });
    renames('a loop variable in Plim', {
      'a.plim':
        '-for «ro█w» in rows\n  tr class=«row».kind hidden=«row».gone? **«row».attrs\n    | `b = «row»` ${f"{«row»}"}',
    });
    renames(
      'a variable that the body hands to a def',
      `<% «█n» = 1 %>\${f()}<%def name="f()">\${«n»}\${context['«n»']}</%def>`,
    );
    renames(
      'only in its own scope',
      '<% «█n» = 1 %>${[n for n in «n»]}<%def name="f(n)">${n}</%def>',
    );
    renames('the alias of an import', '<%! import os.path as «█p» %>${«p».sep}');
    renames(
      'to a name that only another scope has',
      '<%def name="f(«█a»)">${«a»}</%def><%def name="g(b)"/>',
      'b',
    );
    renames('to a name outside ASCII', '😀<% «█n» = 1 %>\r\n\t😀${«n»}', 'größe');
  });

  describe('is not put off', () => {
    renames(
      'by a syntax error that hides nothing',
      '<%def name="«ca█rd»()"/>\n${1 +}\n${«card»()} card',
    );
    renames('by half-typed arguments', '<%def name="«ca█rd»()"/>\n${«card»(1, }');
    renames('by a method of the same name', {
      'base.mako': '<%block name="«tit█le»"/>',
      'a.mako': `${CHILD}<%def name="f(name)">\${name.title()}</%def>`,
    });
    renames(
      'by a computed name that cannot be it',
      `<%def name="«ca█rd»()"/>\${getattr(self, 'row_' + kind)()}`,
    );
    renames('by a computed parent, for a helper that no layout knows', {
      'a.mako': `<%inherit file="\${context['layout']}"/><%def name="«ro█w»()"/>\${«row»()}`,
      'b.mako': `<%inherit file="\${context['layout']}"/><%def name="row()"/>\${row()}`,
    });
  });

  it('prepares with the word under the cursor', async () => {
    const f = await fixture({ 'a.plim': '-def card()\n  p\n-call self:ca█rd\n  p' });
    const prepared = prepareRename(new Search(f.workspace), f.template, f.offset)!;
    assert.equal(prepared.placeholder, 'card');
    assert.equal(markRange(f.template.text, prepared.range), '-call self:«card»');
  });
});
