import { once, remember } from '../../util/memo';
import { ancestorsOf, extensionOf, isInside, parentOf, sharedDepth } from '../../util/paths';
import { fits, isKnown, isTelling, UNKNOWN } from '../../util/string-pattern';
import type { Lookup, MakoSetup } from '../python-side';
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

type Merit = (claim: Claim) => number | boolean;

/** Chooses, among one project's lookups, the one that most likely loads a file. */
export class LookupChooser {
  private readonly byFolder = new Map<string, Claim[]>();
  private readonly naming = once(() => this.setup.lookups().filter(({ files }) => files));
  private readonly homes = new Map<Lookup, string>();

  /** `rootOf` gives the project that a file is in. */
  constructor(
    private readonly setup: MakoSetup,
    private readonly rootOf: (path: string) => string,
  ) {}

  /** `apparent` gives the language that the file seems to have, which may take reading it. */
  governing(path: string, apparent: () => Language): Claim | undefined {
    const naming = this.naming().find(({ files }) => files?.includes(path));
    if (naming) return { lookup: naming, hold: 'file' };
    const claims = remember(this.byFolder, parentOf(path), () => this.strongestOn(path));
    const isContested = claims.some(({ lookup }) => lookup.language === 'plim');
    const merits: Merit[] = [
      ({ lookup }) => lookup.extensions?.includes(extensionOf(path)) ?? true,
      ({ lookup }) => !isContested || lookup.language === apparent(),
    ];
    return merits.reduce(best, claims)[0];
  }

  /** The claims with the firmest hold on the file's folder, the likeliest first. */
  private strongestOn(path: string): Claim[] {
    const claims = this.setup
      .lookups()
      .flatMap((lookup) => claimOn(path, lookup, this.homeOf(lookup)) ?? []);
    const nearness = ({ lookup, hold }: Claim) =>
      hold === 'root' ? 0 : sharedDepth(path, sourceOf(lookup));
    return best(claims, ({ hold }) => HOLDS.indexOf(hold))
      .map((claim) => ({
        claim,
        isTest: Number(this.setup.codebase.isTest(sourceOf(claim.lookup))),
        depth: claim.root?.length ?? 0,
        nearness: nearness(claim),
      }))
      .sort((a, b) => a.isTest - b.isTest || b.depth - a.depth || b.nearness - a.nearness)
      .map(({ claim }) => claim);
  }

  /** How far a lookup with unknown roots may reach. A test's serves only the tests. */
  private homeOf(lookup: Lookup): string {
    return remember(this.homes, lookup, () => {
      const source = sourceOf(lookup);
      return this.setup.codebase.isTest(source) ? parentOf(source) : this.rootOf(source);
    });
  }
}

function sourceOf({ origin }: Lookup): string {
  return origin.location.path;
}

/** The folder above `path` that a partly known root stands for. */
export function fittingFolder(root: string, path: string): string | undefined {
  const fitting = isTelling(root) ? ancestorsOf(path).filter((folder) => fits(root, folder)) : [];
  // `themes/?` fits every folder inside a theme too.
  return fitting.at(root.endsWith(UNKNOWN) ? -1 : 0);
}

function claimOn(path: string, lookup: Lookup, home: string): Claim | undefined {
  if (lookup.files) return undefined;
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

function best(claims: Claim[], merit: Merit): Claim[] {
  if (claims.length < 2) return claims;
  const scores = claims.map((claim) => Number(merit(claim)));
  const highest = Math.max(...scores);
  return claims.filter((_, index) => scores[index] === highest);
}
