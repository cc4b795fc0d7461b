import { assetCandidates, siblingCandidates } from '../../project/lookup/assets';
import { isAssetSpecification } from '../../project/lookup/modules';
import { findInRoots } from '../../project/lookup/uri';
import type { ApplicationInputs, FileSpan, Lookup } from '../../project/python-side';
import { remember } from '../../util/memo';
import { baseName, isAbsolute, nearestFirst, normalizePath } from '../../util/paths';
import { isKnown } from '../../util/string-pattern';
import type { StaticDiscovery } from '../discovery/discovery';
import type { DiscoveredSetup } from '../discovery/setup';
import type { TemplateName } from '../frameworks/framework';

/** `page#row.mako` names the def `row` of `page.mako`. */
export function splitDef(reference: string): { file: string; def?: string } {
  const [, start, def, extension = ''] = /^(.*)#(\w+)(\.\w+)$/.exec(reference) ?? [];
  return start === undefined ? { file: reference } : { file: start + extension, def };
}

/** Finds the template that a name in Python code leads to. */
export class ViewTemplateFinder {
  private readonly located = new Map<string, string | undefined>();

  constructor(
    private readonly project: ApplicationInputs,
    private readonly discovery: StaticDiscovery,
  ) {}

  /** `madeAt` is where the `TemplateLookup` that the code uses is constructed, if that is known. */
  locate({ path, reference }: TemplateName, madeAt?: FileSpan): string | undefined {
    const key = [path, reference, madeAt?.path, madeAt?.span.start].join('\0');
    return remember(this.located, key, () => this.search(path, reference, madeAt));
  }

  clear(): void {
    this.located.clear();
  }

  private search(from: string, reference: string, madeAt?: FileSpan): string | undefined {
    const setup = this.discovery.setupOf(from);
    const { documents, isTemplate, lookupConfigOf } = this.project;
    const { file } = splitDef(reference);
    const isThere = (path: string) => documents.exists(path) && isTemplate(path);
    if (isAssetSpecification(file)) return assetCandidates(setup, from, file).find(isThere);
    if (isAbsolute(file) && isThere(normalizePath(file))) return normalizePath(file);

    const uri = normalizePath(`/${file}`);
    const sameNamed = setup.codebase.named(baseName(uri)).filter((path) => path.endsWith(uri));
    const asked = setup.lookups().filter(({ origin }) => isSamePlace(origin.location, madeAt));
    const found = new Map<string, boolean>();
    const exists = (path: string) => remember(found, path, () => documents.exists(path));
    const throughRoots = [
      ...(asked.length > 0 ? asked : inUse(setup, from)).map(({ roots }) => roots.filter(isKnown)),
      ...sameNamed
        .map(lookupConfigOf)
        .filter(({ lookup }) => asked.length === 0 || (lookup && asked.includes(lookup)))
        .map(({ statedRoots }) => statedRoots),
    ].flatMap((roots) => findInRoots(uri, roots, exists) ?? []);
    // Pyramid also looks in the package of the code that names the template.
    const inPackage = siblingCandidates(setup, from, file);
    return [
      ...nearestFirst(from, throughRoots),
      ...inPackage,
      ...nearestFirst(from, sameNamed),
    ].find(isThere);
  }
}

/** A lookup that a test makes serves only the tests. */
function inUse({ lookups, codebase }: DiscoveredSetup, from: string): Lookup[] {
  const isTest = (path: string) => codebase.isTest(path);
  return lookups().filter(({ origin }) => isTest(from) || !isTest(origin.location.path));
}

function isSamePlace(one: FileSpan, other: FileSpan | undefined): boolean {
  return one.path === other?.path && one.span.start === other.span.start;
}
