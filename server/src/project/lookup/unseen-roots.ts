import type { Survey } from '../../application/discovery/survey';
import { isInside, sharedDepth } from '../../util/paths';
import { escapeRegExp } from '../../util/regexp';

/**
 * Whether the application may load `from` with `root` among its roots, though the lookup that we
 * chose has only `stated`. Code can add to a list in more ways than can be followed, but it has to
 * name the folder.
 */
export function mayBeRoot(
  { lookups, codebase }: Survey,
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
  // The first folder on the way to it that is on the way to no stated root.
  const depth = Math.max(
    sharedDepth(codebase.root, root),
    ...stated.map((each) => sharedDepth(each, root)),
  );
  const name = root.split('/')[depth];
  if (name === undefined) return false;
  const inString = new RegExp(`["'/:]${escapeRegExp(name)}["'/]`);
  return codebase.sources(inString).some(({ isTest }) => !isTest);
}
