// @ts-check
// Runs scripts/tasks/<name>.ts. Plain JavaScript, because a fresh clone has no node_modules yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const modules = join(root, 'node_modules');

/**
 * @param {string} folder
 * @returns {{ version: string, devDependencies: Record<string, string> } | undefined}
 */
function manifestOf(folder) {
  const path = join(folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

/** @returns {boolean} */
function hasPinnedPackages() {
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync(join(modules, '.package-lock.json'))) return false;
  return Object.entries(manifestOf(root)?.devDependencies ?? {}).every(
    ([name, version]) => manifestOf(join(modules, name))?.version === version,
  );
}

/** @returns {boolean} */
function installPackages() {
  // `npm ci` empties the folder first, under any editor or test that is using it.
  const verb = existsSync(modules) ? 'install --no-save' : 'ci';
  // No package needs its install script, and every task builds for itself.
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund';
  // A global install from a git URL runs `prepare` without the packages, and passes `--global` on.
  const command = `npm ${verb} ${flags} --no-global`;
  console.error(`Installing the npm packages (${command})`);
  // Standard output is left to the caller, such as `npm pack`.
  return spawnSync(command, { cwd: root, shell: true, stdio: ['inherit', 2, 2] }).status === 0;
}

// The second try is for a download that broke off.
if (!(hasPinnedPackages() || installPackages() || installPackages())) {
  console.error('Could not install the npm packages.');
  process.exit(1);
}

const [task] = process.argv.splice(2, 1);
const require = createRequire(import.meta.url);
require('tsx/cjs');
require(`./tasks/${task}`);
