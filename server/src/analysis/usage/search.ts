import { paced } from '../../project/index/pacer';
import { remember } from '../../project/memo';
import type { Template } from '../template';
import type { Workspace } from '../workspace';
import { Ancestries } from './ancestries';
import { Families, type Family } from './family';
import { mentionsIn, type Mention } from './mentions';
import { isShared, type Slot } from './slot';
import { SlotFinder } from './slot-finder';

export interface SearchOptions {
  /** Called between files. It ends the search by throwing. */
  readonly checkpoint?: () => void;
  /** Reads the mentions of no other file. */
  readonly only?: string;
}

/** One request's walk through the workspace. It parses only the files that hold a word. */
export class Search {
  /** The templates met so far that may have text which the parser could not follow. */
  readonly unclear = new Set<string>();
  private readonly ancestries: Ancestries;
  private readonly everywhere = new Map<string, Promise<Mention[]>>();

  constructor(
    readonly workspace: Workspace,
    private readonly options: SearchOptions = {},
  ) {
    this.ancestries = new Ancestries(workspace);
  }

  finderFor(template: Template): SlotFinder {
    return new SlotFinder(this.ancestries, template);
  }

  /** All that is the same thing as these slots, which have one word. */
  async familyOf(seeds: readonly Slot[], paths?: readonly string[]): Promise<Family> {
    const [first] = seeds;
    if (!first) return new Families([]).of([]);
    const { only } = this.options;
    const isLocal = only !== undefined || !seeds.some(isShared);
    const near = isLocal ? [only ?? first.path] : paths;
    const family = await this.grow(seeds, await this.mentionsOf(first.word, near));
    const reachesOut = isLocal && only === undefined && family.slots.some(isShared);
    return reachesOut ? this.grow(seeds, await this.mentionsOf(first.word)) : family;
  }

  /** In these files, or else in all. */
  mentionsOf(word: string, paths?: readonly string[]): Promise<Mention[]> {
    const scan = async (): Promise<Mention[]> => {
      const mentions: Mention[] = [];
      await this.eachTemplate(paths ?? (await this.allPaths()), wordPattern(word), (template) => {
        for (const mention of mentionsIn(this.finderFor(template), word)) mentions.push(mention);
      });
      return mentions;
    };
    return paths ? scan() : remember(this.everywhere, word, scan);
  }

  /** Visits those whose text matches, and lets other requests through meanwhile. */
  eachTemplate(
    paths: Iterable<string>,
    clue: RegExp | undefined,
    visit: (template: Template) => void,
  ): Promise<void> {
    const { workspace } = this;
    return paced(paths, (path) => {
      this.options.checkpoint?.();
      if (clue && (workspace.project.read(path)?.text ?? '').search(clue) < 0) return;
      const template = workspace.template(path);
      if (!template) return;
      const hasCustomLines = template.plim && template.settings.customSyntax.length > 0;
      if (template.problems.length > 0 || hasCustomLines) this.unclear.add(path);
      visit(template);
    });
  }

  async allPaths(): Promise<string[]> {
    const { links } = this.workspace;
    for (;;) {
      await links.complete();
      const paths = links.allPaths();
      if (paths) return paths.sort();
    }
  }

  /** An argument is the same in every override of its def, and so is a member of `caller`. */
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

export function wordPattern(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`(?<!\\p{ID_Continue})${literal}(?!\\p{ID_Continue})`, 'gu');
}
