import { paced } from '../util/pacer';
import { ancestorsOf, baseName, childPath, parentOf } from '../util/paths';
import { Configurations, isConfigurationFile } from './configuration/configurations';
import { StatedOptions } from './configuration/stated';
import { Documents } from './documents';
import { FileTree } from './index/file-tree';
import { LookupConfigs } from './lookup/lookup-config';
import { TemplateLookup } from './lookup/template-lookup';
import type { ProjectOptions } from './project';
import type { Application, ApplicationInputs, Discovery, Views } from './python-side';
import { Recognizer } from './recognition/recognizer';
import { Sniffer } from './recognition/sniffer';
import type { Language } from './settings';

const SCRATCH_FILE = /(\.(log|sw[a-p]|tmp|bak|pyc|lock|sqlite3?|db|o)|-journal|~)$/;

/**
 * Wires a project's parts together, and invalidates their caches when files change. Each part works
 * out its answers on demand and only caches them, so none depends on the order of past questions.
 */
export class ProjectState {
  readonly documents: Documents;
  readonly tree: FileTree;
  readonly stated: StatedOptions;
  readonly discovery: Discovery;
  readonly lookupConfigs: LookupConfigs;
  readonly lookup: TemplateLookup;
  readonly views: Views;
  private readonly sniffer: Sniffer;
  private readonly recognizer: Recognizer;

  constructor(
    { files, folders, editorSettings, overrides, ruleCodes }: ProjectOptions,
    readApplication: (inputs: ApplicationInputs) => Application,
  ) {
    const tree = (this.tree = new FileTree(files));
    const documents = (this.documents = new Documents(files, tree.links));
    const configurations = new Configurations(documents, ruleCodes);
    const stated = (this.stated = new StatedOptions(configurations, overrides));
    stated.folders = folders;
    stated.setEditorSettings(editorSettings);

    const isTemplate = (path: string) => this.languageOf(path) !== undefined;
    const lookupConfigOf = (path: string) => this.lookupConfigs.of(path);
    const { discovery, views } = readApplication({
      tree,
      documents,
      stated,
      lookupConfigOf,
      isTemplate,
    });
    this.discovery = discovery;
    this.views = views;

    const sniffer = (this.sniffer = new Sniffer(documents));
    const configs = (this.lookupConfigs = new LookupConfigs(tree, stated, discovery, sniffer));
    this.recognizer = new Recognizer(tree, stated, discovery, configs, sniffer);
    this.lookup = new TemplateLookup(tree, documents, discovery, configs, isTemplate);
  }

  languageOf(path: string): Language | undefined {
    return this.recognizer.languageOf(path, this.documents.chosenLanguage(path));
  }

  /**
   * Drops what was read from edited files, and tells whether answers about other files may differ.
   */
  textChanged(paths: readonly string[]): boolean {
    const setupMayDiffer = this.discovery.refresh(paths);
    const withNewTraits = paths.filter((path) => this.sniffer.refresh(path));
    if (paths.some((path) => path.endsWith('.py'))) this.views.clear();
    return setupMayDiffer || withNewTraits.length > 0 || paths.some(isConfigurationFile);
  }

  /** Like `textChanged`, for files and folders that were written, made or removed on disk. */
  diskChanged(paths: readonly string[]): boolean {
    const isRewritten = (path: string) =>
      this.tree.isSameFile(path) && !/^\.gitignore$|\.(pth|egg-link)$/.test(baseName(path));
    const rewritten = new Set(paths.filter(isRewritten));
    // A change to `.gitignore`, `.git` or `.hg` affects which files count in the whole folder.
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
      this.discovery.forget(isMoved);
      this.sniffer.forget(isMoved);
    }
    return this.textChanged([...rewritten]) || moved.some((path) => !this.isScratchFile(path));
  }

  /** Drops every result that was worked out. What was read from files and folders stays. */
  clearResults(): void {
    for (const part of [
      this.stated,
      this.discovery,
      this.lookupConfigs,
      this.recognizer,
      this.views,
    ]) {
      part.clear();
    }
  }

  /** Whether a path is a log, a swap file or a build product, which cannot change any answer. */
  private isScratchFile(path: string): boolean {
    return SCRATCH_FILE.test(path) && !this.tree.isFolder(path) && !this.languageOf(path);
  }
}

export type Progress = (done: number, total: number) => void;

const FILES_PER_REPORT = 50;

/**
 * Reads ahead, a slice at a time, what questions about these folders would otherwise read all at
 * once. `onSourcesRead` is called as soon as discovery has what it needs.
 */
export async function readAhead(
  state: ProjectState,
  progress: Progress,
  onSourcesRead: () => void,
): Promise<void> {
  const { tree, discovery } = state;
  const { folders } = state.stated;
  const below = async (roots: readonly string[]) => {
    const found = new Set<string>();
    for (const root of roots)
      await paced(tree.walk(root), (files) => files.forEach((path) => found.add(path)));
    return [...found];
  };
  const files = await below(folders);
  // A folder's project may begin above it.
  const roots = folders.map((folder) => discovery.rootOf(childPath(folder, '*')));
  const sources = (await below(roots.filter((root) => !tree.isShared(root)))).filter((path) =>
    discovery.isSourceFile(path),
  );

  const total = sources.length + files.length;
  let done = 0;
  const counted = (read: (path: string) => unknown) => (path: string) => {
    read(path);
    if (++done % FILES_PER_REPORT === 0 || done === total) progress(done, total);
  };
  await paced(
    sources,
    counted((path) => discovery.prefetch(path)),
  );
  onSourcesRead();
  await paced(
    files,
    counted((path) => state.languageOf(path)),
  );
}
