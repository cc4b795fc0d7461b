import { Configurations, isConfigurationFile } from './configuration/configurations';
import type { ConfigurationOptions } from './configuration/keys';
import { StatedOptions } from './configuration/stated';
import { Discovery } from '../application/discovery/discovery';
import { Documents } from './documents';
import type { FileSystem } from './file-system';
import { FileTree } from './index/file-tree';
import { Placements } from './lookup/placements';
import { TemplateLookup } from './lookup/resolver';
import { ancestorsOf, baseName, parentOf } from '../util/paths';
import { Recognizer } from './recognition/recognizer';
import { Sniffer } from './recognition/sniffer';
import type { Language } from './settings';
import { ViewTemplateFinder } from '../application/views/locate';
import { PythonLinks } from '../application/views/python-links';

const SCRATCH_FILE = /(\.(log|sw[a-p]|tmp|bak|pyc|lock|sqlite3?|db|o)|-journal|~)$/;

/**
 * The parts that a project's answers come from, and what a change makes them forget. Each works
 * out an answer on demand and only remembers it, so none depends on the order of past questions.
 */
export class Knowledge {
  readonly documents: Documents;
  readonly tree: FileTree;
  readonly stated: StatedOptions;
  readonly discovery: Discovery;
  readonly placements: Placements;
  readonly resolver: TemplateLookup;
  readonly links: PythonLinks;
  private readonly sniffer: Sniffer;
  private readonly recognizer: Recognizer;

  constructor(files: FileSystem, overrides?: ConfigurationOptions, ruleCodes?: readonly string[]) {
    const tree = (this.tree = new FileTree(files));
    const documents = (this.documents = new Documents(files, tree.links));
    const stated = (this.stated = new StatedOptions(
      new Configurations(documents, ruleCodes),
      overrides,
    ));
    const discovery = (this.discovery = new Discovery(tree, documents, stated));
    const sniffer = (this.sniffer = new Sniffer(documents));
    const placements = (this.placements = new Placements(tree, stated, discovery, sniffer));
    const isTemplate = (path: string) => this.languageOf(path) !== undefined;
    this.recognizer = new Recognizer(tree, stated, discovery, placements, sniffer);
    this.resolver = new TemplateLookup(tree, documents, discovery, placements, isTemplate);
    this.links = new PythonLinks(
      discovery,
      placements,
      new ViewTemplateFinder(documents, discovery, placements, isTemplate),
    );
  }

  languageOf(path: string): Language | undefined {
    return this.recognizer.languageOf(path, this.documents.chosenLanguage(path));
  }

  /** Takes in that the text of these files changed, and tells whether that bears on other files. */
  textChanged(paths: readonly string[]): boolean {
    const { discovery } = this;
    const wasRead = paths.some((path) => isConfigurationFile(path) || discovery.hasRead(path));
    for (const path of paths) discovery.sources.forgetFile(path);
    const showsAnew = paths.filter(
      (path) => this.sniffer.refresh(path) || discovery.sources.clued(path) !== undefined,
    );
    if (paths.some((path) => path.endsWith('.py'))) this.links.clear();
    return wasRead || showsAnew.length > 0;
  }

  /** The same for files and folders that were written, made or removed on disk. */
  diskChanged(paths: readonly string[]): boolean {
    const isRewritten = (path: string) =>
      this.tree.isSameFile(path) && !/^\.gitignore$|\.(pth|egg-link)$/.test(baseName(path));
    const rewritten = new Set(paths.filter(isRewritten));
    // New rules bear on the whole folder.
    const moved = paths
      .filter((path) => !rewritten.has(path))
      .map((path) => (/^\.(git|hg|gitignore)$/.test(baseName(path)) ? parentOf(path) : path));
    const gone = new Set(moved);
    const isMoved = (path: string) =>
      gone.has(path) || ancestorsOf(path).some((above) => gone.has(above));
    this.documents.forget((path) => rewritten.has(path) || (gone.size > 0 && isMoved(path)));
    if (gone.size > 0) {
      // A watcher may tell of a file alone, and not of the folders that came or went with it.
      const above = new Set(moved.flatMap(ancestorsOf));
      this.tree.forget((folder) => above.has(folder) || isMoved(folder));
      this.discovery.sources.forget(isMoved);
      this.sniffer.forget(isMoved);
    }
    return this.textChanged([...rewritten]) || moved.some((path) => !this.isBystander(path));
  }

  /** Drops every conclusion. What was read from files and folders stays. */
  reconsider(): void {
    for (const part of [
      this.stated,
      this.discovery,
      this.placements,
      this.recognizer,
      this.links,
    ]) {
      part.clear();
    }
  }

  /** A log, a swap file or a build product, whose coming and going changes no answer. */
  private isBystander(path: string): boolean {
    return SCRATCH_FILE.test(path) && !this.tree.isFolder(path) && !this.languageOf(path);
  }
}
