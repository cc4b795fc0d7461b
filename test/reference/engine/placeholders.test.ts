import assert from 'node:assert/strict';
import { TestEngine, type Scene } from '../../support/builtin-engine';
import type { Files } from '../../support/fixture';

type Example = [behaviour: string, templates: Files | string, output: string, scene?: Scene];

const VALUES: Example[] = [
  [
    'shows the whole path that it is given',
    '${url_for("static", filename="a/" * 30 + "b.css")}',
    `«url_for(${'a/'.repeat(30)}b.css)»`,
  ],
  [
    'prints as its name',
    '${user.name} ${user["age"]} ${rows[0]}',
    '«user.name» «user.age» «rows[0]»',
  ],
  ['can be called', '${h.url("home", id=1)} ${now()}', '«h.url(home)» «now()»'],
  ['is safe in HTML', '${f("<b a=\'1\'>&")}', '«f(b a=1)»'],
  [
    'loops three times',
    '% for u in users:\n${u.name}${loop.last} \\\n% endfor',
    '«users[0].name»False «users[1].name»False «users[2].name»True ',
  ],
  ['unpacks', '<% a, b = pair; c, d, e, f = many %>${b} ${f}', '«pair[1]» «many[3]»'],
  [
    'has items',
    '${[key for key, value in prices.items()]}',
    '[«prices[0][0]», «prices[1][0]», «prices[2][0]»]',
  ],
  [
    'is true, and counts as three',
    '${bool(x)} ${x > 0} ${x > 10} ${len(x)} ${list(range(x))}',
    'True True False 3 [0, 1, 2]',
  ],
  ['is an index of any list', '${["only"][x]}', 'only'],
  ['does arithmetic', '${price * 2} ${1 + n} ${-n} ${round(n, 2)}', '«price * 2» «1 + n» «n» «n»'],
  ['joins text', '${"a" + x + "b"} ${", ".join(tags)}', 'a«x»b «tags[0]», «tags[1]», «tags[2]»'],
  ['fills formats', '${"%.2f" % x} ${"{:,d}".format(x)} ${"%(a)s%%" % x}', '«x» «x» «x.a»%'],
  ['gives no keywords', '<%def name="f(a=1)">${a}</%def>${f(**options)}', '1'],
  ['keeps what is assigned to it', '<% c.title = "Home" %>${c.title}', 'Home'],
  ['gives way to a default', '${settings.get("theme", "dark")}', 'dark'],
  ['is a context manager', '% with lock as held:\n${held}\\\n% endwith', '«lock»'],
  ['lets a while loop end', '% while queue:\n.\\\n% endwhile', '...'],
  [
    'lets a walk up its parents end',
    '<%\nn = node\nwhile n is not None:\n    n = n.parent\n%>done',
    'done',
  ],
  [
    'lets a recursion end',
    '<%def name="f(n)">\\\n% for c in n.children:\n.${f(c)}\\\n% endfor\n</%def>${f(root)}',
    '.'.repeat(12),
  ],
  [
    'takes the name of a built-in, which can still be called',
    '${id} ${type.name} ${max(1, 2)}',
    '«id» «type.name» 2',
  ],
  [
    'translates to the text',
    '${_("Hi %s") % name} ${ngettext("cat", "cats", 2)} ${request.translate("Go")}',
    'Hi «name» cats Go',
  ],
  [
    'stands in although undefined variables are strict',
    '${x}',
    '«x»',
    { settings: { strictUndefined: true } },
  ],
];

const MISSING: Example[] = [
  [
    'what a function cannot make of a placeholder',
    '<%! import json %>${json.loads(text)}',
    '«json.loads(text)»',
  ],
  [
    'a value in a template that is rendered to text',
    {
      'main.mako': '${context.lookup.get_template("part.mako").render().upper()}',
      'part.mako': '(${None.a})',
    },
    '(«NONE.A»)',
  ],
  [
    'a member of the data',
    '${user.name} ${user.email} ${user["age"]} ${hasattr(user, "x")}',
    'Ada «user.email» «user.age» False',
    { data: { user: { name: 'Ada' } } },
  ],
  [
    'an attribute of any value',
    '${"text".nothing} ${context.get("user").name}',
    '«text.nothing» «context.get(user).name»',
  ],
  ['a key of the context', '${context["user"]}', '«user»'],
  [
    'an import',
    '<%!\nimport os, absent\nfrom absent.models import User\n%>${os.sep} ${absent.f()} ${User.name}',
    '/ «absent.f()» «User.name»',
  ],
  [
    'an import of the settings',
    '${tool()}',
    '«tool()»',
    { settings: { imports: ['from absent import tool'] } },
  ],
  [
    'a filter or a decorator',
    '<%def name="f()" decorator="timed">a</%def>${f()}${"b" | markdown}',
    'ab',
  ],
  ['a filter that would have made text', '${1 | n, to_text}', '1'],
  ["a page's arguments", '<%page args="title, size=2"/>${title} ${size}', '«title» 2'],
  [
    'a namespace, whose content still shows',
    '<%namespace name="ui" file="gone.mako"/><%ui:card args="row">(${row})</%ui:card>',
    '«ui.card()»(«row»)',
  ],
  [
    'a panel, whose template shows',
    {
      'main.mako': '${panel("nav")} ${panel(name="nav", size=2)}',
      'nav.mako': '<nav>${size}</nav>',
      'app.py': `from pyramid_layout.panel import panel_config\n@panel_config('nav', renderer='nav.mako')\ndef nav(): pass`,
    },
    '<nav>«size»</nav> <nav>2</nav>',
  ],
  ['an included template', '<%include file="gone.mako"/>', '«gone.mako»'],
  [
    "a layout's child",
    '${self.title()} ${next.body()} ${self.body()} ${hasattr(self, "menu")}',
    '«self.title()» «next.body()» «self.body()» False',
  ],
  ['a variable that a branch did not set', '% if False:\n<% x = 1 %>\n% endif\n${x}', '«x»'],
  [
    'a computed parent',
    {
      'main.mako':
        "<%inherit file=\"${settings.get(key, 'base.mako') if False else theme.layout or 'base.mako'}\"/>page",
      'base.mako': '(${next.body()})',
    },
    '(page)',
  ],
  [
    'a computed include',
    { 'main.mako': '<%include file="parts/${kind}.mako"/>', 'parts/card.mako': 'card' },
    'card',
  ],
];

const FAILURES: Example[] = [
  ['in an expression', 'a ${1 / 0} b', 'a ⚠ ZeroDivisionError b'],
  [
    'in one statement of a block',
    '<%\na = 1\nb = 1 / 0\nc = 3\n%>${a} ${b} ${c}',
    '⚠ ZeroDivisionError1 «b» 3',
  ],
  ['in a condition', '% if False:\n% elif 1 / 0:\nyes\\\n% endif', '⚠ ZeroDivisionErroryes'],
  [
    'in the middle of a loop',
    '% for a, b in [(1, 2), (3,)]:\n${a}\\\n% endfor\nend',
    '1⚠ ValueErrorend',
  ],
  ['in a def', '<%def name="f()">(${1 / 0})</%def>${f()}', '(⚠ ZeroDivisionError)'],
  ['in what is not text', '${1 | n}.', '⚠ TypeError.'],
  [
    'in module-level code, at the end of the page',
    '<%! x = 1 / 0 %>${x}',
    '«x»⚠ ZeroDivisionError\n',
  ],
  [
    'in a parent that does not exist',
    '<%inherit file="gone.mako"/>page',
    'page⚠ TemplateLookupException\n',
  ],
  [
    'unless the template handles it',
    '% try:\n${1 / 0}\n% except ZeroDivisionError:\ncaught\\\n% endtry',
    'caught',
  ],
];

const DEFS =
  '<%def name="card(title, size=2)">${title}${size}${caller.body()}</%def>\n<%def name="rule()" buffered="True"><hr></%def>';

describe('with placeholders,', () => {
  const engine = TestEngine.forSuite();
  const render = (templates: Files | string, scene?: Scene) =>
    engine.success(templates, { placeholders: true, ...scene });

  function check(subject: string, examples: Example[]): void {
    for (const [behaviour, templates, output, scene] of examples) {
      it(`${subject} ${behaviour}`, async () =>
        assert.equal((await render(templates, scene)).output, output));
    }
  }

  check('a missing value', VALUES);
  check('a name stands in for', MISSING);
  check('a marker shows a failure', FAILURES);

  it('a file of only defs shows each', async () => {
    assert.equal(
      (await render(DEFS)).output,
      '\ncard(title, size)\n«title»2«caller.body()»\nrule()\n<hr>\n',
    );
  });

  it('a file whose code calls its defs shows only what that prints', async () => {
    assert.equal((await render('<%def name="f()">text</%def><% f() %>')).output, 'text');
  });

  it('a def can be shown alone, with the data for its arguments', async () => {
    assert.equal(
      (await render(DEFS, { def: 'card', data: { size: 5 } })).output,
      '«title»5«caller.body()»',
    );
  });

  it('loops nest as deep as in Mako', async () => {
    const template = '% for i in [1]:\n'.repeat(19) + '${x}\n' + '% endfor\n'.repeat(19);
    assert.equal((await render(template)).output, '«x»\n');
  });

  it('loops that multiply are cut short', async () => {
    const loops = Array.from({ length: 14 }, (_, depth) => `% for x in rows${depth}:\n`);
    const { output } = await render(`${loops.join('')}.\n${'% endfor\n'.repeat(14)}end`);
    assert.match(output, /^(\.\n){500,1000}end$/);
  });

  it('a runaway recursion costs one marker', async () => {
    assert.match(
      (await render('<%def name="f()">${f()}${f()}</%def>${f()}end')).output,
      /^(⚠ RecursionError){1,2}end$/,
    );
  });

  it('placeholders, failures and headings are marked, and look-alikes are not', async () => {
    const { output, marks } = await render(
      '<%def name="f()">🌱 «ici» ${"(" + a + ")"} ${1 / 0}</%def>',
    );
    assert.deepEqual(
      marks.map(({ kind, output: { start, end } }) => [kind, output.slice(start, end)]),
      [
        ['heading', 'f()'],
        ['placeholder', '«a»'],
        ['failure', '⚠ ZeroDivisionError'],
      ],
    );
  });

  it("a failure's mark tells what failed", async () => {
    const [mark] = (await render('ab ${1 / 0}')).marks;
    assert(mark?.kind === 'failure');
    assert.equal(mark.error.message, 'division by zero');
    assert.deepEqual(mark.error.traceback.at(-1)?.span, { start: 5, end: 10 });
  });

  it('stands in for the docstring of a missing value', async () => {
    const output = await engine.output('${report.__doc__}', { placeholders: true });
    assert.equal(output, '«report.__doc__»');
  });
});
