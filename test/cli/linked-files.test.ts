import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { linkedFolder } from '../support/linked-folder';

const ROOT = { 'mako-plim.json': '{"directories": ["."]}' };
const BROKEN = '${1 +}';

function diagnostics(cwd: string, ...args: string[]): Record<string, string>[] {
  const { stdout } = runCli(['check', '--format', 'json', ...args], { cwd });
  return JSON.parse(stdout) as Record<string, string>[];
}

function places(cwd: string, ...args: string[]): string[] {
  return diagnostics(cwd, ...args).map(({ file, line }) => `${file}:${line}`);
}

describe('check, among symbolic links,', () => {
  it('reports a file once, under its real path', () => {
    const cwd = linkedFolder({
      'defs.plim': '## note\np x\n',
      'a/defs.plim': '-> ../defs.plim',
      'b/defs.plim': '-> ../defs.plim',
      c: '-> a',
    });
    for (const args of [[], ['--jobs', '2'], ['a', 'b', 'c'], ['a/defs.plim']])
      assert.deepEqual(places(cwd, ...args), ['defs.plim:1']);
    assert.match(runCli(['check'], { cwd }).stdout, /Checked 1 template:/);
  });

  it('reports a file outside the project under its first link', () => {
    const top = linkedFolder({
      'x.mako': BROKEN,
      'app/a.mako': '-> ../x.mako',
      'app/b.mako': '-> a.mako',
    });
    assert.deepEqual(places(join(top, 'app')), ['a.mako:1']);
  });

  it('names the path from which a relative reference fails', () => {
    const cwd = linkedFolder({
      ...ROOT,
      'a/page.mako': '<%include file="logo.mako"/>',
      'a/logo.mako': '',
      'b/page.mako': '-> ../a/page.mako',
    });
    const [diagnostic, ...others] = diagnostics(cwd);
    assert.deepEqual(
      [diagnostic?.file, diagnostic?.code, others],
      ['a/page.mako', 'missing-template', []],
    );
    assert.match(diagnostic?.message ?? '', /when loaded as b\/page\.mako/);
  });

  it('knows the children that inherit through a linked folder', () => {
    const cwd = linkedFolder({
      ...ROOT,
      'lib/base.mako': '${next.body()}',
      shared: '-> lib',
      'page.mako': '<%inherit file="/shared/base.mako"/>',
    });
    assert.deepEqual(places(cwd), []);
  });

  it('ends in spite of cycles and dangling links', () => {
    const cwd = linkedFolder({
      ...ROOT,
      'x.mako': `<%def name="f()"><%include file="a/x.mako"/><%include file="b/x.mako"/></%def>\n${BROKEN}`,
      a: '-> .',
      b: '-> .',
      'gone.mako': '-> nowhere.mako',
      'one.mako': '-> two.mako',
      'two.mako': '-> one.mako',
    });
    assert.deepEqual(places(cwd, '--jobs', '2'), ['x.mako:2']);
  });

  it('fixes a file once', () => {
    const cwd = linkedFolder({
      'x.mako': '${xrange(1)}',
      'a.mako': '-> x.mako',
      'z.mako': '-> x.mako',
    });
    assert.match(runCli(['check', '--fix'], { cwd }).stdout, /no problems\. Fixed 1 problem/);
    assert.equal(fs.readFileSync(join(cwd, 'x.mako'), 'utf8'), '${range(1)}');
  });
});
