/** Works out which files a page's URL may mean, with no web server to ask. */
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';

export interface AssetRoots {
  /** URL prefix → folder. */
  static: Record<string, string>;
  /** The folders of the template and of the files that it uses, for relative URLs. */
  templateFolders: string[];
  /** Folders that may be served at `/`. */
  roots: string[];
  /** No file outside these is read. */
  allowed: string[];
}

/** The likeliest path first. A URL in a stylesheet is relative to `stylesheetFolder`. */
export function candidatePaths(url: string, site: AssetRoots, stylesheetFolder?: string): string[] {
  if (hasPlaceholder(url)) return pathsBehindPlaceholder(url, site);
  const path = pathOf(url);
  if (!path.startsWith('/') && stylesheetFolder) return [join(stylesheetFolder, path)];
  // We cannot know the page's own address, so a relative URL is also tried from the top.
  const fromTop = posix.join('/', path);
  return [
    ...(path.startsWith('/') ? [] : site.templateFolders.map((folder) => join(folder, path))),
    ...underPrefixes(fromTop, site.static),
    ...site.roots.map((root) => join(root, fromTop)),
  ];
}

export function hasPlaceholder(url: string): boolean {
  return /«.*»/.test(url);
}

/**
 * With no application to make them, URLs come as `«STATIC_URL»site.css` or as
 * `«request.static_url(shop:static/site.css)»`. What is known of the path is often enough.
 */
function pathsBehindPlaceholder(url: string, site: AssetRoots): string[] {
  const known = url
    .replace(/«[^«»]*\(([^«»()]*)\)»/g, '$1')
    .replace(/[?#].*/s, '')
    .replace(/.*»/s, '');
  const [, pythonPackage = '', rest = ''] = /^(?:([\w.]+):)?(.*)/s.exec(pathOf(known)) ?? [];
  const path = posix.join('/', rest);
  const inPackage = join(...pythonPackage.split('.'), path);
  const folders = Object.values(site.static);
  return [
    ...(pythonPackage ? importRoots(site).map((root) => join(root, inPackage)) : []),
    ...underPrefixes(path, site.static),
    ...[...folders, ...site.roots].map((folder) => join(folder, path)),
    ...folders.map((folder) => join(dirname(folder), path)),
  ];
}

/** The folders that may hold a Python package: those above the template, then the site's roots. */
function importRoots({ templateFolders: [own], roots }: AssetRoots): string[] {
  const above = (folder: string): string[] =>
    dirname(folder) === folder ? [] : [folder, ...above(dirname(folder))];
  return [...(own ? above(own) : []), ...roots.flatMap((root) => [root, join(root, 'src')])];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function underPrefixes(path: string, folders: AssetRoots['static']): string[] {
  return Object.entries(folders)
    .map(([prefix, folder]) => ({ prefix: posix.join('/', prefix, '/'), folder }))
    .filter(({ prefix }) => path.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length)
    .map(({ prefix, folder }) => join(folder, path.slice(prefix.length)));
}

function pathOf(url: string): string {
  const path = url.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path).replaceAll('\\', '/');
  } catch {
    return path;
  }
}
