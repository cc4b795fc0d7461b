// @ts-check
// Runs scripts/tasks/<name>.ts. Plain JavaScript, because a fresh clone has no node_modules yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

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
  return Object.entries(manifestOf(root)?.devDependencies ?? {}).every(
    ([name, version]) => manifestOf(join(root, 'node_modules', name))?.version === version,
  );
}

if (!hasPinnedPackages()) {
  // No package needs its install script, and every task builds for itself.
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  console.error(`Installing the npm packages (${install})`);
  if (spawnSync(install, { cwd: root, shell: true, stdio: 'inherit' }).status !== 0) {
    console.error('Could not install the npm packages.');
    process.exit(1);
  }
}

const [task] = process.argv.splice(2, 1);
const require = createRequire(import.meta.url);
require('tsx/cjs');
require(`./tasks/${task}`);
