import type { EntryKind, FolderEntry } from './file-system';
import { remember } from '../util/memo';
import { NodeFileSystem } from './node-file-system';
import { baseName, parentOf } from '../util/paths';

/** A file system may ignore case, but can take no other spelling for a name such as this. */
const PLAIN_NAME = /^[\w.-]*\w$/;

/** For a short run in which no file comes or goes. It answers from its listings where it can. */
export class SteadyFileSystem extends NodeFileSystem {
  /** By folder, and by name in lower case. */
  private readonly listings = new Map<string, Map<string, FolderEntry>>();
  private readonly kinds = new Map<string, EntryKind | undefined>();

  override kindOf(path: string): EntryKind | undefined {
    const name = baseName(path);
    const listing = this.listings.get(parentOf(path));
    const entry = listing?.get(name.toLowerCase());
    if (entry?.name === name) return entry.kind;
    if (listing && !entry && PLAIN_NAME.test(name)) return undefined;
    return remember(this.kinds, path, () => super.kindOf(path));
  }

  override list(folder: string): FolderEntry[] {
    const entries = super.list(folder);
    // A folder that cannot be listed may still let its files be read.
    if (entries.length === 0) return entries;
    const listing = new Map<string, FolderEntry>();
    entries.forEach((entry) => listing.set(entry.name.toLowerCase(), entry));
    this.listings.set(folder, listing);
    return entries;
  }
}
