import assert from 'node:assert/strict';
import { fixAll, quickFixes } from '../../../server/src/features/code-actions/code-actions';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { fixture, type Files } from '../../support/fixture';
import { diagnosticsOf } from '../lint/check';
import { extracted, MAKO_EXTRACTIONS, PLIM_EXTRACTIONS } from './code-action-examples';

async function actionsAt(files: Files | string) {
  const project = await fixture(files);
  const { workspace, template, offset } = project;
  const actions = quickFixes(workspace, template, diagnosticsOf(project), {
    start: offset,
    end: offset,
  });
  const apply = (title: RegExp): string => {
    const action = actions.find((each) => title.test(each.title));
    assert(action, `No action fits ${title}`);
    return applyFixes(project.textOf(action.path), action.edits);
  };
  return { project, actions, apply };
}

const UI = '<%namespace name="ui" file="lib.mako"/>';

describe('quick fixes', () => {
  it('come before creating, and that before silencing', async () => {
    const { actions } = await actionsAt({
      'main.mako': UI + '${ui.█crad()}',
      'lib.mako': '<%def name="card()"/>',
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      [
        'Change to "card"',
        'Create the def crad() in lib.mako',
        'Silence missing-def on this line',
        'Silence missing-def in this file',
      ],
    );
  });

  it('are applied all at once only where they are safe', async () => {
    const project = await fixture('${xrange(1)} ${1 | trmi} ${unichr(1)}');
    const [action] = fixAll(project.template, diagnosticsOf(project));
    assert.equal(
      applyFixes(project.template.text, action!.edits),
      '${range(1)} ${1 | trmi} ${chr(1)}',
    );
  });
});

describe('creating what is missing', () => {
  it('names the arguments of a def after the call', async () => {
    const { apply } = await actionsAt({
      'main.mako': UI + '${ui.█row(user.name, 1, wide=True)}',
      'lib.mako': 'a',
    });
    assert.equal(apply(/^Create/), 'a\\\n<%def name="row(name, value2, wide)">\n</%def>\\\n');
  });

  it('shows the body of a tag, in the language of the def', async () => {
    const { apply } = await actionsAt({
      'main.plim': '-namespace name="ui" lib.plim\n-call title="a" ui:█box\n  p\n',
      'lib.plim': '-def a()\n\tp\n',
    });
    assert.equal(apply(/^Create/), '-def a()\n\tp\n\n-def box(title)\n\t${caller.body()}\n');
  });

  it('puts a template where the reference will find it', async () => {
    const settings = { 'mako-plim.json': '{"directories": ["views"]}' };
    for (const [reference, path] of [
      ['b.mako', 'views/shop/b.mako'],
      ['/b.mako', 'views/b.mako'],
      ['../../b.mako', undefined],
    ]) {
      const { actions, project } = await actionsAt({
        'views/shop/a.mako': `<%include file="█${reference}"/>`,
        ...settings,
      });
      assert.equal(
        actions.find(({ createsFile }) => createsFile)?.path,
        path && project.pathOf(path),
      );
    }
  });
});

describe('silencing', () => {
  const cases: [title: string, name: string, before: string, after: string][] = [
    ['a line', 'a.mako', 'a\r\n  ${█xrange(1)}', 'a\r\n  ## ¤\r\n  ${xrange(1)}'],
    ['a line of a code block', 'a.mako', 'a <%\n█xrange(1)\n%>', '## ¤\na <%\nxrange(1)\n%>'],
    ['a Plim line', 'a.plim', 'p\n  b = █xrange(1)\n', 'p\n  / ¤\n  b = xrange(1)\n'],
    [
      'a line of Plim text',
      'a.plim',
      'p\n  | a\n    ${█xrange(1)}\n',
      'p\n  / ¤\n  | a\n    ${xrange(1)}\n',
    ],
    [
      'an -elif',
      'a.plim',
      '-if 0\n  p\n-elif █xrange(1)\n  p\n',
      '-if 0\n  p\n  / ¤\n-elif xrange(1)\n  p\n',
    ],
  ];
  for (const [title, name, before, after] of cases) {
    it(`${title} takes a comment where one can stand`, async () => {
      const silenced = (await actionsAt({ [name]: before })).apply(/this line/);
      assert.equal(silenced, after.replace('¤', 'mako-plim: ignore python2'));
      assert.deepEqual(diagnosticsOf(await fixture({ [name]: silenced })), []);
    });
  }

  it('a file keeps the encoding comment first', async () => {
    const { apply } = await actionsAt('## coding: utf-8\n${█xrange(1)}');
    assert.equal(
      apply(/this file/),
      '## coding: utf-8\n## mako-plim: ignore-file python2\n${xrange(1)}',
    );
  });

  it('is not offered for a syntax error', async () => {
    assert.deepEqual((await actionsAt('${1 █+}')).actions, []);
  });
});

describe('extracting a def', () => {
  it('moves whole lines of Mako, and prints no new line break', () => {
    assert.equal(
      extracted('a.mako', '% for a in b:\n  «<li>${a}</li>»\n% endfor\n'),
      '% for a in b:\n${extracted(a)}\\\n% endfor\n<%def name="extracted(a)">\\\n  <li>${a}</li>\n</%def>\\\n',
    );
  });

  it('moves lines of Plim', () => {
    assert.equal(
      extracted('a.plim', '-for a in b\n  «li\n    = a»\n'),
      '-for a in b\n  = extracted(a)\n\n-def filter="trim" extracted(a)\n  li\n    = a\n',
    );
  });

  for (const [name, examples] of Object.entries({
    'a.mako': MAKO_EXTRACTIONS,
    'a.plim': PLIM_EXTRACTIONS,
  })) {
    for (const [title, [text, signature]] of Object.entries(examples)) {
      it(`gives ${signature} for ${title}`, () =>
        assert(extracted(name, text)?.includes(signature)));
    }
  }

  const refused = {
    'the caller from the context': `<%def name="f()">«\${context['caller'].body()}»</%def>`,
    'a use of the context beside a variable of the body': `<% a = 1 %>«\${context.get('a')}»`,
    'half an expression': '«a ${b»}',
    'half a control structure': '«% if a:\nb»\n% endif\n',
    'two branches': '% if a:\n«b\n% else:\nc»\n% endif\n',
    'an assignment that is read later': '«<% a = 1 %>»${a}',
    'an assignment that the next round reads':
      '<% a = 0 %>\n% for b in c:\n${a}\n«<% a = b %>»\n% endfor\n',
    'a variable that may have no value':
      '% if b:\n<% a = 1 %>\n% endif\n«% if b:\n${a}\n% endif»\n',
    'a jump out of it': '% for a in b:\n«<% continue %>»\n% endfor\n',
    'an include that would see the variables of the body': '<% a = 1 %>«<%include file="b"/>»',
    'a named block': '«<%block name="a"/>»',
    caller: '<%def name="f()">«${caller.body()}»</%def>',
    'the inside of a text tag': '<%text>«${a}»</%text>',
  };
  for (const [title, text] of Object.entries(refused)) {
    it(`is not offered for ${title}`, () => assert.equal(extracted('a.mako', text), undefined));
  }

  it('is not offered for part of a Plim construct', () => {
    for (const text of [
      '«p»\n  b\n',
      '«-if a\n  b»\n-else\n  i\n',
      '-py\n  «a = 1»\n',
      'p «a»\n',
    ]) {
      assert.equal(extracted('a.plim', text), undefined, text);
    }
  });
});
