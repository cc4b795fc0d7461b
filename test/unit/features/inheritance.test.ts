import assert from 'node:assert/strict';
import { Search } from '../../../server/src/analysis/usage/search';
import {
  findCallables,
  findIncomingCalls,
  findOutgoingCalls,
} from '../../../server/src/features/inheritance/call-hierarchy';
import {
  findImplementations,
  findLenses,
} from '../../../server/src/features/inheritance/overrides';
import { fixture, type Files } from '../../support/fixture';
import { markedFixture } from '../../support/marked';

const CHILD = '<%inherit file="base.mako"/>';

describe('go to implementations', () => {
  function finds(name: string, files: Files): void {
    it(name, async () => {
      const { f, expected, mark } = await markedFixture(files);
      const found = await findImplementations(new Search(f.workspace), f.template, f.offset);
      assert.deepEqual(mark(found), expected);
    });
  }

  finds('of a block, at any depth and in both languages', {
    'base.mako': '<%block name="tit█le"/>',
    'a.mako': `${CHILD}<%block name="«title»"/>`,
    'b.plim': '-inherit a.mako\n-block «title»\n  | B',
    'unrelated.mako': '<%block name="title"/>',
  });
  finds('from a call in Plim that only children answer', {
    'base.plim': '= self.si█de()',
    'a.mako': '<%inherit file="base.plim"/><%def name="«side»()"/>',
  });
  finds('below the override, and not beside it', {
    'base.mako': '<%block name="title"/>',
    'a.mako': `${CHILD}<%block name="tit█le"/>`,
    'b.mako': `${CHILD}<%block name="title"/>`,
    'c.mako': '<%inherit file="a.mako"/><%block name="«title»"/>',
  });
  finds('the def itself, where nothing overrides it', {
    'base.mako': '<%block name="title"/>',
    'a.mako': `${CHILD}<%block name="«title»"/>\${self.tit█le()}`,
    'b.mako': `${CHILD}<%block name="title"/>`,
  });
  finds('of a body', { 'base.mako': '${next.bo█dy()}', 'a.mako': `«»${CHILD}` });
  finds('of a member of caller', {
    'lib.mako': '<%def name="table()">${caller.he█ad()}</%def>',
    'a.plim': '-namespace name="ui" lib.mako\n-call ui:table\n  -def «head»()\n    th',
  });
});

describe('code lenses', () => {
  const SITE = {
    'base.mako': '<%block name="title"/>\n<%def name="menu()"/>\n<%def name="alone()"/>',
    'shop.plim': '-inherit base.mako\n-block title\n  | Shop',
    'cart.mako': '<%inherit file="shop.plim"/>\n<%block name="title"/>\n<%def name="menu()"/>',
    'old.mako': `${CHILD}<%doc><%def name="alone()"/></%doc>`,
  };

  async function lensesOf(name: string, files: Files = SITE): Promise<string[][]> {
    const f = await fixture(files);
    const path = f.pathOf(name);
    return findLenses(f.workspace, f.workspace.template(path)!).map(
      ({ range, title, locations }) => [
        f.show({ path, range }),
        title,
        ...locations.map((each) => f.show(each)),
      ],
    );
  }

  it('lead down from a layout', async () => {
    assert.deepEqual(await lensesOf('base.mako'), [
      [
        'base.mako: <%block name="«title»"/>',
        'overridden in 2 templates',
        'shop.plim: -block «title»',
        'cart.mako: <%block name="«title»"/>',
      ],
      [
        'base.mako: <%def name="«menu»()"/>',
        'overridden in cart.mako',
        'cart.mako: <%def name="«menu»()"/>',
      ],
    ]);
  });

  it('lead both ways from the middle, in Plim', async () => {
    assert.deepEqual(await lensesOf('shop.plim'), [
      ['shop.plim: -block «title»', 'overrides base.mako', 'base.mako: <%block name="«title»"/>'],
      [
        'shop.plim: -block «title»',
        'overridden in cart.mako',
        'cart.mako: <%block name="«title»"/>',
      ],
    ]);
  });

  it('count every override, and list the first hundred', async () => {
    const pages = Array.from({ length: 120 }, (_, n) => [
      `p${n}.mako`,
      `${CHILD}<%block name="a"/>`,
    ]);
    const [lens] = await lensesOf('base.mako', {
      'base.mako': '<%block name="a"/>',
      ...Object.fromEntries(pages),
    });
    assert.equal(lens![1], 'overridden in 120 templates');
    assert.equal(lens!.slice(2).length, 100);
  });

  it('do not make a template that inherits itself its own parent', async () => {
    const files = {
      'mako-plim.json': '{"directories": ["."]}',
      'base.mako': `${CHILD}<%block name="a"/>`,
    };
    assert.deepEqual(await lensesOf('base.mako', files), []);
  });
});

describe('the call hierarchy', () => {
  async function calls(files: Files): Promise<{ incoming: string[]; outgoing: string[] }> {
    const f = await fixture(files);
    const [item] = findCallables(f.workspace, f.template, f.offset);
    const home = f.workspace.template(item!.path)!;
    const incoming = await findIncomingCalls(new Search(f.workspace), home, item!);
    return {
      incoming: incoming.flatMap(({ callable: { name, path }, ranges }) =>
        ranges.map((range) => `${name} in ${f.show({ path, range })}`),
      ),
      outgoing: findOutgoingCalls(f.workspace, home, item!).flatMap(({ callable, ranges }) =>
        ranges.map((range) => `${callable.name} from ${f.show({ path: home.path, range })}`),
      ),
    };
  }

  it('has the defs, blocks and bodies that call a def, and the defs that it calls', async () => {
    const files = {
      'lib.plim': '-def badge()\n  b\n-def card()\n  = badge() + len(a)\n  -call self:badge\n    i',
      'a.mako': `
        <%namespace name="ui" file="lib.plim"/>
        <%ui:ca█rd></%ui:card>
        <%block name="side">
          \${[ui.card() for n in (1, 2)]} \${hasattr(ui, 'card')}
        </%block>`,
    };
    assert.deepEqual(await calls(files), {
      incoming: [
        'a.mako in a.mako: <%ui:«card»></%ui:card>',
        "side in a.mako: ${[ui.«card»() for n in (1, 2)]} ${hasattr(ui, 'card')}",
      ],
      outgoing: [
        'badge from lib.plim: = «badge»() + len(a)',
        'badge from lib.plim: -call self:«badge»',
      ],
    });
  });

  it("gives an override the layout's call through self, but not its own call of the parent", async () => {
    const files = {
      'base.mako': '<%def name="menu()"/>\n${self.menu()}',
      'a.mako': `${CHILD}<%def name="me█nu()">\n\${parent.menu()}\n</%def>`,
    };
    assert.deepEqual(await calls(files), {
      incoming: ['base.mako in base.mako: ${self.«menu»()}'],
      outgoing: ['menu from a.mako: ${parent.«menu»()}'],
    });
  });
});
