import assert from 'node:assert/strict';
import { diagnose } from '../../../server/src/lint/diagnose';
import type { Rule } from '../../../server/src/lint/rule';
import { RULES } from '../../../server/src/lint/rules';
import { Fixture, fixture, type Files } from '../../support/fixture';
import { diagnosticsOf, summaryOf } from './check';

async function check(files: Files | string, expected: string[]): Promise<void> {
  assert.deepEqual(summaryOf(await fixture(files)), expected);
}

describe('levels', () => {
  const text = '${loop.index}\n${xrange(1)}\n<%def name="f(a)">b</%def>';

  it('are those of the rules by default', () =>
    check(text, ['1 error loop-outside-for', '2 warning python2', '3 hint unused-argument']));

  it('follow the configuration', () => {
    const rules = { 'loop-outside-for': 'hint', python2: 'error', 'unused-argument': 'off' };
    const files = { 'main.mako': text, 'mako-plim.json': JSON.stringify({ rules }) };
    return check(files, ['1 hint loop-outside-for', '2 error python2']);
  });
});

describe('a comment', () => {
  it('silences the next line, and only the rules that it names', () =>
    check('## mako-plim: ignore python2\n${xrange(loop.index)}\n${xrange(1)}', [
      '2 error loop-outside-for',
      '3 warning python2',
    ]));

  it('silences every rule if it names none', () =>
    check('## mako-plim: ignore\n${xrange(loop.index)}', []));

  it('reaches past other comments', () =>
    check(
      '## mako-plim: ignore python2\n## mako-plim: ignore loop-outside-for\n## Why.\n\n${xrange(loop.index)}',
      [],
    ));

  it('covers all of a construct that starts on the next line', () =>
    check('## mako-plim: ignore python2\n<%\nxrange(1)\n%>\n${xrange(1)}', ['5 warning python2']));

  it('does not cover the body of a def', () =>
    check('## mako-plim: ignore python2\n<%def name="f()">\n${xrange(1)}\n</%def>', [
      '3 warning python2',
    ]));

  it('silences its own line when it follows something', () =>
    check(
      '${xrange(1)}<%doc>mako-plim: ignore python2</%doc>\n<%\nxrange(1)  # mako-plim: ignore python2\nxrange(1)\n%>',
      ['4 warning python2'],
    ));

  it('silences a file from anywhere in it', () =>
    check(
      '${xrange(loop.index)}\n## mako-plim: ignore-file python2, loop-outside-for -- old code\n',
      [],
    ));

  it('does nothing as text', () =>
    check('a ## mako-plim: ignore-file\n${xrange(1)}', ['2 warning python2']));

  it('starts with a slash in Plim', async () => {
    await check({ 'a.plim': 'p\n  / mako-plim: ignore text-as-tag\n  hello\n  world\n' }, [
      '4 warning text-as-tag',
    ]);
    await check({ 'a.plim': '/ mako-plim: ignore-file text-as-tag\nhello\nworld\n' }, []);
  });
});

describe('a syntax error', () => {
  it('brings no other complaint about its own construct', () =>
    check('<%def name="f(a)"/>\n${f(\n  xrange(1) +, 2)}', ['3 error python-syntax']));

  it('stops the rules that judge by what is absent', () =>
    check('<%! import os %>\n% fro a in b:\n${loop.index}\n', ['2 error mako-syntax']));

  it('leaves the rest of the file checked', () =>
    check({ 'main.mako': '${1 +}\n<%namespace name="a" file="a.mako"/>\n${a.b()}', 'a.mako': '' }, [
      '1 error python-syntax',
      '3 error missing-def',
    ]));

  it('hides no missing def of another file, even when it breaks the structure', () =>
    check(
      { 'main.mako': '<%namespace name="a" file="a.mako"/>\n${a.b()}\n% if c:\n', 'a.mako': '' },
      ['2 error missing-def', '3 error mako-syntax'],
    ));
});

describe('a rule that throws', () => {
  it('costs only its own diagnostics, and is reported', async () => {
    const { workspace, template } = await fixture('${xrange(1)}');
    const broken: Rule = { ...RULES[0]!, code: 'broken', check: () => assert.fail('a bug') };
    const failures: Error[] = [];
    const onFailure = (error: Error) => failures.push(error);
    const diagnostics = diagnose(workspace, template, { rules: [broken, ...RULES], onFailure });
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['python2'],
    );
    assert.match(failures.join(), /The rule broken failed on \/project\/main.mako: .*a bug/);
  });
});

describe('before the index is complete', () => {
  it('rules that need it keep quiet, and the others speak', async () => {
    const project = new Fixture({ 'main.mako': '${next.body()}\n${loop.index}' });
    assert.deepEqual(summaryOf(project), ['2 error loop-outside-for']);
    await project.workspace.links.complete();
    assert.deepEqual(summaryOf(project), ['1 hint no-child', '2 error loop-outside-for']);
  });
});

describe('the rule block-syntax', () => {
  const blocks = (text: string, expected: string[], others = {}) =>
    check({ 'a.plim': text, ...others }, expected);

  it('finds the line in CoffeeScript', () =>
    blocks('p\n-coffee\n  a = 1\n  b = )\n', ['4 error block-syntax']));

  it('finds the line in SCSS', () =>
    blocks('-scss\n  a {\n    color: $nope;\n  }\n', ['3 error block-syntax']));

  it('finds the line in Stylus', () =>
    blocks('-stylus\n  a\n    color red\n  b\n    width (1 + ]\n', ['5 error block-syntax']));

  it('only warns of what pyScss may know', () =>
    blocks('-scss\n  a { @include clearfix; }\n', ['2 warning block-syntax']));

  it('loads no plug-in and no import', () =>
    blocks(
      '-stylus\n  use("plugin.js")\n  @import "other"\n-scss\n  @import "other";\n  a { color: $theirs }\n',
      [],
    ));
});

describe('a large template', () => {
  it('with a mistake in every line has the first 500 reported', async () => {
    const lines = Array.from(
      { length: 3000 },
      (_, n) => `<%def name="d${n}(a)">\${a}\${d${n}()}</%def>`,
    );
    assert.equal(diagnosticsOf(await fixture(lines.join('\n'))).length, 500);
  });
});

describe('type parameters', () => {
  it('are names of their own, whose bounds use an import', () =>
    check('<%!\nfrom decimal import Decimal\ndef f[T: Decimal](a: T) -> T: return a\n%>', []));
});
