import type { Survey } from '../discovery/survey';
import type { Lookup } from '../frameworks/framework';
import { ancestorsOf, extensionOf, isInside, parentOf, sharedDepth } from '../paths';
import { fits, isKnown, isTelling } from '../python/pattern';
import type { Language } from '../settings';

/**
 * How a lookup comes by a file, from the weakest: it may reach anywhere in the project; one of its
 * partly known roots fits; a root holds the file; it names the file.
 */
const HOLDS = ['project', 'pattern', 'root', 'file'] as const;

export interface Claim {
  readonly lookup: Lookup;
  readonly hold: (typeof HOLDS)[number];
  /** The root that holds the file. */
  readonly root?: string;
}

/**
 * The lookup that most likely loads a file. `homeOf` gives the project that a file is in, and
 * `apparent` the language that this one seems to have, which may take reading it.
 */
export function governingClaim(
  path: string,
  survey: Survey,
  homeOf: (path: string) => string,
  apparent: () => Language,
): Claim | undefined {
  const isTest = ({ origin }: Lookup) => survey.codebase.isTest(origin.location.path);
  const claims = survey.lookups().flatMap((lookup) => {
    const source = lookup.origin.location.path;
    return claimOn(path, lookup, isTest(lookup) ? parentOf(source) : homeOf(source)) ?? [];
  });
  const isContested = claims.some(({ lookup }) => lookup.language === 'plim');
  const merits: ((claim: Claim) => number | boolean)[] = [
    ({ hold }) => HOLDS.indexOf(hold),
    ({ lookup }) => lookup.extensions?.includes(extensionOf(path)) ?? true,
    ({ lookup }) => !isContested || lookup.language === apparent(),
    ({ lookup }) => !isTest(lookup),
    ({ root = '' }) => root.length,
    ({ lookup, hold }) => hold !== 'root' && sharedDepth(path, lookup.origin.location.path),
  ];
  return merits.reduce(best, claims)[0];
}

/** The folder above `path` that a partly known root stands for. */
export function fittingFolder(root: string, path: string): string | undefined {
  return isTelling(root) ? ancestorsOf(path).find((folder) => fits(root, folder)) : undefined;
}

function claimOn(path: string, lookup: Lookup, home: string): Claim | undefined {
  if (lookup.files) return lookup.files.includes(path) ? { lookup, hold: 'file' } : undefined;
  const [root] = lookup.roots
    .filter((each) => isKnown(each) && isInside(each, path))
    .sort((one, other) => other.length - one.length);
  if (root) return { lookup, hold: 'root', root };
  if (!isInside(home, path)) return undefined;
  const fitting = lookup.roots
    .flatMap((each) => (isKnown(each) ? [] : (fittingFolder(each, path) ?? [])))
    .find((folder) => isInside(home, folder));
  if (fitting) return { lookup, hold: 'pattern', root: fitting };
  const mayReach =
    lookup.loadsAssets ?? lookup.roots.some((each) => !isKnown(each) && !isTelling(each));
  return mayReach ? { lookup, hold: 'project' } : undefined;
}

function best(claims: Claim[], merit: (claim: Claim) => number | boolean): Claim[] {
  if (claims.length < 2) return claims;
  const scores = claims.map((claim) => Number(merit(claim)));
  const highest = Math.max(...scores);
  return claims.filter((_, index) => scores[index] === highest);
}
