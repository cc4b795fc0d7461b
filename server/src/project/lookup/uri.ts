import { posix } from 'node:path';
import { isInside, joinPath, relativePath } from '../../util/paths';

// Mako names a template by a URI: its path below a lookup root. A relative `file=` is joined to the
// URI of the template that holds it, and the result is looked for in every root, in order.

/** The URIs that `path` can be loaded by, one for each root that holds it. */
export function urisOf(path: string, roots: readonly string[]): string[] {
  return roots.filter((root) => isInside(root, path)).map((root) => `/${relativePath(root, path)}`);
}

/**
 * The URI that a reference leads to. Nothing when it climbs out of the roots, which Mako refuses.
 */
export function joinUri(from: string, reference: string): string | undefined {
  const joined = reference.startsWith('/') ? reference : `${posix.dirname(from)}/${reference}`;
  const uri = posix.normalize(joined.replaceAll('\\', '/').replace(/^\/+/, ''));
  return uri === '..' || uri.startsWith('../') ? undefined : `/${uri}`;
}

export function findInRoots(
  uri: string,
  roots: readonly string[],
  exists: (path: string) => boolean,
): string | undefined {
  return roots.map((root) => joinPath(root, uri)).find(exists);
}
