/** Where the package's own files are, whether this code runs from `dist/` or from source. */
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { version } from '../../package.json';
import { homeFolder } from './util/home-folder';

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
export function engineWorker(): { modulePath: string; execArgv: string[] } {
  if (isBundled) return { modulePath: join(__dirname, 'engine-worker.js'), execArgv: [] };
  return fromSource('render', 'builtin', 'worker', 'main.ts');
}

/** What to give `Worker` to start the thread that compiles Plim's blocks. */
export function blockWorker(): { modulePath: string; execArgv: string[] } {
  if (isBundled) return { modulePath: join(__dirname, 'block-worker.js'), execArgv: [] };
  return fromSource('render', 'blocks', 'worker.ts');
}

/** What to give `Worker` to start the type checker's thread. */
export function typeWorker(): { modulePath: string; execArgv: string[] } {
  if (isBundled) return { modulePath: join(__dirname, 'type-worker.js'), execArgv: [] };
  return fromSource('types', 'pyright', 'worker.ts');
}

/**
 * Typeshed's stubs of Python's standard library. Always the build's copy, since the npm package also
 * has stubs of other libraries, which would take the place of the project's own versions.
 */
export const typeshedDirectory = join(
  isBundled ? join(__dirname, 'lib') : join(packageRoot, 'dist', 'lib'),
  ...['pyright', 'dist', 'typeshed-fallback'],
);

/** Our own stubs, of Mako's objects and of what frameworks leave untyped. */
export const stubsDirectory = join(packageRoot, 'server', 'stubs');

function fromSource(...names: string[]): { modulePath: string; execArgv: string[] } {
  return {
    modulePath: join(__dirname, ...names),
    execArgv: ['--require', createRequire(__filename).resolve('tsx/cjs')],
  };
}

/**
 * A path in the user's cache folder; it may not exist yet. Cached files get executed, so a user
 * without a home folder gets no cache, rather than one in the shared temporary folder.
 */
export function userCachePath(...names: string[]): string | undefined {
  const folder = nonEmpty(process.env.MAKO_PLIM_CACHE) ?? below(platformCacheFolder(), 'mako-plim');
  return below(folder, ...names);
}

function platformCacheFolder(): string | undefined {
  switch (process.platform) {
    case 'win32':
      return nonEmpty(process.env.LOCALAPPDATA) ?? below(homeFolder(), 'AppData', 'Local');
    case 'darwin':
      return below(homeFolder(), 'Library', 'Caches');
    default:
      return nonEmpty(process.env.XDG_CACHE_HOME) ?? below(homeFolder(), '.cache');
  }
}

function below(folder: string | undefined, ...names: string[]): string | undefined {
  return folder === undefined ? undefined : join(folder, ...names);
}

function nonEmpty(value: string | undefined): string | undefined {
  return value === '' ? undefined : value;
}
