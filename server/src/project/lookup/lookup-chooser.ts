import { once, remember } from '../../util/memo';
import { ancestorsOf, extensionOf, isInside, parentOf, sharedDepth } from '../../util/paths';
import { fits, hasKnownName, isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Lookup, MakoSetup } from '../python-side';
import type { Language } from '../settings';

/**
 * The ways a lookup can match a file, from the weakest: it may load anything in the project; one of
 * its partly known roots fits the file's path; a root holds the file; it names the file.
 */
const MATCH_KINDS = ['project', 'pattern', 'root', 'file'] as const;

/** A lookup that may load a given file. */
export interface LookupMatch {
  readonly lookup: Lookup;
  readonly matchedBy: (typeof MATCH_KINDS)[number];
  /** The root that holds the file. */
  readonly root?: string;
}

type Score = (match: LookupMatch) => number | boolean;

/** Chooses, among one project's lookups, the one that most likely loads a file. */
export class LookupChooser {
  private readonly byFolder = new Map<string, LookupMatch[]>();
  private readonly naming = once(() => this.setup.lookups().filter(({ files }) => files));
  private readonly homes = new Map<Lookup, string>();

  /** `rootOf` gives the top folder of the project that a file is in. */
  constructor(
    private readonly setup: MakoSetup,
    private readonly rootOf: (path: string) => string,
  ) {}

  /**
   * The best match for a file. `apparent` gives the file's likely language, and is lazy because it
   * may read the file.
   */
  choose(path: string, apparent: () => Language): LookupMatch | undefined {
    const naming = this.naming().find(({ files }) => files?.includes(path));
    if (naming) return { lookup: naming, matchedBy: 'file' };
    const matches = remember(this.byFolder, parentOf(path), () => this.strongestMatches(path));
    const mayBePlim = matches.some(({ lookup }) => lookup.language === 'plim');
    const criteria: Score[] = [
      ({ lookup }) => lookup.extensions?.includes(extensionOf(path)) ?? true,
      ({ lookup }) => !mayBePlim || lookup.language === apparent(),
    ];
    return criteria.reduce(best, matches)[0];
  }

  /** The matches of the strongest kind for the file's folder, the likeliest first. */
  private strongestMatches(path: string): LookupMatch[] {
    const matches = this.setup
      .lookups()
      .flatMap((lookup) => matchOf(path, lookup, this.homeOf(lookup)) ?? []);
    const nearness = ({ lookup, matchedBy }: LookupMatch) =>
      matchedBy === 'root' ? 0 : sharedDepth(path, sourceOf(lookup));
    return best(matches, ({ matchedBy }) => MATCH_KINDS.indexOf(matchedBy))
      .map((match) => ({
        match,
        isTest: Number(this.setup.codebase.isTest(sourceOf(match.lookup))),
        depth: match.root?.length ?? 0,
        nearness: nearness(match),
      }))
      .sort((a, b) => a.isTest - b.isTest || b.depth - a.depth || b.nearness - a.nearness)
      .map(({ match }) => match);
  }

  /**
   * The folder within which a lookup with unknown roots may load files. A test's lookup serves only
   * that test's folder.
   */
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
  const fitting = hasKnownName(root)
    ? ancestorsOf(path).filter((folder) => fits(root, folder))
    : [];
  // `themes/?` fits every folder inside a theme too.
  return fitting.at(root.endsWith(UNKNOWN) ? -1 : 0);
}

function matchOf(path: string, lookup: Lookup, home: string): LookupMatch | undefined {
  if (lookup.files) return undefined;
  const [root] = lookup.roots
    .filter((each) => isKnown(each) && isInside(each, path))
    .sort((one, other) => other.length - one.length);
  if (root) return { lookup, matchedBy: 'root', root };
  if (!isInside(home, path)) return undefined;
  const fitting = lookup.roots
    .flatMap((each) => (isKnown(each) ? [] : (fittingFolder(each, path) ?? [])))
    .find((folder) => isInside(home, folder));
  if (fitting) return { lookup, matchedBy: 'pattern', root: fitting };
  const mayReach =
    lookup.loadsAssets ?? lookup.roots.some((each) => !isKnown(each) && !hasKnownName(each));
  return mayReach ? { lookup, matchedBy: 'project' } : undefined;
}

function best(matches: LookupMatch[], score: Score): LookupMatch[] {
  if (matches.length < 2) return matches;
  const scores = matches.map((match) => Number(score(match)));
  const highest = Math.max(...scores);
  return matches.filter((_, index) => scores[index] === highest);
}
