import { BoundedCache } from '../../util/bounded-cache';
import { mergeLayers, type Layer } from '../configuration/merge';
import type { StatedOptions } from '../configuration/stated';
import type { Discovery } from '../../application/discovery/discovery';
import type { Survey } from '../../application/discovery/survey';
import type { Lookup } from '../../application/frameworks/framework';
import type { FileTree } from '../index/file-tree';
import { languageByExtension } from '../languages';
import { distinct } from '../../util/lists';
import { once, remember } from '../../util/memo';
import { extensionOf, isInside, parentOf } from '../../util/paths';
import { isKnown, isTelling } from '../../application/python/pattern';
import type { Sniffer } from '../recognition/sniffer';
import type { Language, Settings } from '../settings';
import { LookupChooser, fittingFolder, type Claim } from './governing';
import { inferredRoots, namedRoots, staticLayer, themeRoots } from './inference';

const SETTINGS_CHARACTERS = 8_000_000;

/** A file's place in its project: which lookup loads it, and how sure its roots are. */
export interface Placement extends Partial<Claim> {
  readonly layers: () => readonly Layer[];
  readonly settings: () => Settings;
  /** The roots that the user or the project's code states, which leaves out what we guess. */
  readonly statedRoots: readonly string[];
  /** Some roots are guessed. */
  readonly isInferred: boolean;
  /** There are further roots that we cannot see. */
  readonly hasHiddenRoots: boolean;
  /** The file is below a root that is there for templates, not one that is the whole project. */
  readonly isInTemplateRoot: boolean;
  /** In what may be a plug-in, the folder that its host takes for a root. */
  readonly hostedRoot?: string;
}

/** Works out the placement of files. Those in one folder that one lookup loads share theirs. */
export class Placements {
  private readonly settings = new BoundedCache<Settings>(SETTINGS_CHARACTERS);
  private readonly claims = new Map<Survey, LookupChooser>();
  private readonly byPath = new Map<string, Placement>();
  private readonly byLookup = new Map<Lookup | undefined, Map<string, Placement>>();

  constructor(
    private readonly tree: FileTree,
    private readonly stated: StatedOptions,
    private readonly discovery: Discovery,
    private readonly sniffer: Sniffer,
  ) {}

  of(path: string): Placement {
    return remember(this.byPath, path, () => {
      const survey = this.discovery.surveyOf(path);
      const rootOf = (source: string) => this.discovery.rootOf(source);
      const claims = remember(this.claims, survey, () => new LookupChooser(survey, rootOf));
      const claim = claims.governing(path, () => this.apparentLanguage(path));
      const byFolder = remember(this.byLookup, claim?.lookup, () => new Map<string, Placement>());
      return remember(byFolder, parentOf(path), () => this.place(path, survey, claim));
    });
  }

  clear(): void {
    this.claims.clear();
    this.byPath.clear();
    this.byLookup.clear();
  }

  private apparentLanguage(path: string): Language {
    const isText = /^\.(html?|tm?pl|txt|xml)$/.test(extensionOf(path));
    const sniffed = () => (isText && this.sniffer.traits(path).looksLikePlim ? 'plim' : 'mako');
    return languageByExtension(path) ?? sniffed();
  }

  private place(path: string, survey: Survey, claim: Claim | undefined): Placement {
    const { root } = survey.codebase;
    const stated = this.stated.layersOf(path);
    const configured = stated.find(({ options }) => options.directories);
    const roots = configured ? statedBy(configured, path) : discoveredRoots(path, survey, claim);
    const layers = once(() => [
      ...stated,
      roots.layer,
      ...(claim ? [{ options: claim.lookup.options, origin: claim.lookup.origin }] : []),
      ...staticLayer(this.tree, parentOf(path), root, survey.layers()),
      ...survey.layers(),
    ]);
    return {
      ...claim,
      ...roots,
      hostedRoot: configured ? undefined : hostedRoot(this.tree, path, survey, claim),
      layers,
      settings: once(() => this.interned(mergeLayers(layers()))),
    };
  }

  /** Equal settings are one object, also across changes, so that what was compiled with them stays good. */
  private interned(settings: Settings): Settings {
    const key = JSON.stringify({ ...settings, customSyntax: settings.customSyntax.map(String) });
    const known = this.settings.get(key) ?? settings;
    this.settings.set(key, known, key.length);
    return known;
  }
}

type Roots = Omit<Placement, keyof Claim | 'layers' | 'settings'> & { readonly layer: Layer };

function statedBy(layer: Layer, path: string): Roots {
  const statedRoots = layer.options.directories ?? [];
  const source = layer.origin.location?.path;
  return {
    layer,
    statedRoots,
    isInferred: false,
    hasHiddenRoots: false,
    isInTemplateRoot: statedRoots.some(
      (root) => source !== undefined && isInside(root, path) && !isInside(root, source),
    ),
  };
}

/** Where the code branches, the roots that come with the file's own are tried before the others. */
function rootsInOrder({ lookup, root }: Claim): readonly string[] {
  const own = lookup.branches?.find((roots) => root !== undefined && roots.includes(root));
  return own ? distinct([...own, ...lookup.roots]) : lookup.roots;
}

/**
 * The `templates` folder of a package that makes no lookup for it. Another application loads from
 * it, and may have roots of its own.
 */
function hostedRoot(
  tree: FileTree,
  path: string,
  survey: Survey,
  claim: Claim | undefined,
): string | undefined {
  if (claim && (claim.root !== undefined || !claim.lookup.loadsAssets)) return undefined;
  return namedRoots(parentOf(path), survey.codebase.root).find((root) =>
    tree.isPackage(parentOf(root)),
  );
}

function discoveredRoots(path: string, survey: Survey, claim: Claim | undefined): Roots {
  const folder = parentOf(path);
  const patterns = claim ? rootsInOrder(claim) : [];
  const statedRoots = patterns.flatMap((root) =>
    isKnown(root) ? root : (fittingFolder(root, path) ?? []),
  );
  const hasHiddenRoots = patterns.some((root) => !isKnown(root) && !isTelling(root));
  const directories = claim?.root
    ? [...themeRoots(folder, hasHiddenRoots ? claim.root : undefined), ...statedRoots]
    : [...statedRoots, ...inferredRoots(folder, survey.codebase.root)];
  const origin = claim && statedRoots.length > 0 ? claim.lookup.origin : undefined;
  return {
    layer: {
      options: { directories: distinct(directories) },
      origin: origin ?? { kind: 'inferred', label: 'the folders above' },
    },
    statedRoots,
    isInferred: claim?.hold !== 'root' || !patterns.every(isKnown),
    hasHiddenRoots: hasHiddenRoots || survey.isProvisional,
    isInTemplateRoot: !!claim?.root && !isInside(claim.root, claim.lookup.origin.location.path),
  };
}
