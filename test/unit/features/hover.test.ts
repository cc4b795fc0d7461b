import assert from 'node:assert/strict';
import MarkdownIt from 'markdown-it';
import { MAKO_MEMBERS, MAKO_NAMES } from '../../../server/src/analysis/builtins';
import { BUILTIN_FILTERS, TAG_RULES } from '../../../server/src/compiler/mako/vocabulary';
import { KEYWORDS } from '../../../server/src/compiler/plim/vocabulary';
import { toMarkup } from '../../../server/src/features/documentation';
import { hover } from '../../../server/src/features/hover';
import { cursorIn, plim, type Example } from '../../support/assistance';

const UI = '<%namespace name="ui" file="ui.mako"/>\n';

/** The word that the hover is for, and its text. */
async function hoverAt(example: Example, format: 'markdown' | 'plaintext' = 'plaintext') {
  const cursor = await cursorIn(example);
  const found = hover(cursor);
  const word = found && cursor.template.text.slice(found.span.start, found.span.end);
  return { word, text: found ? toMarkup(found.documentation, format).value : '' };
}

function shows(name: string, example: Example, word: string | undefined, expected: RegExp): void {
  it(name, async () => {
    const found = await hoverAt(example);
    assert.match(found.text, expected);
    assert.equal(found.word, word);
  });
}

describe('hover', () => {
  shows('says nothing in the space after a Plim expression', plim('p = a. █'), undefined, /^$/);
  shows(
    'says nothing in the space after a Plim line',
    plim('-py a = 1\n-py b = [a █'),
    undefined,
    /^$/,
  );

  describe('on a def', () => {
    it('gives its signature, comment and file', async () => {
      assert.equal(
        (await hoverAt(UI + '<%ui:ca█rd title="a"/>', 'markdown')).text,
        '```python\ndef card(title, wide=False)\n```\n\nA box with a heading.\n\nDefined in `ui.mako`',
      );
    });
    shows(
      'from Plim',
      plim('-namespace name="ui" ui.mako\r\np 😀 ${ui.ba█dge(1)}'),
      'badge',
      /badge\(text, \*, tone='grey'\)/,
    );
    shows(
      'in Plim',
      '<%namespace file="charts.plim" import="ba█rs"/>',
      'bars',
      /scale=1\)\n\nBars, side by side\.\n\nDefined in `charts.plim`/,
    );
    shows(
      'with <%doc> inside',
      '<%def name="f█()">\n  <%doc>\n    One.\n      Two.\n  </%doc>\n</%def>',
      'f',
      /\n\nOne\.\n {2}Two\.\n\n/,
    );
    shows('with <%doc> above', '<%doc>One.</%doc>\r\n<%def name="f█()"/>', 'f', /\n\nOne\.\n\n/);
    shows('with a docstring', '<%def name="f█()">\n<% """One.""" %></%def>', 'f', /\n\nOne\.\n\n/);
    shows('with a Plim comment inside', plim('-def f█()\n  / One.\n  p'), 'f', /\n\nOne\.\n\n/);
    shows(
      'under a comment that is not its own',
      '## Licence\n\n<%def name="f█()"/>',
      'f',
      /f\(\)\n\nDefined/,
    );
    shows(
      'that overrides',
      '<%inherit file="base.mako"/><%block name="ti█tle"/>',
      'title',
      /^block title.*overrides `base.mako`/s,
    );
    shows(
      'of a Python module',
      {
        'h.py': 'def up(context, a):\n  "Shouts."',
        'a.mako': '<%namespace name="h" module="h"/>${h.u█p(1)}',
      },
      'up',
      /def up\(a\)\n\nShouts\.\n\nDefined in `h.py`/,
    );

    shows(
      'that only the last of many children has',
      {
        'top.mako': '${self.ex█tra()}',
        ...Object.fromEntries(
          Array.from({ length: 80 }, (_, n) => [`p${n}.mako`, '<%inherit file="top.mako"/>']),
        ),
        'z.mako': '<%inherit file="top.mako"/><%def name="extra()"/>',
      },
      'extra',
      /Defined in `z.mako`/,
    );

    it("keeps an author's text from being read as Markdown", async () => {
      const comment = '# *a* <img src=x> [b](c) `d` _e_ &amp;\n1. f\n---';
      const { text } = await hoverAt(
        `<%doc>${comment}</%doc><%def name="f█(a='\`\`\`')"/>`,
        'markdown',
      );
      const html = new MarkdownIt({ html: true }).render(text);
      assert.deepEqual(html.match(/(?<=<)\w+/g), ['pre', 'code', 'p', 'br', 'br', 'p', 'code']);
      assert(html.includes('# *a* &lt;img src=x&gt; [b](c) `d` _e_ &amp;amp;'));
    });
  });

  describe('on other names', () => {
    shows('a namespace', UI + '${u█i.card()}', 'ui', /^namespace ui.*The defs of `ui.mako`/s);
    shows('a keyword', UI + '${ui.card(wi█de=1)}', 'wide', /^\(argument\) wide=False/);
    shows('a variable', '<% total = 1 + 2 %>${to█tal}', 'total', /^\(variable\) total = 1 \+ 2/);
    shows(
      'a file',
      '<%include file="partials/me█nu.mako"/>',
      'partials/menu.mako',
      /body\(items, active=None\)/,
    );
    shows(
      'a context variable',
      plim('p = us█er'),
      'user',
      /^\(context variable\) user.*`UNDEFINED`/s,
    );
    shows(
      'one that a view passes',
      {
        'app.py':
          "from flask_mako import render_template\ndef v(): return render_template('a.mako', id=1)",
        'templates/a.mako': '${i█d}',
      },
      'id',
      /Passed by `app.py`/,
    );
    shows('a Python built-in', '${le█n(a)}', 'len', /^len\(collection\)\n\nThe number of items/);
    shows('a comment', '## ${le█n(a)}', undefined, /^$/);
  });

  describe('on an expression', () => {
    const PAGE = '<%page expression_filter="x"/>';
    const settings = { 'mako-plim.json': '{"defaultFilters": ["decode.utf8", "h"]}' };
    const chain = (name: string, example: Example, expected: string): void =>
      void it(name, async () => {
        assert.equal((await hoverAt(example)).text.split('\n').at(-1), expected);
      });
    chain(
      'starts with the default',
      '${a█ | trim, u}',
      'Filters, in order: `str` (default) → `trim` → `u`',
    );
    chain(
      'follows the settings and the page',
      { ...settings, 'a.mako': PAGE + '$█{a | cut(2)}' },
      'Filters, in order: `decode.utf8` (default) → `h` (default) → `x` (page) → `cut(2)`',
    );
    chain(
      'with n',
      PAGE + '${a | tr█im, n}',
      'Filters, in order: `trim`. `n` turns off the default and page filters.',
    );
    chain(
      "with the page's n",
      '<%page expression_filter="n, h"/>${█a}',
      "Filters, in order: `h` (page). The page's `n` turns off the default filters.",
    );
    chain(
      'in Plim',
      { ...settings, 'a.plim': 'p █= a | u' },
      'Filters, in order: `decode.utf8` (default) → `h` (default) → `u`',
    );
    chain(
      "after Plim's ==",
      plim('== █a'),
      'No filters. `n` turns off the default and page filters.',
    );
    chain('in a Plim attribute', plim('a href=u█rl'), 'Filters, in order: `str` (default)');
    chain('while it is being typed', '${█a | h, ', 'Filters, in order: `str` (default) → `h`');
  });

  describe('on the language', () => {
    shows('a tag', '<%inh█erit file="base.mako"/>', 'inherit', /^Hands rendering/);
    shows('a closing tag', '<%block></%blo█ck>', 'block', /^A section/);
    shows('a control line', '% f█or a in b:\n% endfor', 'for', /once for each item/);
    shows('module-level code', '<█%! a = 1 %>', '<%!', /runs once/);
    shows('a directive', plim('-unl█ess a\n  p'), '-unless', /is false/);
    shows(
      "a directive's attribute",
      plim('-def buf█fered="True" f()'),
      'buffered',
      /returns the output/,
    );
    shows('a doctype', plim('doctype str█ict'), 'strict', /XHTML 1.0 Strict/);

    it('has words for every tag, attribute, filter, name and directive', async () => {
      const tags = Object.entries(TAG_RULES).map(([type, rule]) => ({
        ...rule,
        name: type.replace('namespace-call', 'a:b'),
      }));
      const members = [...MAKO_MEMBERS].flatMap(([owner, names]) =>
        [...names].map((name) => `${owner.replace('namespace', 'local')}.█${name}`),
      );
      const examples: Example[] = [
        ...tags.flatMap(({ name, attributes, cacheable }) =>
          [...Object.keys(attributes), ...(cacheable ? ['cache_key', 'cache_other'] : [])].map(
            (attribute) => `<%${name} █${attribute}=""/>`,
          ),
        ),
        ...Object.keys(TAG_RULES)
          .filter((type) => !type.includes('-'))
          .map((name) => `<%█${name}/>`),
        ...[...BUILTIN_FILTERS].map((name) => `<%text filter="█${name}"/>`),
        ...[...members, ...[...MAKO_NAMES].map((name) => `█${name}`)].map(
          (code) => `<% ${code} %>`,
        ),
        ...KEYWORDS.map((word) =>
          plim(`-${/^(exc|fin)/.test(word) ? 'try' : 'if a'}\n  p\n-█${word} a`),
        ),
      ];
      for (const example of examples)
        assert.match(
          (await hoverAt(example)).text,
          /\w+ .*\.$|`main.mako`$/,
          JSON.stringify(example),
        );
    });
  });

  describe('on HTML and CSS', () => {
    shows('a tag', '😀${a}<na█v>', 'nav', /section with navigation links/);
    shows('a closing tag', '<nav>\n</na█v>', 'nav', /section with navigation links/);
    shows('an attribute', '<a id="${a > b}" hr█ef="">', 'href', /URL/);
    shows('an entity', 'a &am█p; b', 'amp;', /U\+0026/);
    shows(
      'a property',
      '<style>a { col█or: ${c} }</style>',
      'color: ${c}',
      /color of an element's text/,
    );
    shows('a Plim tag', plim('div\r\n\tna█v.top'), 'nav', /section with navigation links/);
    shows('a Plim attribute', plim('a hr█ef=url'), 'href', /URL/);
    shows(
      'a Plim attribute with a condition',
      plim('button disa█bled=a?'),
      'disabled',
      /cannot interact/,
    );
    shows('Plim text', plim('p tit█le of it'), undefined, /^$/);
    shows(
      "Plim's style",
      plim('style\n  a { col█or: red }'),
      'color: red',
      /color of an element's text/,
    );
    shows('another host language', { 'a.md.mako': '<na█v>' }, undefined, /^$/);
  });
});
