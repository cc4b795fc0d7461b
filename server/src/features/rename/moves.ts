/** What a reference to a template becomes when files move. */
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Workspace } from '../../analysis/workspace';
import { findInRoots, joinUri, urisOf } from '../../project/lookup/uri';
import { remember } from '../../util/memo';
import {
  ancestorsOf,
  baseName,
  foldersFrom,
  isInside,
  joinPath,
  parentOf,
  relativePath,
} from '../../util/paths';
import type { Project } from '../../project/project';
import { isAssetSpecification } from '../../project/lookup/modules';
import { MovedDisk, type Move } from './moved-disk';

/** The files have not moved yet, so the project cannot be asked where a reference would lead. */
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

  /** The path that takes the place of this one. Where a link breaks, it goes around that if it can. */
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

  /** For a `file=` in `source` that leads to `target`: the same style, where that can reach it. */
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

  /** For a name that counts from some folder, such as a root or a package, if the file stays in it. */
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

  /** The path after it, or a folder on it, has moved. It keeps to the linked folders that it went through. */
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

/** Pyramid put this file in the place of the one that is named, and that one stays. */
export function isOverride(specification: string, target: string): boolean {
  const [name = '', path = ''] = specification.split(':');
  return baseName(baseOf(target, path) ?? '') !== name.split('.').at(-1);
}
