import { spawnSync } from 'node:child_process';
import { virtualEnvironment } from '../../../scripts/setup/python';

/** An interpreter with mako-for-django, if this machine has the Python 3.13 that it needs. */
export function makoForDjangoPython(): string | undefined {
  const python = recentPython();
  const requirements = ['test/reference/requirements-mako-for-django.txt'];
  return python && virtualEnvironment('mako-for-django', requirements, python);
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
