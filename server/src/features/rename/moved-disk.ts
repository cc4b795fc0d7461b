/** The disk as it will be once some files have moved. Symbolic links keep their text, and so may break. */
import { remember } from '../../util/memo';
import { baseName, childPath, isInside, parentOf, resolvePath } from '../../util/paths';
import type { Project } from '../../project/project';

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** As many as Linux follows before it reports a loop. */
const MOST_LINKS = 40;

export class MovedDisk {
  /** With real paths for their folders, and inner ones first. */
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

  /** Where the file, folder or link at `path` goes, if it is moved itself. It is a real path. */
  destinationOf(path: string): string | undefined {
    const entry = this.entryOf(path);
    return this.moves.find(({ from }) => from === entry)?.to;
  }

  /** The present real path of the file or folder that `path` will lead to. */
  originOf(path: string): string | undefined {
    const real = this.realPath(path, 0);
    return real && this.before(real);
  }

  /** A link's own place, where `realPath` would give its target. */
  private entryOf(path: string): string {
    return childPath(this.project.realPath(parentOf(path)), baseName(path));
  }

  /** What will be at `entry` is here now. Nothing if it moves away. */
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
      if (folder === undefined || linkCount > MOST_LINKS) return undefined;
      const entry = childPath(folder, baseName(path));
      const old = this.before(entry);
      const text = old === undefined ? undefined : this.project.files.readLink(old);
      return text === undefined ? entry : this.realPath(resolvePath(folder, text), linkCount + 1);
    });
  }
}
