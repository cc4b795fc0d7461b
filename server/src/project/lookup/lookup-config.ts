import { BoundedCache } from '../../util/bounded-cache';
import { distinct } from '../../util/lists';
import { once, remember } from '../../util/memo';
import { extensionOf, isInside, parentOf } from '../../util/paths';
import { isKnown, isTelling } from '../../util/string-pattern';
import { mergeLayers, type Layer } from '../configuration/merge';
import type { StatedOptions } from '../configuration/stated';
import type { FileTree } from '../index/file-tree';
import { languageByExtension } from '../languages';
import type { Discovery, Lookup, MakoSetup } from '../python-side';
import type { Sniffer } from '../recognition/sniffer';
import type { Language, Settings } from '../settings';
import { inferredRoots, namedRoots, staticLayer, themeRoots } from './inference';
import { fittingFolder, LookupChooser, type Claim } from './lookup-chooser';

const SETTINGS_CHARACTERS = 8_000_000;

/** A file's place in its project: which lookup loads it, and how sure its roots are. */
export interface LookupConfig extends Partial<Claim> {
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

/** Works out the config of files. Those in one folder that one lookup loads share theirs. */
export class LookupConfigs {
  private readonly settings = new BoundedCache<Settings>(SETTINGS_CHARACTERS);
  private readonly claims = new Map<MakoSetup, LookupChooser>();
  private readonly byPath = new Map<string, LookupConfig>();
  private readonly byLookup = new Map<Lookup | undefined, Map<string, LookupConfig>>();

  constructor(
    private readonly tree: FileTree,
    private readonly stated: StatedOptions,
    private readonly discovery: Discovery,
    private readonly sniffer: Sniffer,
  ) {}

  of(path: string): LookupConfig {
    return remember(this.byPath, path, () => {
      const setup = this.discovery.setupOf(path);
      const rootOf = (source: string) => this.discovery.rootOf(source);
      const claims = remember(this.claims, setup, () => new LookupChooser(setup, rootOf));
      const claim = claims.governing(path, () => this.apparentLanguage(path));
      const byFolder = remember(
        this.byLookup,
        claim?.lookup,
        () => new Map<string, LookupConfig>(),
      );
      return remember(byFolder, parentOf(path), () => this.place(path, setup, claim));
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

  private place(path: string, setup: MakoSetup, claim: Claim | undefined): LookupConfig {
    const { root } = setup.codebase;
    const stated = this.stated.layersOf(path);
    const configured = stated.find(({ options }) => options.directories);
    const roots = configured ? statedBy(configured, path) : discoveredRoots(path, setup, claim);
    const layers = once(() => [
      ...stated,
      roots.layer,
      ...(claim ? [{ options: claim.lookup.options, origin: claim.lookup.origin }] : []),
      ...staticLayer(this.tree, parentOf(path), root, setup.layers()),
      ...setup.layers(),
    ]);
    return {
      ...claim,
      ...roots,
      hostedRoot: configured ? undefined : hostedRoot(this.tree, path, setup, claim),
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

type Roots = Omit<LookupConfig, keyof Claim | 'layers' | 'settings'> & { readonly layer: Layer };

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
  setup: MakoSetup,
  claim: Claim | undefined,
): string | undefined {
  if (claim && (claim.root !== undefined || !claim.lookup.loadsAssets)) return undefined;
  return namedRoots(parentOf(path), setup.codebase.root).find((root) =>
    tree.isPackage(parentOf(root)),
  );
}

function discoveredRoots(path: string, setup: MakoSetup, claim: Claim | undefined): Roots {
  const folder = parentOf(path);
  const patterns = claim ? rootsInOrder(claim) : [];
  const statedRoots = patterns.flatMap((root) =>
    isKnown(root) ? root : (fittingFolder(root, path) ?? []),
  );
  const hasHiddenRoots = patterns.some((root) => !isKnown(root) && !isTelling(root));
  const directories = claim?.root
    ? [...themeRoots(folder, hasHiddenRoots ? claim.root : undefined), ...statedRoots]
    : [...statedRoots, ...inferredRoots(folder, setup.codebase.root)];
  const origin = claim && statedRoots.length > 0 ? claim.lookup.origin : undefined;
  return {
    layer: {
      options: { directories: distinct(directories) },
      origin: origin ?? { kind: 'inferred', label: 'the folders above' },
    },
    statedRoots,
    isInferred: claim?.hold !== 'root' || !patterns.every(isKnown),
    hasHiddenRoots: hasHiddenRoots || setup.isProvisional,
    isInTemplateRoot: !!claim?.root && !isInside(claim.root, claim.lookup.origin.location.path),
  };
}
