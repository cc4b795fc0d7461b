import assert from 'node:assert/strict';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

describe('mako-plim info', () => {
  const cwd = temporaryFolder({
    'pyproject.toml': '[tool.mako-plim]\nglobals = ["\\u001b[31m_"]\nengin = "project"\n',
    'app.py': "import mako\nTemplateLookup(['pages', 'shared'], default_filters=['h'])\n",
    'pages/index.html': '<p>${title}</p>',
    'pages/about.html': '',
    'shared/feed.xml.mako': '',
  });

  it('shows each setting with its origin, once for templates that share them', () => {
    const { status, stdout, stderr } = runCli(['info', 'pages'], { cwd });
    assert.equal(status, 0);
    assert.deepEqual(stdout.split('\n').slice(0, 5), [
      'pages/about.html, pages/index.html',
      '  language         mako, printing html',
      '  directories      pages  [TemplateLookup, app.py:2]',
      '                   shared',
      '  defaultFilters   h  [TemplateLookup, app.py:2]',
    ]);
    assert(stdout.includes('globals          \ufffd[31m_  [pyproject.toml]'));
    assert.equal(stderr, 'pyproject.toml:3: Unknown key "engin". Did you mean "engine"?\n');
  });

  it("prints JSON, and finds the file's project from another folder", () => {
    const file = join(cwd, 'shared/feed.xml.mako');
    const [info] = JSON.parse(
      runCli(['info', '--format', 'json', file], { cwd: join(cwd, 'pages') }).stdout,
    );
    assert.deepEqual(
      [info.file, info.language, info.hostLanguage],
      ['../shared/feed.xml.mako', 'mako', 'xml'],
    );
    assert.deepEqual(info.settings[1], {
      key: 'defaultFilters',
      value: ['h'],
      origin: { kind: 'discovered', label: 'TemplateLookup', file: '../app.py', line: 2 },
    });
  });

  it('refuses a path that does not exist', () => {
    const { status, stderr } = runCli(['info', 'gone.mako'], { cwd });
    assert.deepEqual(
      [status, stderr],
      [2, 'error: cannot read gone.mako: no such file or folder\n'],
    );
  });
});
