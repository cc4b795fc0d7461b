/** Where the package's own files are, whether this code runs from `dist/` or from source. */
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { version } from '../../package.json';

const isBundled = basename(__dirname) === 'dist';

export const packageVersion: string = version;

export const packageRoot = isBundled ? join(__dirname, '..') : join(__dirname, '..', '..');

export const launcherPath = join(packageRoot, 'dist', 'launcher.js');

/** Holds the built-in runtime and the bridge to a project's own Mako. */
export const pythonDirectory = join(packageRoot, 'server', 'python');

/** Pyodide's `indexURL`. */
export const pyodideDirectory = isBundled
  ? join(__dirname, 'lib', 'pyodide')
  : join(packageRoot, 'node_modules', 'pyodide');

/** What to give `fork` to start the built-in engine's process. */
export function renderHost(): { modulePath: string; execArgv: string[] } {
  if (isBundled) return { modulePath: join(__dirname, 'render-host.js'), execArgv: [] };
  return {
    modulePath: join(__dirname, 'render', 'builtin', 'host.ts'),
    execArgv: ['--require', createRequire(__filename).resolve('tsx/cjs')],
  };
}

/**
 * The user's own folder for what we can always make again; it may not exist yet. What is kept there
 * gets executed, so it is never the shared temporary folder.
 */
export function cacheDirectory(): string {
  return nonEmpty(process.env.MAKO_PLIM_CACHE) ?? join(userCacheDirectory(), 'mako-plim');
}

function userCacheDirectory(): string {
  switch (process.platform) {
    case 'win32':
      return nonEmpty(process.env.LOCALAPPDATA) ?? join(homedir(), 'AppData', 'Local');
    case 'darwin':
      return join(homedir(), 'Library', 'Caches');
    default:
      return nonEmpty(process.env.XDG_CACHE_HOME) ?? join(homedir(), '.cache');
  }
}

function nonEmpty(value: string | undefined): string | undefined {
  return value === '' ? undefined : value;
}
