import assert from 'node:assert/strict';
import { quickFixes } from '../../../server/src/features/code-actions/code-actions';
import { applyFixes, safeFixesOf } from '../../../server/src/lint/fixes/apply';
import { fixture, type Files } from '../../support/fixture';
import { diagnosticsOf } from './check';
import { plim } from './examples/example';

const UI = { 'ui.mako': '<%def name="delete_users(force=False)"/>' };
const USES_UI = '<%namespace name="ui" file="ui.mako"/>';

const titleOf = (files: Files | string) =>
  JSON.stringify(typeof files === 'string' ? files : Object.values(files)[0]);

async function curesOf(files: Files | string) {
  const project = await fixture(files);
  const { workspace, template } = project;
  const diagnostics = diagnosticsOf(project);
  const actions = quickFixes(workspace, template, diagnostics, {
    start: 0,
    end: template.text.length,
  });
  return {
    template,
    diagnostics,
    actions: actions.filter(({ title }) => !title.startsWith('Silence')),
  };
}

describe('a certain fix is applied unasked', () => {
  const cases: [Files | string, string][] = [
    ['% if a\n% end if\n', '% if a:\n% endif\n'],
    ['% if(a):\n% endif\n', '% if (a):\n% endif\n'],
    ['<%def name="f">\n<%/def>', '<%def name="f()">\n</%def>'],
    ['<%page cached="false"/>', '<%page cached="False"/>'],
    ['<%page args="_a">', '<%page args="_a"/>'],
    ['${1 <> 2}\n${10L}\n${ur"a"}', '${1 != 2}\n${10}\n${r"a"}'],
    [
      '<%\ntry: pass\nexcept KeyError, e: pass\n%>',
      '<%\ntry: pass\nexcept KeyError as e: pass\n%>',
    ],
    [
      '<% d = {} %>${d.iteritems()}${dict().iterkeys()}',
      '<% d = {} %>${d.items()}${dict().keys()}',
    ],
    ['<%def name="f(**k)">${k.itervalues()}</%def>', '<%def name="f(**k)">${k.values()}</%def>'],
    [plim('-unless a:\n  p\n'), '-unless a\n  p\n'],
  ];
  for (const [files, fixed] of cases) {
    it(titleOf(files), async () => {
      const { template, diagnostics } = await curesOf(files);
      assert.equal(applyFixes(template.text, safeFixesOf(diagnostics)), fixed);
    });
  }
});

describe('a guess is only offered', () => {
  const cases: (Files | string)[] = [
    { 'main.mako': '<%include file="step2.mako"/>', 'step1.mako': '' },
    { 'main.mako': USES_UI + '${ui.delete_user()}', ...UI },
    { 'main.mako': USES_UI + '${ui.delete_users(forc=True)}', ...UI },
    '% for a in b:\n${loop.index0}\n% endfor\n',
    '${cache.iterkeys()}',
    '<% d = {} %><% d = cache %>${d.iterkeys()}',
    '${long(date)}',
    '%.o: %.c\n',
    '% with care\n',
    '${path#prefix}\n',
    '% if a:\nendif\n',
    '% for a in b:\n% endif\n',
    '<%def name="f()" bufered="True"/>',
    '<%namespace name="ui">\n<%def name="f()"/>\n',
    '<%\ntry: pass\nexcept KeyError, ValueError: pass\n%>',
    '${ur"\\u00e9"}',
    plim('* one\n'),
    plim('# of items\n'),
    plim('input required\n'),
  ];
  for (const files of cases) {
    it(titleOf(files), async () => {
      const { diagnostics, actions } = await curesOf(files);
      assert.deepEqual(safeFixesOf(diagnostics), []);
      assert.notEqual(actions.length, 0);
    });
  }
});

describe('a fix that would break a template is not offered', () => {
  const cases: (Files | string)[] = [
    '## note \\\n% endif\n',
    '<%def name="f(a)">${a}</%def>${f}',
    '<%def name="f()">${f}</%def>',
    '<%def name="f(a)">${a}</%def><% b = f(c for c in d) %>',
    { 'main.mako': USES_UI + '<%ui:box class="a"/>', ...UI },
    {
      'main.mako': '<%inherit file="base.mako"/><%def name="sidebra()">a</%def>',
      'base.mako': '<%def name="sidebar(wide)"/>${self.sidebar(1)}',
    },
    plim('## note\n  -def f()\n    p\n= f()\n'),
  ];
  for (const files of cases) {
    it(titleOf(files), async () => {
      const { diagnostics, actions } = await curesOf(files);
      assert.notEqual(diagnostics.length, 0);
      assert.deepEqual(actions, []);
    });
  }
});

describe('a class with a colon gets one diagnostic, which names the colon', () => {
  const lines = [
    '.md:w-16',
    '.md:flex',
    '.md:table',
    '.last:sr-only',
    '.md:hidden Hello',
    '.dark:hover:underline',
    '.sm:w-4.md:w-8.lg:block a',
    '.md:-mt-6',
    '.sm:w-4.md:-mt-6',
    '.md:!flex',
    '.md:w-1/2',
    '.md:w-[10px]',
    '.data-[state=open]:flex',
    '.md:2xl:flex',
    'img.md:w-16 src="a"',
    'input.focus:ring disabled',
    'script.md:hidden',
    'a.md:w-16(href="/") b',
    'p Some `b.md:flex bold` text',
    'li: a.hover:underline href="/" b',
    '.md:w-1/2(title="a")',
    '#a.md:grid.gap-4',
  ];
  for (const line of lines) {
    it(line, async () => {
      for (const under of ['', '  p a\n  -if b\n    p c\n']) {
        const { diagnostics } = await curesOf(plim(`${line}\n${under}`));
        assert.equal(diagnostics.length, 1, diagnostics.map(({ message }) => message).join('\n'));
        assert.match(diagnostics[0]!.message, /colon.* Write class="\S+:\S/);
      }
    });
  }
});
