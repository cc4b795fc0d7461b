/** Makes the Python virtual environments that the tests and linters need. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { cachePath, root } from '../paths';
import { isWindows, run } from './commands';
import { installOnce } from './install-once';
import { withRetries } from './retry';
import { installDebianPackage } from './system';

/** An interpreter with the reference Mako and Plim, and nothing of any framework. */
export function referencePython(): string {
  return virtualEnvironment('reference', ['test/reference/requirements.txt']);
}

/** An interpreter with the reference Mako and Plim, and Pyramid, Django and Flask. */
export function frameworksPython(): string {
  return virtualEnvironment('frameworks', [
    'test/reference/requirements.txt',
    'test/reference/requirements-frameworks.txt',
  ]);
}

/** An interpreter with Ruff and mypy, and the libraries whose types mypy reads. */
export function lintPython(): string {
  return virtualEnvironment('lint', [
    'test/reference/requirements.txt',
    'scripts/requirements-lint.txt',
  ]);
}

export function pip(python: string, args: string[]): void {
  withRetries(() => run(python, ['-m', 'pip', '--quiet', '--disable-pip-version-check', ...args]));
}

/** The interpreter of `.cache/venv/<name>`, which is made from `base` and holds `requirements`. */
export function virtualEnvironment(name: string, requirements: string[], base?: string): string {
  const interpreterIn = (folder: string): string =>
    isWindows ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
  // An environment holds absolute paths, so it does not survive a move of the checkout.
  const texts = requirements.map((file) => fs.readFileSync(join(root, file), 'utf8'));
  const pins = [checkoutOfEnvironments(), ...texts];
  const environment = installOnce(`venv/${name}`, pins.join('\n'), (folder) => {
    run(base ?? systemPython(), ['-m', 'venv', folder]);
    const files = requirements.flatMap((file) => ['--requirement', file]);
    pip(interpreterIn(folder), ['install', ...files]);
  });
  return interpreterIn(environment);
}

/** Git worktrees may share one `.cache/venv` through links, and must not rebuild it in turn. */
function checkoutOfEnvironments(): string {
  const folder = cachePath('venv');
  fs.mkdirSync(folder, { recursive: true });
  return join(fs.realpathSync(folder), '..', '..');
}

function systemPython(): string {
  const candidates = process.env.PYTHON
    ? [process.env.PYTHON]
    : ['python3.11', 'python3', 'python'];
  const probe = 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))';
  const find = (): string | undefined =>
    candidates.find((python) => spawnSync(python, ['-c', probe]).status === 0);
  if (!find()) installDebianPackage('python3-venv');
  const python = find();
  if (python) return python;
  throw new Error(`No Python 3.11 or later with venv among: ${candidates.join(', ')}. Set PYTHON.`);
}
