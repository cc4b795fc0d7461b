/** Installs code-server into `.cache`. */
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isWindows, npm } from './commands';
import { installOnce } from './install-once';
import { withRetries } from './retry';
import { systemProgram } from './system';

const VERSION = '4.100.3';

/**
 * The entry script of code-server, which is the real VS Code workbench as an npm package. Its own
 * install script downloads from outside the registry, so these steps take its place.
 */
export function codeServerEntry(): string {
  if (isWindows) throw new Error('code-server does not run on Windows. Install VS Code.');
  const ripgrep = systemProgram(['rg'], 'ripgrep');
  const pins = `${VERSION} for Node ABI ${process.versions.modules} with ${ripgrep}`;
  const folder = installOnce('code-server', pins, (target) => install(target, ripgrep));
  return join(folder, 'node_modules', 'code-server', 'out', 'node', 'entry.js');
}

function install(folder: string, ripgrep: string): void {
  systemProgram(['make'], 'make');
  systemProgram(['c++', 'g++'], 'g++');
  const env = { ...process.env, ...nativeBuildSettings() };
  const add = (cwd: string, ...packages: string[]): string => {
    const flags = ['--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--save-exact'];
    return withRetries(() => npm(['install', ...flags, ...packages], { cwd, env }));
  };
  const compile = (cwd: string, ...packages: string[]): string =>
    npm(['rebuild', '--ignore-scripts=false', ...packages], { cwd, env });

  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  add(folder, `code-server@${VERSION}`);
  compile(folder, 'argon2');

  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  add(vscode);
  compile(vscode, '@vscode/spdlog', 'native-watchdog');
  add(join(vscode, 'extensions'));

  fs.symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const searcher = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  fs.mkdirSync(dirname(searcher), { recursive: true });
  fs.symlinkSync(ripgrep, searcher);
}

/** Compiles native modules here, against the headers that came with Node where it has them. */
function nativeBuildSettings(): NodeJS.ProcessEnv {
  const prefix = dirname(dirname(process.execPath));
  const hasHeaders = fs.existsSync(join(prefix, 'include', 'node', 'node.h'));
  return {
    JOBS: 'max',
    npm_config_build_from_source: 'true',
    ...(hasHeaders && { npm_config_nodedir: prefix }),
  };
}
