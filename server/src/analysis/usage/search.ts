import { remember } from '../../util/memo';
import { paced } from '../../util/pacer';
import { escapeRegExp } from '../../util/regexp';
import type { Template } from '../template';
import type { Workspace } from '../workspace';
import { Families, type Family } from './family';
import { mentionsIn, type Mention } from './mentions';
import { isShared, type Slot } from './slot';
import { Ancestries, SlotFinder } from './slot-finder';

export interface SearchOptions {
  /** Called between files. It ends the search by throwing. */
  readonly checkpoint?: () => void;
  /** Reads the mentions of no other file. */
  readonly only?: string;
}

/**
 * After this many characters a search stops adding to the caches. Entries that pass through a cache
 * are collected late, and the heap would grow to several times its size.
 */
const KEPT_TEXT = 4_000_000;
const KEPT_TEMPLATES = 500_000;

/** One request's walk through the workspace. It parses only the files that hold a word. */
export class Search {
  /** The templates met so far whose syntax errors or custom syntax may hide a mention. */
  readonly unclear = new Set<string>();
  private readonly ancestries: Ancestries;
  private readonly scans = new Map<string, Promise<Mention[]>>();
  private charactersRead = 0;
  private charactersParsed = 0;

  constructor(
    readonly workspace: Workspace,
    private readonly options: SearchOptions = {},
  ) {
    this.ancestries = new Ancestries(workspace);
  }

  finderFor(template: Template): SlotFinder {
    return new SlotFinder(this.ancestries, template);
  }

  /** The family of these slots, which must all have the same word. */
  async familyOf(seeds: readonly Slot[], paths?: readonly string[]): Promise<Family> {
    const [first] = seeds;
    if (!first) return new Families([]).of([]);
    const { only } = this.options;
    const isLocal = only !== undefined || !seeds.some(isShared);
    const own = only === undefined ? this.workspace.project.pathsOf(first.path) : [only];
    const family = await this.grow(seeds, await this.mentionsFor(seeds, isLocal ? own : paths));
    const reachesOut = isLocal && only === undefined && family.slots.some(isShared);
    return reachesOut ? this.grow(seeds, await this.mentionsFor(seeds)) : family;
  }

  /** The mentions of a word in these files, or without `paths` in every template. */
  mentionsOf(word: string, paths?: readonly string[]): Promise<Mention[]> {
    const scan = async (): Promise<Mention[]> => {
      const mentions: Mention[] = [];
      await this.eachTemplate(paths ?? (await this.allPaths()), wordPattern(word), (template) => {
        for (const mention of mentionsIn(this.finderFor(template), word)) mentions.push(mention);
      });
      return mentions;
    };
    return paths && paths.length !== 1
      ? scan()
      : remember(this.scans, `${word} ${paths?.[0] ?? ''}`, scan);
  }

  /**
   * Visits the templates whose text matches `prefilter`, and lets other requests through meanwhile.
   */
  eachTemplate(
    paths: Iterable<string>,
    prefilter: RegExp | undefined,
    visit: (template: Template) => void,
  ): Promise<void> {
    return paced(paths, (path) => {
      this.options.checkpoint?.();
      const template =
        prefilter && this.textOf(path, prefilter).search(prefilter) < 0
          ? undefined
          : this.open(path);
      if (!template) return;
      const hasCustomLines = template.plim && template.settings.customSyntax.length > 0;
      if (template.diagnostics.length > 0 || hasCustomLines) this.unclear.add(path);
      visit(template);
    });
  }

  async allPaths(): Promise<readonly string[]> {
    const { links } = this.workspace;
    for (;;) {
      await links.complete();
      const paths = links.allPaths();
      if (paths) return paths;
    }
  }

  /**
   * The mentions of the seeds' word. A search of all files also reads a file under paths that the
   * index lacks, such as one through a linked folder that only `get_namespace` names.
   */
  private async mentionsFor(seeds: readonly Slot[], paths?: readonly string[]): Promise<Mention[]> {
    const word = seeds[0]?.word ?? '';
    let mentions = await this.mentionsOf(word, paths);
    if (paths) return mentions;
    const { project } = this.workspace;
    const read = new Set(mentions.map(({ path }) => path));
    for (let slots = [...seeds, ...mentions.flatMap((each) => each.slots)]; ;) {
      const met = new Set(
        slots.flatMap(({ path, ancestry }) => [path, ...(ancestry?.paths ?? [])]),
      );
      const unread = [...met].filter((path) => !read.has(path) && project.pathsOf(path).length > 1);
      if (unread.length === 0) return mentions;
      for (const path of unread) read.add(path);
      const more = await this.mentionsOf(word, unread);
      mentions = [...mentions, ...more];
      slots = more.flatMap((each) => each.slots);
    }
  }

  private textOf(path: string, prefilter: RegExp): string {
    const { project } = this.workspace;
    // Only the cached reading knows a template's encoding, which matters outside ASCII.
    const isKept = this.charactersRead < KEPT_TEXT || /[^ -~]/.test(prefilter.source);
    const text = (isKept ? project.read(path) : project.readData(path))?.text ?? '';
    this.charactersRead += text.length;
    return text;
  }

  private open(path: string): Template | undefined {
    const { workspace } = this;
    const isKept = this.charactersParsed < KEPT_TEMPLATES;
    const template = isKept ? workspace.template(path) : workspace.templateInPassing(path);
    this.charactersParsed += template?.text.length ?? 0;
    return template;
  }

  /**
   * Builds the family of the seeds. An argument, or a member of `caller`, is joined with its
   * namesake in every override of its def.
   */
  private async grow(seeds: readonly Slot[], mentions: readonly Mention[]): Promise<Family> {
    const families = new Families(mentions);
    const owners: Family[] = [];
    const settled = new Set<string>();
    for (;;) {
      const family = families.of(seeds, owners);
      const open = family.slots.filter(({ id, owner }) => owner && !settled.has(id));
      if (open.length === 0) return family;
      for (const slot of open) {
        if (!slot.owner || settled.has(slot.id)) continue;
        const owner = await this.ownerFamily(slot.owner);
        owners.push(owner);
        for (const { id } of families.share(slot, owner.slots)) settled.add(id);
      }
    }
  }

  /** Bodies do not override each other, so there is no need to look for the word. */
  private ownerFamily(owner: Slot): Promise<Family> {
    return owner.word === 'body' ? this.grow([owner], []) : this.familyOf([owner]);
  }
}

const LONGEST_WORD = 1000;

/** V8 refuses a very long pattern, so such a word is known by its start. */
export function wordPattern(word: string): RegExp {
  const literal = escapeRegExp(word.slice(0, LONGEST_WORD));
  const rest = word.length > LONGEST_WORD ? '\\p{ID_Continue}*' : '';
  return new RegExp(`(?<!\\p{ID_Continue})${literal}${rest}(?!\\p{ID_Continue})`, 'gu');
}
