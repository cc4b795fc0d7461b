/** Decides, for each file, which lookup loads it and which roots and settings it gets. */
import { BoundedCache } from '../../util/bounded-cache';
import { distinct } from '../../util/lists';
import { once, remember } from '../../util/memo';
import { extensionOf, isInside, parentOf } from '../../util/paths';
import { hasKnownName, isKnown } from '../../util/string-pattern';
import { mergeLayers, type Layer } from '../configuration/merge';
import type { StatedOptions } from '../configuration/stated';
import type { FileTree } from '../index/file-tree';
import { languageByExtension } from '../languages';
import type { Discovery, Lookup, MakoSetup } from '../python-side';
import type { Sniffer } from '../recognition/sniffer';
import type { Language, Settings } from '../settings';
import { inferredRoots, namedRoots, staticLayer, themeRoots } from './inference';
import { fittingFolder, LookupChooser, type LookupMatch } from './lookup-chooser';

const SETTINGS_CHARACTERS = 8_000_000;

/** How a file is loaded: by which lookup, with which settings, and how sure we are of the roots. */
export interface LookupConfig extends Partial<LookupMatch> {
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
  /**
   * If the file's package may be a plug-in, its folder that the main application would use as a
   * root.
   */
  readonly pluginRoot?: string;
}

/** Works out each file's `LookupConfig`. Files of one folder and one lookup share theirs. */
export class LookupConfigs {
  private readonly settings = new BoundedCache<Settings>(SETTINGS_CHARACTERS);
  private readonly choosers = new Map<MakoSetup, LookupChooser>();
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
      const chooser = remember(this.choosers, setup, () => new LookupChooser(setup, rootOf));
      const match = chooser.choose(path, () => this.apparentLanguage(path));
      const byFolder = remember(
        this.byLookup,
        match?.lookup,
        () => new Map<string, LookupConfig>(),
      );
      return remember(byFolder, parentOf(path), () => this.place(path, setup, match));
    });
  }

  clear(): void {
    this.choosers.clear();
    this.byPath.clear();
    this.byLookup.clear();
  }

  private apparentLanguage(path: string): Language {
    const isText = /^\.(html?|tm?pl|txt|xml)$/.test(extensionOf(path));
    const sniffed = () => (isText && this.sniffer.traits(path).looksLikePlim ? 'plim' : 'mako');
    return languageByExtension(path) ?? sniffed();
  }

  private place(path: string, setup: MakoSetup, match: LookupMatch | undefined): LookupConfig {
    const { root } = setup.codebase;
    const stated = this.stated.layersOf(path);
    const configured = stated.find(({ options }) => options.directories);
    const roots = configured ? statedBy(configured, path) : discoveredRoots(path, setup, match);
    const layers = once(() => [
      ...stated,
      roots.layer,
      ...(match ? [{ options: match.lookup.options, origin: match.lookup.origin }] : []),
      ...staticLayer(this.tree, parentOf(path), root, setup.layers()),
      ...setup.layers(),
    ]);
    return {
      ...match,
      ...roots,
      pluginRoot: configured ? undefined : pluginRoot(this.tree, path, setup, match),
      layers,
      settings: once(() => this.interned(mergeLayers(layers()))),
    };
  }

  /**
   * Makes equal settings one object, even across changes, so that caches keyed by settings stay
   * valid.
   */
  private interned(settings: Settings): Settings {
    const key = JSON.stringify({ ...settings, customSyntax: settings.customSyntax.map(String) });
    const known = this.settings.get(key) ?? settings;
    this.settings.set(key, known, key.length);
    return known;
  }
}

type Roots = Omit<LookupConfig, keyof LookupMatch | 'layers' | 'settings'> & {
  readonly layer: Layer;
};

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

/** Where the code branches, the roots of the branch that holds the file come first. */
function rootsInOrder({ lookup, root }: LookupMatch): readonly string[] {
  const own = lookup.branches?.find((roots) => root !== undefined && roots.includes(root));
  return own ? distinct([...own, ...lookup.roots]) : lookup.roots;
}

/**
 * The `templates` folder of a package that makes no lookup for it. Another application loads from
 * it, and may have roots of its own.
 */
function pluginRoot(
  tree: FileTree,
  path: string,
  setup: MakoSetup,
  match: LookupMatch | undefined,
): string | undefined {
  if (match && (match.root !== undefined || !match.lookup.loadsAssets)) return undefined;
  return namedRoots(parentOf(path), setup.codebase.root).find((root) =>
    tree.isPackage(parentOf(root)),
  );
}

function discoveredRoots(path: string, setup: MakoSetup, match: LookupMatch | undefined): Roots {
  const folder = parentOf(path);
  const patterns = match ? rootsInOrder(match) : [];
  const statedRoots = patterns.flatMap((root) =>
    isKnown(root) ? root : (fittingFolder(root, path) ?? []),
  );
  const hasHiddenRoots = patterns.some((root) => !isKnown(root) && !hasKnownName(root));
  const directories = match?.root
    ? [...themeRoots(folder, hasHiddenRoots ? match.root : undefined), ...statedRoots]
    : [...statedRoots, ...inferredRoots(folder, setup.codebase.root)];
  const origin = match && statedRoots.length > 0 ? match.lookup.origin : undefined;
  return {
    layer: {
      options: { directories: distinct(directories) },
      origin: origin ?? { kind: 'inferred', label: 'the folders above' },
    },
    statedRoots,
    isInferred: match?.matchedBy !== 'root' || !patterns.every(isKnown),
    hasHiddenRoots: hasHiddenRoots || setup.isProvisional,
    isInTemplateRoot: !!match?.root && !isInside(match.root, match.lookup.origin.location.path),
  };
}
