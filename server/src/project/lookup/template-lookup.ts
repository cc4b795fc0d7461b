import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import {
  baseName,
  childPath,
  extensionOf,
  isInside,
  joinPath,
  nearestFirst,
  parentOf,
  relativePath,
} from '../../util/paths';
import { fits, isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Documents } from '../documents';
import { isFile, type FileSystem } from '../file-system';
import type { FileTree } from '../index/file-tree';
import type { Discovery, MakoSetup } from '../python-side';
import { assetCandidates, siblingCandidates } from './assets';
import { mayBeRoot, namedRoots, themeRoots } from './inference';
import type { LookupConfigs } from './lookup-config';
import { isAssetSpecification } from './modules';
import { joinUri, urisOf } from './uri';

export interface Resolution {
  /** The files found. For a dynamic `file=` they are candidates, and there may be others. */
  readonly paths: string[];
  readonly dynamic: boolean;
  /** Nothing was found, but it may lie in a package or a root that we cannot see. */
  readonly external: boolean;
  /** Nothing states all the roots, so they were guessed, and the whole project was searched. */
  readonly inferred?: boolean;
  /** The reference in the letter case that the file has on disk, if it was written in another. */
  readonly respelt?: string;
}

/** As TurboGears names templates: `app.templates.master`, or `local:templates.master`. */
const DOTTED_NAME = /^(?:local:|(?=\w+\.(?:\w+\.)*templates\.))(\w+(?:\.\w+)+)$/;

/** A dynamic `file=` that fits more templates than this is treated as wholly unknown. */
const MAX_CANDIDATES = 500;
/**
 * The limit where the pattern also fits its own template. Such pages may all inherit from each
 * other, which takes cubic time.
 */
const MAX_PEERS = 30;

/** Finds the file that a template's `file=` leads to. */
export class TemplateLookup {
  /**
   * The templates that fit each pattern. A change to the project makes a new setup, which empties
   * this.
   */
  private readonly expansions = new WeakMap<MakoSetup, Map<string, string[]>>();

  constructor(
    private readonly tree: FileTree,
    private readonly documents: Documents,
    private readonly discovery: Discovery,
    private readonly lookupConfigs: LookupConfigs,
    private readonly isTemplate: (path: string) => boolean,
  ) {}

  resolve(from: string, reference: string): Resolution {
    const { isInferred, hasHiddenRoots } = this.lookupConfigs.of(from);
    const candidates =
      isKnown(reference) && reference ? distinct(this.candidates(from, reference)) : [];
    const isAsset = isAssetSpecification(reference);
    const hasUnsureRoots = (isInferred || hasHiddenRoots) && !isAsset;
    // Where the roots are guessed, a theme's `base.mako` that inherits `/base.mako` means another
    // file than itself.
    const self = hasUnsureRoots && reference.startsWith('/') ? from : undefined;
    const path =
      candidates.find((each) => each !== self && this.documents.exists(each)) ??
      candidates.find((each) => each === self) ??
      (hasUnsureRoots ? this.searchProject(from, reference) : this.inUnseenRoot(from, reference)) ??
      this.byDottedName(from, reference) ??
      (hasHiddenRoots ? this.withOwnExtension(from, candidates) : undefined);
    // A name without an extension is more likely one that `put_template` registers than a file's.
    const mayBeRegistered =
      hasUnsureRoots && (/^[\w-]+$/.test(reference) || DOTTED_NAME.test(reference));
    const isHidden = isAsset
      ? !this.seesPackage(from, reference)
      : hasHiddenRoots || mayBeRegistered || this.isOfMainApplication(from, reference);
    const onDisk = path && spellingOnDisk(this.documents.files, { path, reference });
    return {
      paths: onDisk ? [onDisk.path] : [],
      dynamic: false,
      external: !path && isHidden,
      inferred: hasUnsureRoots,
      ...(onDisk && onDisk.reference !== reference && { respelt: onDisk.reference }),
    };
  }

  /** The templates that a reference with unknown parts may lead to. */
  matching(from: string, pattern: string): string[] {
    if (isKnown(pattern)) return this.resolve(from, pattern).paths;
    const setup = this.discovery.setupOf(from);
    const known = remember(this.expansions, setup, () => new Map<string, string[]>());
    const lists = distinct(this.candidates(from, pattern)).map((each) =>
      remember(known, each, () => this.expand(each).filter(this.isTemplate)),
    );
    if (lists.some(({ length }) => length > MAX_CANDIDATES)) return [];
    const found = distinct(lists.flat());
    const most = found.includes(from) ? MAX_PEERS : MAX_CANDIDATES;
    return found.length > most ? [] : found.filter((path) => path !== from);
  }

  /** The ways to write a reference from one template to another, those in the style of `like` first. */
  referencesTo(from: string, target: string, like: string): string[] {
    const { directories } = this.lookupConfigs.of(from).settings();
    const absolute = urisOf(target, directories);
    const throughRoots = urisOf(from, directories).flatMap((uri) =>
      absolute.map((other) => relativePath(parentOf(uri), other)),
    );
    const relative = [
      ...throughRoots.slice(0, 1),
      relativePath(parentOf(from), target),
      ...throughRoots,
    ];
    const asset = this.specificationsOf(target, like);
    if (isAssetSpecification(like)) return distinct([...asset, ...absolute, ...relative]);
    const plain = like.startsWith('/') ? [...absolute, ...relative] : [...relative, ...absolute];
    return distinct([...plain, ...(this.lookupConfigs.of(from).lookup?.loadsAssets ? asset : [])]);
  }

  /** The files of the template's project, and of its roots outside it. */
  filesInReach(from: string): string[] {
    const { files, root } = this.discovery.setupOf(from).codebase;
    const { statedRoots, isInferred } = this.lookupConfigs.of(from);
    const rooted = statedRoots
      .filter((folder) => !this.tree.isShared(folder))
      .flatMap((folder) => this.tree.filesBelow(folder));
    const beside = this.tree.isShared(root) ? this.tree.filesIn(root) : [];
    return distinct([...rooted, ...beside, ...(isInferred || rooted.length === 0 ? files : [])]);
  }

  /** The paths that Mako would try, in order. */
  private candidates(from: string, reference: string): string[] {
    const setup = this.discovery.setupOf(from);
    if (isAssetSpecification(reference)) return assetCandidates(setup, from, reference);
    const { settings, statedRoots, layers, lookup } = this.lookupConfigs.of(from);
    const directories = settings().directories.filter((root) =>
      this.mayStartAt(root, from, reference),
    );
    const uris = urisOf(from, directories);
    const atTop = uris.length === 0 || lookup?.servesText ? [`/${baseName(from)}`] : [];
    const inRoots = [...uris, ...atTop]
      .flatMap((uri) => joinUri(uri, reference) ?? [])
      .flatMap((uri) => directories.map((root) => joinPath(root, uri)));
    // As in mako-render, roots that are given on the command line are the only ones.
    const isConfined = layers()[0]?.options.directories !== undefined;
    const isOutside = !statedRoots.some((root) => isInside(root, from));
    const looksBeside = isOutside && !isConfined && !reference.startsWith('/');
    return looksBeside ? [...siblingCandidates(setup, from, reference), ...inRoots] : inRoots;
  }

  /** Searches the whole project, since any folder may be a root where the roots are guessed. */
  private searchProject(from: string, reference: string): string | undefined {
    const { statedRoots, settings } = this.lookupConfigs.of(from);
    // A root below these folders is not tried: it would hide a reference that lacks a folder.
    const closed = [
      ...statedRoots,
      reference.startsWith('/') ? (settings().directories[0] ?? from) : parentOf(from),
    ];
    return this.fromOtherRoot(
      from,
      reference,
      (root) =>
        !closed.some((folder) => isInside(folder, root)) && this.mayStartAt(root, from, reference),
    );
  }

  /**
   * Whether `root` may be tried. In a plug-in, `/lib.mako` is the main application's file, and not
   * a nearby `maps/lib.mako`.
   */
  private mayStartAt(root: string, from: string, reference: string): boolean {
    const { pluginRoot, hasHiddenRoots, isInTemplateRoot, statedRoots } =
      this.lookupConfigs.of(from);
    const isPlugin = pluginRoot !== undefined || (hasHiddenRoots && isInTemplateRoot);
    if (!isPlugin || !reference.startsWith('/') || statedRoots.includes(root)) return true;
    const [named] = namedRoots(root, this.discovery.rootOf(from));
    return named === undefined || named === root || themeRoots(root, named).includes(root);
  }

  /**
   * Whether an absolute reference in a plug-in likely means a file of the main application. It does
   * if it leads into a folder that the plug-in lacks, or if the plug-in has a file of that name
   * elsewhere, since a plug-in's page is often named after the page that it extends.
   */
  private isOfMainApplication(from: string, reference: string): boolean {
    const { pluginRoot } = this.lookupConfigs.of(from);
    if (pluginRoot === undefined || !reference.startsWith('/')) return false;
    const folder = /^\/([^/]+)\//.exec(reference)?.[1];
    if (folder) return !this.tree.isFolder(childPath(pluginRoot, folder));
    const sameNamed = this.discovery.setupOf(from).codebase.named(baseName(reference));
    return sameNamed.some((path) => isInside(pluginRoot, path));
  }

  private inUnseenRoot(from: string, reference: string): string | undefined {
    const { statedRoots, layers } = this.lookupConfigs.of(from);
    const origin = layers().find(({ options }) => options.directories)?.origin;
    if (origin?.kind !== 'discovered' || isAssetSpecification(reference)) return undefined;
    const setup = this.discovery.setupOf(from);
    return this.fromOtherRoot(from, reference, (root) => mayBeRoot(setup, from, statedRoots, root));
  }

  /** The nearest template that the reference would lead to if some other folder were a root. */
  private fromOtherRoot(from: string, reference: string, isPlausible: (root: string) => boolean) {
    const { directories } = this.lookupConfigs.of(from).settings();
    const uris = distinct(
      urisOf(from, directories).flatMap((uri) => joinUri(uri, reference) ?? []),
    );
    for (const { codebase } of this.discovery.setupsAround(from)) {
      const sameNamed = codebase.named(baseName(reference));
      for (const uri of uris) {
        const found = sameNamed.filter(
          (path) => path.endsWith(uri) && isPlausible(path.slice(0, -uri.length)),
        );
        const nearest = nearestFirst(from, found).find((path) => this.isTemplate(path));
        if (nearest) return nearest;
      }
    }
    return undefined;
  }

  /** A subclass of the lookup may add the extension to a bare `base`. */
  private withOwnExtension(from: string, candidates: readonly string[]): string | undefined {
    return candidates
      .filter((path) => extensionOf(path) === '')
      .map((path) => path + extensionOf(from))
      .find((path) => path !== from && this.documents.exists(path));
  }

  private byDottedName(from: string, reference: string): string | undefined {
    const name = DOTTED_NAME.exec(reference)?.[1];
    if (name === undefined) return undefined;
    const { codebase } = this.discovery.setupOf(from);
    const found = ['.mak', '.mako', '.html']
      .map((extension) => `/${name.replaceAll('.', '/')}${extension}`)
      .flatMap((ending) =>
        codebase.named(baseName(ending)).filter((path) => path.endsWith(ending)),
      );
    return nearestFirst(from, found).find((path) => this.isTemplate(path));
  }

  /** The files that a path with unknown parts fits. An unknown part never spans a slash. */
  private expand(pattern: string): string[] {
    if (isKnown(pattern)) return this.documents.exists(pattern) ? [pattern] : [];
    const start = pattern.lastIndexOf('/', pattern.indexOf(UNKNOWN));
    const folder = pattern.slice(0, start) || '/';
    const [name = '', ...rest] = pattern.slice(start + 1).split('/');
    if (this.tree.isShared(folder) && rest.length > 0) return [];
    return [...this.tree.entries(folder).keys()]
      .filter((entry) => fits(name, entry))
      .flatMap((entry) => this.expand([childPath(folder, entry), ...rest].join('/')));
  }

  private seesPackage(from: string, specification: string): boolean {
    const setup = this.discovery.setupOf(from);
    return !setup.isProvisional && setup.codebase.modules.asset(from, specification) !== undefined;
  }

  private specificationsOf(target: string, like: string): string[] {
    const { modules } = this.discovery.setupOf(target).codebase;
    const names = [
      isAssetSpecification(like) ? like.split(':')[0] : undefined,
      modules.packageOf(target),
    ];
    return names.flatMap((name) => {
      const folder = name && modules.folder(target, name);
      return folder && isInside(folder, target) ? `${name}:${relativePath(folder, target)}` : [];
    });
  }
}

interface Spelling {
  readonly path: string;
  readonly reference: string;
}

/**
 * On Windows and macOS `Base.mako` opens `base.mako`. A file must have one path all the same, or its
 * edits would be missed. Gives the path and the reference in the letter case that is on disk.
 */
function spellingOnDisk(files: FileSystem, found: Spelling): Spelling {
  if (!files.mayIgnoreCase) return found;
  const stated = found.reference.split('/').filter((name) => !/^\.{0,2}$/.test(name));
  const real = files.realPath(found.path).split('/').slice(-stated.length);
  const path = endingLike(real, found.path);
  if (path === found.path || !isFile(files, path)) return found;
  return { path, reference: endingLike(real, found.reference) };
}

function endingLike(ending: readonly string[], path: string): string {
  const respelt = path.split('/').map((name, index, names) => {
    const real = ending[ending.length - names.length + index];
    return real?.toLowerCase() === name.toLowerCase() ? real : name;
  });
  return respelt.join('/');
}
