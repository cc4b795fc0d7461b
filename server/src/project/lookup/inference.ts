/**
 * Guesses lookup roots and static folders where neither the user nor the project's code states
 * them.
 */
import { distinct } from '../../util/lists';
import {
  baseName,
  childPath,
  foldersFrom,
  isInside,
  nearestFirst,
  parentOf,
  sharedDepth,
} from '../../util/paths';
import { escapeRegExp } from '../../util/regexp';
import type { Layer } from '../configuration/merge';
import type { FileTree } from '../index/file-tree';
import type { MakoSetup } from '../python-side';

const ROOT_NAME = /^(_?templates?|mako)$/i;

/**
 * The likely roots for the templates in `folder`: a theme, a folder named as roots are, then the
 * others above. Its own folder comes last, as nobody writes `/base.mako` for the file next door.
 */
export function inferredRoots(folder: string, projectRoot: string): string[] {
  const above = foldersFrom(folder).filter((each) => isInside(projectRoot, each));
  const named = namedRoots(folder, projectRoot);
  return distinct([...themeRoots(folder, named[0]), ...named, ...above.slice(1), folder]);
}

/** The folders at or above `folder` that are named as roots are, the nearest first. */
export function namedRoots(folder: string, projectRoot: string): string[] {
  return foldersFrom(folder).filter(
    (each) => isInside(projectRoot, each) && ROOT_NAME.test(baseName(each)),
  );
}

/** A theme inside a root, as in `templates/themes/dark`, is put in front of that root when it is in use. */
export function themeRoots(folder: string, root: string | undefined): string[] {
  if (root === undefined) return [];
  return foldersFrom(folder).filter(
    (each) => isInside(root, parentOf(each)) && /^(themes|skins)$/.test(baseName(parentOf(each))),
  );
}

/**
 * The `static` option: the folders that the frameworks serve, and then those found above the
 * templates.
 */
export function staticLayer(
  tree: FileTree,
  folder: string,
  projectRoot: string,
  discovered: readonly Layer[],
): Layer[] {
  const placeOf = ({ origin }: Layer) => origin.location?.path ?? '';
  const served = discovered.filter(({ options }) => options.static);
  const order = nearestFirst(folder, served.map(placeOf));
  served.sort((one, other) => order.indexOf(placeOf(one)) - order.indexOf(placeOf(other)));
  const entries = [
    ...served.flatMap(({ options }) => Object.entries(options.static ?? {})),
    ...nearbyStatic(tree, folder, projectRoot),
  ];
  if (entries.length === 0) return [];
  const origin = served[0]?.origin ?? { kind: 'inferred', label: 'the folders nearby' };
  return [{ options: { static: Object.fromEntries(entries.toReversed()) }, origin }];
}

function nearbyStatic(tree: FileTree, folder: string, projectRoot: string): [string, string][] {
  const above = foldersFrom(folder).filter((each) => isInside(projectRoot, each));
  const found = (name: string) =>
    above
      .filter((each) => tree.entries(each).get(name)?.kind === 'folder')
      .map((each) => childPath(each, name));
  const served = (prefix: string, name: string) =>
    found(name).map((path): [string, string] => [prefix, path]);
  // Django gathers `blog/static/blog` of every app under one URL.
  const ofApps = found('static')
    .map((path) => childPath(path, baseName(parentOf(path))))
    .filter((path) => tree.isFolder(path))
    .map((path): [string, string] => [`/static/${baseName(path)}`, path]);
  return [
    ...ofApps,
    ...served('/static', 'static'),
    ...served('/assets', 'assets'),
    ...served('/', 'public'),
  ];
}

/**
 * Whether `root` may be a root for the template `from`, though we found only the `stated` roots.
 * Code can add to a list in more ways than we can follow, but it has to name the folder somewhere.
 */
export function mayBeRoot(
  { lookups, codebase }: MakoSetup,
  from: string,
  stated: readonly string[],
  root: string,
): boolean {
  const having = lookups().filter(({ roots }) => roots.includes(root));
  if (having.length > 0) {
    return having.some(({ roots, origin: { location } }) => {
      // A root that is the whole project holds every template, and so tells nothing.
      const holds = (each: string) => isInside(each, from) && !isInside(each, location.path);
      return !codebase.isTest(location.path) && roots.some(holds);
    });
  }
  if (stated.some((each) => isInside(each, root) || isInside(root, each))) return false;
  // Take the name of the first folder where the path to `root` leaves the paths to the stated
  // roots.
  const depth = Math.max(
    sharedDepth(codebase.root, root),
    ...stated.map((each) => sharedDepth(each, root)),
  );
  const name = root.split('/')[depth];
  if (name === undefined) return false;
  const inString = new RegExp(`["'/:]${escapeRegExp(name)}["'/]`);
  return codebase.sources(inString).some(({ isTest }) => !isTest);
}
