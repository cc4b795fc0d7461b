/** What a reference to a template becomes when files move. */
import { posix } from 'node:path';
import { joinUri, urisOf } from '../../project/lookup/uri';
import { baseName, isInside, parentOf, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import { isAssetSpecification } from '../../project/python/modules';

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The files have not moved yet, so the project cannot be asked where a reference would lead. */
export class Moves {
  private readonly moves: readonly Move[];

  constructor(
    private readonly project: Project,
    moves: readonly Move[],
  ) {
    this.moves = [...moves].sort((a, b) => b.from.length - a.from.length);
  }

  after(path: string): string {
    const move = this.moves.find(({ from }) => isInside(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  }

  affects(path: string): boolean {
    return this.after(path) !== path;
  }

  /** For a `file=` in `source` that leads to `target`: the same style, where that can reach it. */
  reference(source: string, written: string, target: string): string {
    if (!this.affects(source) && !this.affects(target)) return written;
    const roots = this.project.settingsFor(source).directories;
    const absolute = (): string | undefined =>
      this.fromSameBase(written, target) ?? urisOf(this.after(target), this.allAfter(roots))[0];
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
    const [folder, moved] = [base && this.after(base), this.after(target)];
    return folder && isInside(folder, moved) ? prefix + relativePath(folder, moved) : undefined;
  }

  private relative(source: string, written: string, target: string, roots: readonly string[]) {
    const [from, to] = [this.after(source), this.after(target)];
    // Mako joins it to the source's name below one root, and may find the result below another.
    const used = roots.flatMap((root): [string, string][] => {
      const uri = urisOf(source, [root]).map((each) => joinUri(each, written))[0];
      const base = uri && baseOf(target, uri);
      return base ? [[this.after(root), this.after(base)]] : [];
    });
    const moved = this.allAfter(roots);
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

  private allAfter(paths: readonly string[]): string[] {
    return paths.map((path) => this.after(path));
  }
}

/** The folder from which `tail` leads to `path`. */
function baseOf(path: string, tail: string): string | undefined {
  const ending = posix.normalize(`/${tail}`);
  return path.endsWith(ending) ? path.slice(0, -ending.length) || '/' : undefined;
}

/** Pyramid put this file in the place of the one that is named, and that one stays. */
function isOverride(specification: string, target: string): boolean {
  const [name = '', path = ''] = specification.split(':');
  return baseName(baseOf(target, path) ?? '') !== name.split('.').at(-1);
}
