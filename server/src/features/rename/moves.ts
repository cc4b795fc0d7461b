/** Works out what paths and template references become when files move. */
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Workspace } from '../../analysis/workspace';
import { isAssetSpecification } from '../../project/lookup/modules';
import { findInRoots, joinUri, urisOf } from '../../project/lookup/uri';
import type { Project } from '../../project/project';
import { remember } from '../../util/memo';
import {
  ancestorsOf,
  baseName,
  childPath,
  foldersFrom,
  isInside,
  joinPath,
  parentOf,
  relativePath,
  resolvePath,
} from '../../util/paths';

/** Answers lookups as they will be after the moves, which the project cannot do before they happen. */
export class Moves {
  private readonly project: Project;
  private readonly disk: MovedDisk;
  private readonly newPaths = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly moves: readonly Move[],
  ) {
    this.project = workspace.project;
    this.disk = new MovedDisk(this.project, moves);
  }

  /** The new path of a file. If a symbolic link on the path breaks, the direct path is used if it can be. */
  after(path: string): string {
    if (!this.isCutOff(path)) return this.carried(path);
    const direct = this.project.canonicalPath(path);
    const roots = this.allCarried(this.project.settingsFor(path).directories);
    const isReachable = urisOf(this.carried(direct), roots).length > 0;
    return this.carried(isReachable && this.meansTheSame(path, direct) ? direct : path);
  }

  /** The outermost symbolic link on a path that will no longer lead where it does now. */
  brokenLinkOn(path: string): string | undefined {
    if (!this.isCutOff(path)) return undefined;
    return foldersFrom(path).findLast((each) => this.isCutOff(each));
  }

  /** The present real path of the file that will be at `path`, if there will be one. */
  fileAt(path: string): string | undefined {
    const origin = this.disk.originOf(path);
    return origin !== undefined && this.project.exists(origin) ? origin : undefined;
  }

  /** Whether Mako's lookup will find `target` for this `file=` in `source`. */
  leadsTo(source: string, reference: string, target: string): boolean {
    const roots = this.allCarried(this.project.settingsFor(source).directories);
    const [own = '/'] = urisOf(this.after(source), roots);
    const uri = joinUri(own, reference);
    const found = uri && findInRoots(uri, roots, (path) => this.fileAt(path) !== undefined);
    return !!found && this.fileAt(found) === this.project.realPath(target);
  }

  /** Whether the file itself moves, and not just what a link on its path leads to. */
  isCarried(path: string): boolean {
    return this.carried(path) !== path && !this.isCutOff(path);
  }

  allCarried(paths: readonly string[]): string[] {
    return paths.map((path) => this.carried(path));
  }

  affects(path: string): boolean {
    return this.after(path) !== path;
  }

  /** The new text for a `file=` in `source` that leads to `target`, in the same style if possible. */
  reference(source: string, written: string, target: string): string {
    if (!this.affects(source) && !this.affects(target)) return written;
    const roots = this.project.settingsFor(source).directories;
    const absolute = (): string | undefined =>
      this.fromSameBase(written, target) ?? urisOf(this.after(target), this.allCarried(roots))[0];
    if (isAssetSpecification(written))
      return isOverride(written, target) ? written : (absolute() ?? written);
    const updated =
      (written.startsWith('/') && absolute()) || this.relative(source, written, target, roots);
    return written.startsWith('./') && !/^\.{0,2}\//.test(updated) ? `./${updated}` : updated;
  }

  /** The new text for a name that is relative to a root or a package, if the file stays in that folder. */
  fromSameBase(written: string, target: string): string | undefined {
    const [, prefix = '', rest = ''] = /^((?:[\w.]+:)?\/*(?:\.\/)?)(.*)$/s.exec(written) ?? [];
    const base = baseOf(target, rest);
    const [folder, moved] = [base && this.carried(base), this.after(target)];
    return folder && isInside(folder, moved) ? prefix + relativePath(folder, moved) : undefined;
  }

  private relative(source: string, written: string, target: string, roots: readonly string[]) {
    const [from, to] = [this.after(source), this.after(target)];
    // Mako joins it to the source's name below one root, and may find the result below another.
    const used = roots.flatMap((root): [string, string][] => {
      const uri = urisOf(source, [root]).map((each) => joinUri(each, written))[0];
      const base = uri && baseOf(target, uri);
      return base ? [[this.carried(root), this.carried(base)]] : [];
    });
    const moved = this.allCarried(roots);
    const pairs = [
      ...used,
      ...moved.map((root) => [root, root] as const),
      ...moved.flatMap((one) => moved.map((other) => [one, other] as const)),
    ];
    const pair = pairs.find(([one, other]) => isInside(one, from) && isInside(other, to));
    if (!pair) return relativePath(parentOf(from), to);
    return relativePath(
      parentOf(`/${relativePath(pair[0], from)}`),
      `/${relativePath(pair[1], to)}`,
    );
  }

  /** A path after the file or one of its folders has moved, still through the same symbolic links. */
  private carried(path: string): string {
    return remember(this.newPaths, path, () => {
      const folder = parentOf(path);
      const requested = this.moves.find(({ from }) => from === path);
      if (requested) return requested.to;
      if (folder === path) return path;
      const destination = this.disk.destinationOf(path);
      if (destination === undefined) return joinPath(this.carried(folder), baseName(path));
      const realOf = (each: string) => this.project.realPath(each);
      const base = ancestorsOf(path).find((each) => isInside(realOf(each), destination));
      return base ? joinPath(base, relativePath(realOf(base), destination)) : destination;
    });
  }

  private isCutOff(path: string): boolean {
    const real = this.project.realPath(path);
    return real !== path && this.disk.originOf(this.carried(path)) !== real;
  }

  /** Whether a file's own references lead to the same files from both of its paths. */
  private meansTheSame(one: string, other: string): boolean {
    const { project, links } = this.workspace;
    const files = (this.workspace.template(one)?.names.occurrences ?? []).flatMap((each) =>
      each.role === 'file' ? each.attribute : [],
    );
    const targetsFrom = (path: string) =>
      files.map((file) => links.resolve(path, file).paths.map((each) => project.realPath(each)));
    return isDeepStrictEqual(targetsFrom(one), targetsFrom(other));
  }
}

/** The folder from which `tail` leads to `path`. */
function baseOf(path: string, tail: string): string | undefined {
  const ending = posix.normalize(`/${tail}`);
  return path.endsWith(ending) ? path.slice(0, -ending.length) || '/' : undefined;
}

/** Whether `target` is a Pyramid asset override of the file that the specification names. */
export function isOverride(specification: string, target: string): boolean {
  const [name = '', path = ''] = specification.split(':');
  return baseName(baseOf(target, path) ?? '') !== name.split('.').at(-1);
}

/** The move of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** As many as Linux follows before it reports a loop. */
const MAX_LINKS = 40;

/** The disk as it will be after the moves. Symbolic links keep their text, and so may break. */
class MovedDisk {
  /** The moves with the links in their folders resolved, deepest source first. */
  private readonly moves: readonly Move[];
  private readonly realPaths = new Map<string, string | undefined>();

  constructor(
    private readonly project: Project,
    moves: readonly Move[],
  ) {
    this.moves = moves
      .map(({ from, to }) => ({ from: this.entryOf(from), to: this.entryOf(to) }))
      .sort((one, other) => other.from.length - one.from.length);
  }

  /** The real path to which the file, folder or link at `path` goes, if it is moved itself. */
  destinationOf(path: string): string | undefined {
    const entry = this.entryOf(path);
    return this.moves.find(({ from }) => from === entry)?.to;
  }

  /** The present real path of the file or folder that `path` will lead to. */
  originOf(path: string): string | undefined {
    const real = this.realPath(path, 0);
    return real && this.before(real);
  }

  /** The path with the links in its folders resolved. If it is a link itself, that one is not followed. */
  private entryOf(path: string): string {
    return childPath(this.project.realPath(parentOf(path)), baseName(path));
  }

  /** The present path of what will be at `entry`. Undefined if what is there moves away. */
  private before(entry: string): string | undefined {
    const arrivals = this.moves
      .filter(({ to }) => isInside(to, entry))
      .map(({ from, to }) => from + entry.slice(to.length));
    return [...arrivals, entry].find((old) => this.after(old) === entry);
  }

  private after(entry: string): string {
    const move = this.moves.find(({ from }) => isInside(from, entry));
    return move ? move.to + entry.slice(move.from.length) : entry;
  }

  private realPath(path: string, linkCount: number): string | undefined {
    if (parentOf(path) === path) return path;
    return remember(this.realPaths, path, () => {
      const folder = this.realPath(parentOf(path), linkCount);
      if (folder === undefined || linkCount > MAX_LINKS) return undefined;
      const entry = childPath(folder, baseName(path));
      const old = this.before(entry);
      const text = old === undefined ? undefined : this.project.files.readLink(old);
      return text === undefined ? entry : this.realPath(resolvePath(folder, text), linkCount + 1);
    });
  }
}
