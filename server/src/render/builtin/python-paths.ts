/** Pyodide's paths are POSIX everywhere: `c:/site` is `/c:/site`, and `//server/x` is `/unc:/server/x`. */

export function toPythonPath(path: string): string {
  if (path.startsWith('//')) return `/unc:${path.slice(1)}`;
  return path.startsWith('/') ? path : `/${path}`;
}

export function fromPythonPath(path: string): string {
  return path.replace(/^\/unc:/, '/').replace(/^\/(?=[a-z]:\/)/, '');
}
