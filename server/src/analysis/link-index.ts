import { setImmediate as nextTurn } from 'node:timers/promises';
import { scanLinks, type Link, type LinkKind } from '../compiler/mako/links';
import { isFragment, type Attribute } from '../compiler/mako/tree';
import { compilePlim } from '../compiler/plim/compile';
import type { FileChange, Project, Resolution } from '../project/project';
import { remember } from '../util/memo';
import { ancestorsOf } from '../util/paths';
import { detached } from '../util/text-change';

export type LinkProgress = (done: number, total: number) => void;

interface Scan {
  readonly links: readonly Link[];
  /** The names of the template's defs, at any depth, including those that are commented out. */
  readonly defs: readonly string[];
  readonly blocks: readonly string[];
}

/** What the index knows of one template. It is plain data, and can be sent to another thread. */
export interface IndexEntry {
  readonly language: string | undefined;
  readonly scan: Scan;
  readonly targets: readonly {
    readonly kind: LinkKind;
    readonly path: string;
    readonly realPath: string;
  }[];
  /** The value of `structureVersion` when the targets were looked up. */
  readonly resolvedIn: number;
}

/** How long indexing runs before it lets waiting requests through. */
const SLICE_MS = 3;
const MOST_RESOLUTIONS = 200;

const CALLABLE_NAME = /<%(def|block)\s(?:[^<>]{0,200}?\s)??name\s*=\s*["']\s*([\p{L}\p{N}_]+)/gu;

/** Which templates point at which. It holds no trees, so it stays small for any project. */
export class LinkIndex {
  /** Counts the answers that were given while the index was incomplete. */
  partialAnswers = 0;
  /** Told of a file that could not be indexed. If it returns, the file counts as empty. */
  onFailure = (error: unknown): void => {
    throw error;
  };
  private readonly entries = new Map<string, IndexEntry>();
  /** A target's real path → source → the ways in which the source links to it. */
  private readonly sources = new Map<string, Map<string, Set<LinkKind>>>();
  /** Counts the changes after which a link may lead elsewhere. */
  private structureVersion = 0;
  private indexedVersion = -1;
  private readonly resolutions = new Map<string, Map<string, Resolution>>();
  /** The project's own list of its templates. */
  private listed = new Set<string>();
  private readonly withComputedParent = new Set<string>();
  private readonly edited = new Set<string>();
  private sortedPaths?: readonly string[];
  private indexing?: Promise<void>;

  /** `makoOf` gives what a Plim template compiles to, if the template is open. */
  constructor(
    private readonly project: Project,
    private readonly makoOf: (path: string) => string | undefined,
  ) {
    project.onDidChange((change) => this.follow(change));
  }

  /** Whether every template is indexed. Until then `sourcesOf` may leave templates out. */
  get isComplete(): boolean {
    return this.indexedVersion === this.structureVersion;
  }

  /** The path of every template, sorted; nothing while the index is not complete. */
  allPaths(): readonly string[] | undefined {
    this.prepareAnswer();
    return this.isComplete ? (this.sortedPaths ??= [...this.entries.keys()].sort()) : undefined;
  }

  /** Where a `file=` leads. It is remembered, since every walk along a chain asks again. */
  resolve(from: string, file: Attribute): Resolution {
    const known = remember(this.resolutions, from, () => new Map<string, Resolution>());
    const { text } = file.value;
    return (
      known.get(text) ??
      remember(known, detached(text), () => this.project.resolveFileAttribute(from, file))
    );
  }

  /** Brings the index up to date, a slice at a time. */
  async complete(progress?: LinkProgress): Promise<void> {
    this.rereadEdited();
    while (!this.isComplete) {
      await (this.indexing ??= this.indexAll(progress).finally(() => (this.indexing = undefined)));
      this.rereadEdited();
    }
  }

  /** Completes the index from the `entryOf` every template in the project, wherever those were made. */
  adopt(entries: ReadonlyMap<string, IndexEntry>): Promise<void> {
    for (const [path, entry] of entries)
      this.enter(path, { ...entry, resolvedIn: this.structureVersion });
    return this.indexPaths([...entries.keys()]);
  }

  entryOf(path: string): IndexEntry {
    const known = this.entries.get(path);
    if (known?.resolvedIn === this.structureVersion) return known;
    const language = this.project.languageOf(path);
    const scan = known && known.language === language ? known.scan : this.read(path, language);
    const targets = scan.links.flatMap(({ kind, file }) =>
      this.resolve(path, file).paths.map((target) => ({
        kind,
        path: target,
        realPath: this.project.realPath(target),
      })),
    );
    return this.enter(path, { language, scan, targets, resolvedIn: this.structureVersion });
  }

  /** The templates whose `file=` leads, or may lead, to `path` or to another path of its file. */
  sourcesOf(path: string, kinds?: readonly LinkKind[]): string[] {
    this.prepareAnswer();
    return [...(this.sources.get(this.project.realPath(path)) ?? [])]
      .filter(([, ways]) => !kinds || kinds.some((kind) => ways.has(kind)))
      .map(([source]) => source)
      .sort();
  }

  /** Like `sourcesOf`, through any number of links: nearest first, and without `path` itself. */
  dependentsOf(path: string, kinds?: readonly LinkKind[]): string[] {
    return this.dependentsWithin(path, Infinity, kinds) ?? [];
  }

  /** Like `dependentsOf`, but undefined if a dependent is more than `depth` links away. */
  dependentsWithin(path: string, depth: number, kinds?: readonly LinkKind[]): string[] | undefined {
    return breadthFirst(path, depth, (each) => this.sourcesOf(each, kinds));
  }

  /** What a template links to, directly or not; nothing if some of it is more than `depth` links away. */
  reachedWithin(path: string, depth: number): string[] | undefined {
    this.prepareAnswer();
    return breadthFirst(path, depth, (each) => this.targetsOf(each));
  }

  /** The templates whose `<%inherit>` has a `${…}`, sorted. */
  withDynamicParent(): string[] {
    this.prepareAnswer();
    return [...this.withComputedParent].sort();
  }

  /** These templates, and all that they link to through any number of links. */
  reachedFrom(paths: Iterable<string>): string[] {
    this.prepareAnswer();
    const found = new Set(paths);
    for (const each of found) for (const target of this.targetsOf(each)) found.add(target);
    return [...found];
  }

  /** The templates that seem to have a def whose name passes the test, found without parsing. */
  definersOf(accepts: (name: string) => boolean): { path: string; inherits: boolean }[] {
    this.prepareAnswer();
    const definers = [];
    for (const [path, { scan }] of this.entries) {
      if (!scan.defs.some(accepts)) continue;
      definers.push({ path, inherits: scan.links.some(({ kind }) => kind === 'inherit') });
    }
    return definers.sort((one, other) => (one.path < other.path ? -1 : 1));
  }

  /** The names of the defs and blocks that a template seems to have, found without parsing. */
  callablesIn(path: string): string[] {
    this.rereadEdited();
    const { defs = [], blocks = [] } = this.entries.get(path)?.scan ?? {};
    return [...new Set([...defs, ...blocks])];
  }

  private prepareAnswer(): void {
    this.rereadEdited();
    if (!this.isComplete) this.partialAnswers++;
  }

  private follow({ paths, structural }: FileChange): void {
    if (!structural) {
      for (const path of paths) this.edited.add(path);
      return;
    }
    for (const path of this.edited) this.remove(path);
    this.edited.clear();
    this.structureVersion++;
    this.resolutions.clear();
    this.sortedPaths = undefined;
    const changed = new Set(paths);
    for (const path of paths.length > 0 ? this.entries.keys() : []) {
      const isChanged = changed.has(path) || ancestorsOf(path).some((above) => changed.has(above));
      if (isChanged) this.remove(path);
    }
  }

  /** Edits are read only when a question depends on them, since the next may come before that. */
  private rereadEdited(): void {
    for (const path of this.edited) this.reread(path);
    this.edited.clear();
  }

  private reread(path: string): void {
    const known = this.resolutions.get(path);
    // Typing a `file=` caches one resolution for each letter.
    if (known && known.size > MOST_RESOLUTIONS) known.clear();
    const before = new Set(this.targetsOf(path));
    if (!this.remove(path)) return;
    const after = new Set(this.entryOf(path).targets.map((target) => target.path));
    // A file that is indexed only because it is linked to must be added or removed with the link.
    const comesOrGoes = [...before, ...after].some(
      (target) => before.has(target) !== after.has(target) && !this.listed.has(target),
    );
    if (!comesOrGoes) return;
    this.structureVersion++;
    this.sortedPaths = undefined;
  }

  private async indexAll(progress?: LinkProgress): Promise<void> {
    await this.project.index(progress);
    const { structureVersion } = this;
    await this.indexPaths(this.project.templates(), progress, structureVersion);
  }

  /**
   * Indexes these templates and all that they link to. Stops if files are added or removed
   * meanwhile.
   */
  private async indexPaths(
    templates: readonly string[],
    progress?: LinkProgress,
    structureVersion = this.structureVersion,
  ): Promise<void> {
    this.listed = new Set(templates);
    // The set grows in the loop: a file that a template links to is a template, whatever its name.
    const paths = new Set(this.listed);
    let [done, sliceEnd] = [0, performance.now() + SLICE_MS];
    for (const path of paths) {
      for (const target of this.entryOf(path).targets) paths.add(target.path);
      done++;
      if (performance.now() < sliceEnd) continue;
      progress?.(done, paths.size);
      await nextTurn();
      if (structureVersion !== this.structureVersion) return;
      sliceEnd = performance.now() + SLICE_MS;
    }
    for (const path of this.entries.keys()) if (!paths.has(path)) this.remove(path);
    this.indexedVersion = structureVersion;
  }

  private targetsOf(path: string): string[] {
    return this.entries.get(path)?.targets.map((target) => target.path) ?? [];
  }

  private enter(path: string, entry: IndexEntry): IndexEntry {
    this.remove(path);
    for (const { kind, realPath: target } of entry.targets) {
      const sources = remember(this.sources, target, () => new Map<string, Set<LinkKind>>());
      remember(sources, path, () => new Set<LinkKind>()).add(kind);
    }
    const isDynamic = ({ kind, file }: Link) => kind === 'inherit' && file.parts?.some(isFragment);
    if (entry.scan.links.some(isDynamic)) this.withComputedParent.add(path);
    this.entries.set(path, entry);
    return entry;
  }

  private remove(path: string): boolean {
    for (const { realPath: target } of this.entries.get(path)?.targets ?? []) {
      const sources = this.sources.get(target);
      sources?.delete(path);
      if (sources?.size === 0) this.sources.delete(target);
    }
    this.withComputedParent.delete(path);
    return this.entries.delete(path);
  }

  private read(path: string, language: string | undefined): Scan {
    try {
      return this.scan(path, language);
    } catch (error) {
      this.onFailure(error);
      return { links: [], defs: [], blocks: [] };
    }
  }

  private scan(path: string, language: string | undefined): Scan {
    const text = this.project.read(path)?.text ?? '';
    if (!/inherit|namespace|include|(def|block)\s/.test(text))
      return { links: [], defs: [], blocks: [] };
    const { customSyntax } = this.project.settingsFor(path);
    const mako =
      language === 'plim'
        ? (this.makoOf(path) ?? compilePlim(text, { customSyntax, frontMatter: true }).text)
        : text;
    const [defs, blocks]: [string[], string[]] = [[], []];
    for (const { 1: type, 2: name = '' } of mako.matchAll(CALLABLE_NAME))
      (type === 'def' ? defs : blocks).push(name);
    // A copy, because slices of the text would keep all of it in memory.
    return structuredClone({ links: scanLinks(mako), defs, blocks });
  }
}

/** All that `next` leads to from `start`, nearest first; nothing if that takes more than `depth` steps. */
function breadthFirst(
  start: string,
  depth: number,
  next: (path: string) => string[],
): string[] | undefined {
  const distances = new Map([[start, 0]]);
  for (const [path, distance] of distances) {
    if (distance > depth) return undefined;
    for (const each of next(path)) if (!distances.has(each)) distances.set(each, distance + 1);
  }
  distances.delete(start);
  return [...distances.keys()];
}
