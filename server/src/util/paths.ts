import { posix } from 'node:path';
import { URI } from 'vscode-uri';

// Paths are absolute, with forward slashes and a lower-case drive letter, so that equal paths are
// equal strings on every platform.

/** `/`, `c:/` or `//server/share/`. */
const ROOT = /^(?:[a-z]:(?:\/|$)|\/\/[^/]+\/[^/]+(?:\/|$)|\/)/i;
const WINDOWS_PATH = /^(?:[a-z]:[\\/]|\\\\)/i;

/** From the root, with no empty, `.` or `..` part and no backslash. */
const NORMAL_PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/\\]+){1,100}$/;

export function normalizePath(path: string): string {
  if (NORMAL_PATH.test(path)) return path;
  // Elsewhere a backslash is an ordinary character in a name.
  const onWindows = process.platform === 'win32' || WINDOWS_PATH.test(path);
  const slashed = onWindows ? path.replaceAll('\\', '/') : path;
  const root = ROOT.exec(slashed)?.[0];
  if (root === undefined) return posix.normalize(slashed);
  const rest = posix.normalize(`/${slashed.slice(root.length)}`).slice(1);
  const start = root[1] === ':' ? root.toLowerCase() : root;
  return withSlash(start) + (rest.endsWith('/') ? rest.slice(0, -1) : rest);
}

export function isAbsolute(path: string): boolean {
  return path.startsWith('/') || WINDOWS_PATH.test(path);
}

/** `path` as seen from `folder`; an absolute one stands for itself. */
export function resolvePath(folder: string, path: string): string {
  return isAbsolute(path) ? normalizePath(path) : joinPath(folder, path);
}

export function joinPath(folder: string, ...parts: string[]): string {
  return normalizePath(withSlash(folder) + parts.join('/').replace(/^\/+/, ''));
}

/** `joinPath` for one plain name, without the cost of normalising. */
export function childPath(folder: string, name: string): string {
  return withSlash(folder) + name;
}

/** The parent of a root is that root. */
export function parentOf(path: string): string {
  const isPosix = path[0] === '/' && path[1] !== '/';
  const rootLength = isPosix ? 1 : (ROOT.exec(path)?.[0].length ?? 0);
  return path.slice(0, Math.max(rootLength, path.lastIndexOf('/')));
}

/** The folders above `path`, nearest first. */
export function ancestorsOf(path: string): string[] {
  const ancestors: string[] = [];
  for (let child = path, parent = parentOf(path); parent !== child; parent = parentOf(child)) {
    ancestors.push(parent);
    child = parent;
  }
  return ancestors;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The last extension, in lower case and with its dot; empty when there is none. */
export function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

/** `folder`, and those above it. */
export function foldersFrom(folder: string): string[] {
  return [folder, ...ancestorsOf(folder)];
}

/** Whether `path` is `folder` or lies below it. */
export function isInside(folder: string, path: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === '/' || folder.endsWith('/');
}

export function relativePath(folder: string, path: string): string {
  if (isInside(folder, path)) return path.slice(withSlash(folder).length);
  const sameRoot = ROOT.exec(folder)?.[0] === ROOT.exec(path)?.[0];
  return sameRoot ? posix.relative(`/${folder}`, `/${path}`) : path;
}

/** How many leading folders two paths have in common. */
export function sharedDepth(one: string, other: string): number {
  const others = other.split('/');
  const parts = one.split('/');
  const firstDifference = parts.findIndex((part, index) => part !== others[index]);
  return firstDifference < 0 ? parts.length : firstDifference;
}

/** The paths by how near they are to `from`: most folders in common, then shortest, then as given. */
export function nearestFirst(from: string, paths: readonly string[]): string[] {
  return paths
    .map((path) => ({ path, shared: sharedDepth(from, path), depth: path.split('/').length }))
    .sort((one, other) => other.shared - one.shared || one.depth - other.depth)
    .map(({ path }) => path);
}

/** The path of a `file:` URI, or nothing for another scheme. */
export function pathFromUri(uri: string): string | undefined {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== 'file') return undefined;
  if (authority && authority !== 'localhost') return normalizePath(`//${authority}${path}`);
  return normalizePath(/^\/[a-z]:/i.test(path) ? path.slice(1) : path);
}

export function pathToUri(path: string): string {
  return URI.file(path).toString();
}

function withSlash(folder: string): string {
  return folder.endsWith('/') ? folder : `${folder}/`;
}
