import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from '../../scripts/paths';
import { neovim } from '../../scripts/setup/system';
import { binPath } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

interface Report {
  filetype: string;
  /** Their line numbers. */
  diagnostics: number[];
  completions: string[];
  definition: string;
  /** The lines of another buffer's diagnostics, before and after the template that it includes is made. */
  aroundNewFile: number[][];
  /** Those of the first buffer, after a def is deleted from the other. */
  afterEdit: number[];
}

const PROJECT = {
  'mako-plim.json': '{}',
  'notes/readme.md': '',
  'ui.mako': '\n<%def name="card(title)"/>\n<%def name="badge()"/>\n',
  'page.mako': '<%namespace name="ui" file="ui.mako"/>\n😀 ${ui.card(1)} ${ui.badge()}\n${1 +}\n',
  'page.plim': '-namespace name="ui" ui.mako\np 😀 ${ui.card(1)} ${ui.badge()}\np = 1 +\n',
};

/** A home whose `init.lua` is the manual's, with the `mako-plim` command beside it. */
function homeFromManual(): string {
  const manual = fs.readFileSync(join(root, 'docs', 'editors.md'), 'utf8');
  const lines = /```lua\r?\n(.*?)```/s.exec(manual)?.[1];
  assert(lines, 'docs/editors.md has no block of Lua');
  const home = temporaryFolder({
    'nvim/init.lua': lines,
    'bin/mako-plim': `#!/bin/sh\nexec '${process.execPath}' '${binPath}' "$@"\n`,
  });
  fs.chmodSync(join(home, 'bin', 'mako-plim'), 0o755);
  return home;
}

function edit(file: string): Report {
  const home = homeFromManual();
  const report = join(home, 'report.json');
  const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home]);
  const env = {
    ...process.env,
    ...Object.fromEntries(folders),
    PATH: join(home, 'bin') + delimiter + process.env.PATH,
    PROBE: join(__dirname, 'probe.lua'),
    REPORT: report,
  };
  const args = ['--headless', file, '-c', 'lua dofile(vim.env.PROBE)'];
  execFileSync(neovim(), args, {
    cwd: temporaryFolder(PROJECT),
    env,
    stdio: 'pipe',
    timeout: 170_000,
  });
  return JSON.parse(fs.readFileSync(report, 'utf8')) as Report;
}

describe('Neovim, set up as the manual says', () => {
  for (const language of ['mako', 'plim']) {
    it(`has fresh diagnostics, completion and definitions in ${language}`, () => {
      const { completions, ...report } = edit(`page.${language}`);
      assert.deepEqual(report, {
        filetype: language,
        diagnostics: [3],
        definition: 'ui.mako:2',
        aroundNewFile: [[1], []],
        afterEdit: [2, 3],
      });
      assert.deepEqual(completions.slice(0, 3), ['badge', 'body', 'card']);
    });
  }
});
