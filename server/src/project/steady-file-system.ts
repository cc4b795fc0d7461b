import type { EntryKind, FolderEntry } from './file-system';
import { remember } from './memo';
import { NodeFileSystem } from './node-file-system';
import { childPath } from './paths';

/** For a short run in which no file comes or goes. It asks the disk only once what a path is. */
export class SteadyFileSystem extends NodeFileSystem {
  private readonly kinds = new Map<string, EntryKind | undefined>();

  override kindOf(path: string): EntryKind | undefined {
    return remember(this.kinds, path, () => super.kindOf(path));
  }

  override list(folder: string): FolderEntry[] {
    const entries = super.list(folder);
    entries.forEach(({ name, kind }) => this.kinds.set(childPath(folder, name), kind));
    return entries;
  }
}
