import assert from 'node:assert/strict';
import { findDefinitions, findMentionedTemplate } from '../../../server/src/features/definition';
import { fixture, type Files } from '../../support/fixture';

const LIBRARY: Files = {
  'lib.mako': '<%def name="card(title, wide=False)"/>\n<%def name="badge()"/>',
  'charts.plim': '-def bar(values)\n  = values',
  'base.mako': `
    <%! theme = "dark" %>
    <%namespace name="ui" file="lib.mako" inheritable="True"/>
    <%block name="title"/>
    <%def name="footer()"/>`,
  'helpers.py': 'import re\n\ndef shout(context, text):\n    return text.upper()\n',
};

const CARD = 'lib.mako: <%def name="«card»(title, wide=False)"/>';
const TITLE = 'base.mako: <%block name="«title»"/>';

/** A lone text is `main.mako`. The library is always there. */
function goesTo(name: string, files: Files | string, ...expected: string[]): void {
  it(name, async () => {
    const own = typeof files === 'string' ? { 'main.mako': files } : files;
    const f = await fixture({ ...LIBRARY, ...own });
    const found = findDefinitions(f.workspace, f.template, f.offset);
    assert.deepEqual(
      found.map((each) => f.show(each)),
      expected,
    );
  });
}

describe('go to definition', () => {
  describe('of a file', () => {
    const top = 'lib.mako: «»<%def name="card(title, wide=False)"/>';
    goesTo('in an include', '<%include file="li█b.mako"/>', top);
    goesTo('from a folder below', { 'a/b.mako': '<%inherit file="/█lib.mako"/>' }, top);
    goesTo('in get_namespace', `\${local.get_namespace('li█b.mako').card(1)}`, top);
    goesTo('in Plim', { 'main.plim': '-inherit li█b.mako' }, top);
    goesTo('that is missing', '<%include file="no█ne.mako"/>');
    goesTo('in module=', '<%namespace name="h" module="hel█pers"/>', 'helpers.py: «»import re');
  });

  describe('through a namespace', () => {
    const ui = '<%namespace name="ui" file="lib.mako"/>\n';
    goesTo('in an expression', `${ui}\${ui.ca█rd(1)}`, CARD);
    goesTo('in a tag', `${ui}<%ui:ca█rd title="a"/>`, CARD);
    goesTo('in a closing tag', `${ui}<%ui:card title="a"></%ui:ca█rd>`, CARD);
    goesTo('in <%call>', `${ui}<%call expr="ui.card█(1)"/>`, CARD);
    goesTo('by an alias', `${ui}<% parts = ui %>\${parts.█card(1)}`, CARD);
    goesTo('made at run time', `\${self.get_namespace('lib.mako').█card(1)}`, CARD);
    goesTo(
      'to the namespace itself',
      `${ui}<%u█i:card/>`,
      'main.mako: <%namespace name="«ui»" file="lib.mako"/>',
    );
    goesTo(
      'to an argument',
      `${ui}<%ui:card wi█de="1"/>`,
      'lib.mako: <%def name="card(title, «wide»=False)"/>',
    );
    goesTo(
      'to an imported def',
      '<%namespace file="lib.mako" import="badge, card"/>${ca█rd(1)}',
      CARD,
    );
    goesTo('from the import list', '<%namespace file="lib.mako" import="badge, ca█rd"/>', CARD);
    goesTo('to a def imported by *', '<%namespace file="lib.mako" import="*"/>${ca█rd(1)}', CARD);
    goesTo('to no inherited def by *', {
      'a.mako': '<%inherit file="lib.mako"/>',
      'main.mako': '<%namespace file="a.mako" import="*"/>${ca█rd(1)}',
    });
    goesTo(
      'to an inherited def',
      {
        'a.mako': '<%inherit file="lib.mako"/>',
        'main.mako': '<%namespace name="a" file="a.mako"/>${a.ca█rd(1)}',
      },
      CARD,
    );
    goesTo(
      'to an inline def first',
      '<%namespace name="ui" file="lib.mako">\n<%def name="card()"/>\n</%namespace>${ui.ca█rd()}',
      'main.mako: <%def name="«card»()"/>',
    );
    goesTo(
      'into Python',
      '<%namespace name="h" module="helpers"/>${h.sh█out("a")}',
      'helpers.py: def «shout»(context, text):',
    );
    goesTo(
      'from Mako to Plim',
      '<%namespace name="c" file="charts.plim"/>${c.b█ar([])}',
      'charts.plim: -def «bar»(values)',
    );
    goesTo(
      'from Plim to Mako',
      { 'main.plim': '-namespace name="ui" file="lib.mako"\np = ui.ca█rd(1)' },
      CARD,
    );
    goesTo(
      "from Plim's -call",
      { 'main.plim': '-namespace name="ui" file="lib.mako"\n-call ui:ca█rd title="a"\n  p' },
      CARD,
    );
    goesTo('after mistakes', `${ui}\${1 +\n% if\n<%def name="f(">\${ui.ca█rd(`, CARD);
  });

  describe('along inheritance', () => {
    const child = '<%inherit file="base.mako"/>\n';
    const own = `${child}<%block name="title">\n`;
    goesTo('from self to an ancestor', `${child}\${self.ti█tle()}`, TITLE);
    goesTo(
      'from self to its own',
      `${own}</%block>\${self.ti█tle()}`,
      'main.mako: <%block name="«title»">',
    );
    goesTo('from local', `${child}\${local.ti█tle()}`, TITLE);
    goesTo('from parent', `${own}\${parent.ti█tle()}</%block>`, TITLE);
    goesTo(
      'from parent to the nearest',
      {
        'mid.mako': `${own}</%block>`,
        'main.mako': '<%inherit file="mid.mako"/>${parent.ti█tle()}',
      },
      'mid.mako: <%block name="«title»">',
    );
    goesTo('from an override', `${child}<%block name="ti█tle"/>`, TITLE);
    goesTo(
      'to a module attribute',
      `${child}\${self.attr.th█eme}`,
      'base.mako: <%! «theme» = "dark" %>',
    );
    goesTo('through an inheritable namespace', `${child}<%self.ui:ca█rd/>`, CARD);
    goesTo('in hasattr', `${child}\${hasattr(self, 'ti█tle')}`, TITLE);
    const children = {
      'a.mako': '<%inherit file="top.mako"/><%def name="menu()"/>',
      'b.plim': '-inherit top.mako\n-def menu()\n  p',
    };
    const menus = [
      'a.mako: <%inherit file="top.mako"/><%def name="«menu»()"/>',
      'b.plim: -def «menu»()',
    ];
    goesTo('from self to every child', { ...children, 'top.mako': '${self.me█nu()}' }, ...menus);
    goesTo(
      'from next',
      { ...children, 'top.mako': '${next.me█nu()}<%def name="menu()"/>' },
      ...menus,
    );
    goesTo('nowhere in a cycle', {
      'a.mako': '<%inherit file="b.mako"/>${self.x█()}',
      'b.mako': '<%inherit file="a.mako"/>',
    });
  });

  describe('of a local name', () => {
    goesTo('to an argument', '<%def name="f(a)">\n${█a}</%def>', 'main.mako: <%def name="f(«a»)">');
    goesTo('to a page argument', '<%page args="a"/>\n${█a}', 'main.mako: <%page args="«a»"/>');
    goesTo(
      "to a call's argument",
      '<%self:f args="row">\n${█row}</%self:f>',
      'main.mako: <%self:f args="«row»">',
    );
    goesTo(
      'to the loop around it',
      '% for a in x:\n% endfor\n% for a in y:\n${█a}\n% endfor',
      'main.mako: % for «a» in y:',
    );
    goesTo(
      'to the last assignment',
      '<% a = 1 %>\n<% a = 2 %>\n${█a}\n<% a = 3 %>',
      'main.mako: <% «a» = 2 %>',
    );
    goesTo(
      'to a comprehension',
      '<% a = 1 %>\n${[█a for a in b]}',
      'main.mako: ${[a for «a» in b]}',
    );
    goesTo(
      'to the def around a nested one',
      '<%def name="f(a)">\n<%def name="g()">${█a}</%def></%def>',
      'main.mako: <%def name="f(«a»)">',
    );
    goesTo(
      'from a def to the body',
      '<% a = 1 %>\n<%def name="f()">${█a}</%def>',
      'main.mako: <% «a» = 1 %>',
    );
    goesTo('not from a named block to the body', '<% a = 1 %><%block name="b">${█a}</%block>');
    goesTo('not from the body into a def', '<%def name="f()"><% a = 1 %></%def>${█a}');
    goesTo(
      'to a filter of its own',
      '<%! def loud(s): return s %>\n${a | h, lo█ud}',
      'main.mako: <%! def «loud»(s): return s %>',
    );
    goesTo("not from Mako's own filter", '<% h = 1 %>${a | █h}');
    goesTo(
      'through a Python import',
      '<%! from helpers import shout %>${sh█out}',
      'helpers.py: def «shout»(context, text):',
    );
    goesTo(
      'in Plim, after an astral character',
      { 'main.plim': '-for row in rows\r\n  p \u{1f331} ${ro█w}' },
      'main.plim: -for «row» in rows',
    );
  });

  describe('between Python and templates', () => {
    const app = `
      from pyramid.view import view_config

      @view_config(renderer="page█.mako")
      def page(request):
          return {"user": request.user}`;
    const pages = {
      'page.mako': '<%inherit file="frame.mako"/>',
      'frame.mako': '<%include file="menu.mako"/>',
    };

    goesTo(
      'from a context variable to its view',
      { ...pages, 'app.py': app.replace('█', ''), 'menu.mako': '${us█er}' },
      'app.py: return {"«user»": request.user}',
    );

    goesTo(
      'once to a view that is registered twice',
      {
        'page.mako': '${us█er}',
        'app.py': app.replace('█', '').replace(/ *@view_config.*\n/, '$&$&'),
      },
      'app.py: return {"«user»": request.user}',
    );

    it('from a renderer to its template', async () => {
      const f = await fixture({ ...pages, 'app.py': app });
      const found = findMentionedTemplate(f.workspace, f.path, f.position);
      assert.deepEqual(
        found.map((each) => f.show(each)),
        ['page.mako: «»<%inherit file="frame.mako"/>'],
      );
    });
  });
});
