import { setImmediate as nextTurn } from 'node:timers/promises';
import { scanLinks, type Link, type LinkKind } from '../compiler/mako/links';
import type { Attribute } from '../compiler/mako/tree';
import { compilePlim } from '../compiler/plim/compile';
import { remember } from '../project/memo';
import { ancestorsOf } from '../project/paths';
import type { Change, Project, Resolution } from '../project/project';

export type Progress = (done: number, total: number) => void;

interface Scan {
  readonly links: readonly Link[];
  /** The names of its defs, at any depth, and of those that are commented out. */
  readonly defs: readonly string[];
  readonly blocks: readonly string[];
}

interface Entry {
  readonly language: string | undefined;
  readonly scan: Scan;
  targets: readonly string[];
  /** The value of `layout` when the targets were looked up. */
  resolvedIn: number;
}

/** The longest that indexing keeps a request waiting. */
const SLICE_MS = 10;

const CALLABLE_NAME = /<%(def|block)\s(?:[^<>]{0,200}?\s)??name\s*=\s*["']\s*([\p{L}\p{N}_]+)/gu;

/** Which templates point at which. It holds no trees, so it stays small for any project. */
export class LinkIndex {
  /** Grows with each answer given while the index is not complete. */
  partialAnswers = 0;
  private readonly entries = new Map<string, Entry>();
  /** Target → source → the ways in which the source links to it. */
  private readonly sources = new Map<string, Map<string, Set<LinkKind>>>();
  /** Counts the changes after which a link may lead elsewhere. */
  private layout = 0;
  private indexedLayout = -1;
  private readonly resolutions = new Map<string, Map<string, Resolution>>();
  private sortedPaths?: readonly string[];
  private indexing?: Promise<void>;

  constructor(private readonly project: Project) {
    project.onDidChange((change) => this.follow(change));
  }

  /** While it is not, `sourcesOf` may leave templates out. */
  get isComplete(): boolean {
    return this.indexedLayout === this.layout;
  }

  /** The path of every template, sorted; nothing while the index is not complete. */
  allPaths(): readonly string[] | undefined {
    if (this.isComplete) return (this.sortedPaths ??= [...this.entries.keys()].sort());
    this.partialAnswers++;
    return undefined;
  }

  /** Where a `file=` leads. It is remembered, since every walk along a chain asks again. */
  resolve(from: string, file: Attribute): Resolution {
    const known = remember(this.resolutions, from, () => new Map<string, Resolution>());
    const { text } = file.value;
    // The key is a copy, because a slice would keep the template's whole text in memory.
    return (
      known.get(text) ??
      remember(known, structuredClone(text), () => this.project.resolveFileAttribute(from, file))
    );
  }

  /** Brings the index up to date, a slice at a time. */
  async complete(progress?: Progress): Promise<void> {
    while (!this.isComplete) {
      await (this.indexing ??= this.indexAll(progress).finally(() => (this.indexing = undefined)));
    }
  }

  /** The templates whose `file=` leads, or may lead, to `path`. */
  sourcesOf(path: string, kinds?: readonly LinkKind[]): string[] {
    if (!this.isComplete) this.partialAnswers++;
    return [...(this.sources.get(path) ?? [])]
      .filter(([, ways]) => !kinds || kinds.some((kind) => ways.has(kind)))
      .map(([source]) => source)
      .sort();
  }

  /** Like `sourcesOf`, through any number of links: nearest first, and without `path` itself. */
  dependentsOf(path: string, kinds?: readonly LinkKind[]): string[] {
    const found = new Set([path]);
    for (const each of found) for (const source of this.sourcesOf(each, kinds)) found.add(source);
    found.delete(path);
    return [...found];
  }

  /** These templates, and all that they link to through any number of links. */
  reachedFrom(paths: Iterable<string>): string[] {
    if (!this.isComplete) this.partialAnswers++;
    const found = new Set(paths);
    for (const each of found)
      for (const target of this.entries.get(each)?.targets ?? []) found.add(target);
    return [...found];
  }

  /** The templates that seem to have a def whose name passes the test, found without parsing. */
  definersOf(accepts: (name: string) => boolean): { path: string; inherits: boolean }[] {
    if (!this.isComplete) this.partialAnswers++;
    const definers = [];
    for (const [path, { scan }] of this.entries) {
      if (!scan.defs.some(accepts)) continue;
      definers.push({ path, inherits: scan.links.some(({ kind }) => kind === 'inherit') });
    }
    return definers;
  }

  /** The names of the defs and blocks that a template seems to have, found without parsing. */
  callablesIn(path: string): string[] {
    const { defs = [], blocks = [] } = this.entries.get(path)?.scan ?? {};
    return [...new Set([...defs, ...blocks])];
  }

  private follow({ paths, structural }: Change): void {
    if (!structural) {
      for (const path of paths) this.resolutions.delete(path);
      for (const path of paths.filter((each) => this.remove(each))) this.update(path);
      return;
    }
    this.layout++;
    this.resolutions.clear();
    this.sortedPaths = undefined;
    const changed = new Set(paths);
    for (const path of paths.length > 0 ? this.entries.keys() : []) {
      const isChanged = changed.has(path) || ancestorsOf(path).some((above) => changed.has(above));
      if (isChanged) this.remove(path);
    }
  }

  private async indexAll(progress?: Progress): Promise<void> {
    await this.project.index(progress);
    const { layout } = this;
    // It grows: a file that a template links to is a template, whatever its name.
    const paths = new Set(this.project.templates());
    let [done, sliceEnd] = [0, performance.now() + SLICE_MS];
    for (const path of paths) {
      for (const target of this.update(path).targets) paths.add(target);
      done++;
      if (performance.now() < sliceEnd) continue;
      progress?.(done, paths.size);
      await nextTurn();
      if (layout !== this.layout) return;
      sliceEnd = performance.now() + SLICE_MS;
    }
    for (const path of this.entries.keys()) if (!paths.has(path)) this.remove(path);
    this.indexedLayout = layout;
  }

  private update(path: string): Entry {
    const known = this.entries.get(path);
    if (known?.resolvedIn === this.layout) return known;
    this.remove(path);
    const language = this.project.languageOf(path);
    const scan = known && known.language === language ? known.scan : this.read(path, language);
    const targets = scan.links.flatMap(({ kind, file }) => {
      const { paths } = this.resolve(path, file);
      for (const target of paths) {
        const sources = this.sources.get(target) ?? new Map<string, Set<LinkKind>>();
        sources.set(path, (sources.get(path) ?? new Set<LinkKind>()).add(kind));
        this.sources.set(target, sources);
      }
      return paths;
    });
    const entry = { language, scan, targets, resolvedIn: this.layout };
    this.entries.set(path, entry);
    return entry;
  }

  private remove(path: string): boolean {
    for (const target of this.entries.get(path)?.targets ?? []) {
      const sources = this.sources.get(target);
      sources?.delete(path);
      if (sources?.size === 0) this.sources.delete(target);
    }
    return this.entries.delete(path);
  }

  private read(path: string, language: string | undefined): Scan {
    const text = this.project.read(path)?.text ?? '';
    if (!/inherit|namespace|include|(def|block)\s/.test(text))
      return { links: [], defs: [], blocks: [] };
    const { customSyntax } = this.project.settingsFor(path);
    const mako =
      language === 'plim' ? compilePlim(text, { customSyntax, frontMatter: true }).text : text;
    const [defs, blocks]: [string[], string[]] = [[], []];
    for (const [, type, name = ''] of mako.matchAll(CALLABLE_NAME))
      (type === 'def' ? defs : blocks).push(name);
    // A copy, because slices of the text would keep all of it in memory.
    return structuredClone({ links: scanLinks(mako), defs, blocks });
  }
}
