import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/paths';
import { isWindows, run } from '../../../scripts/setup/commands';
import { installOnce } from '../../../scripts/setup/install-once';
import { pip } from '../../../scripts/setup/python';

const REQUIREMENTS = join(root, 'test/reference/requirements-mako-for-django.txt');

/** An interpreter with mako-for-django, if this machine has the Python 3.13 that it needs. */
export function makoForDjangoPython(): string | undefined {
  const python = recentPython();
  if (!python) return undefined;
  const interpreterIn = (folder: string) =>
    isWindows ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
  const pins = `${root}\n${fs.readFileSync(REQUIREMENTS, 'utf8')}`;
  return interpreterIn(
    installOnce('venv/mako-for-django', pins, (folder) => {
      run(python, ['-m', 'venv', folder]);
      pip(interpreterIn(folder), ['install', '--requirement', REQUIREMENTS]);
    }),
  );
}

function recentPython(): string | undefined {
  const probe = 'import sys, ensurepip; assert sys.version_info >= (3, 13); print(sys.executable)';
  // pyenv hides the versions that are not selected.
  const env = { ...process.env, PYENV_VERSION: '3.13' };
  return ['python3.13', 'python3.14', 'python3', 'python']
    .map((name) => spawnSync(name, ['-c', probe], { env, encoding: 'utf8' }))
    .find(({ status }) => status === 0)
    ?.stdout.trim();
}
