/**
 * Pairs a template's start tags with its end tags, following its control lines. Offsets count in
 * the Mako tree, so a Plim template has the elements of the Mako that it compiles to.
 */
import type { MakoTree } from '../../compiler/mako/tree';
import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import { blankTree } from './blank';
import { areExclusive, branchFinder, type Branch } from './branches';
import {
  isTag,
  tokensBefore,
  tokensOf,
  type EndTag,
  type HtmlToken,
  type StartTag,
} from './tokens';

export interface Markup {
  readonly tokens: readonly HtmlToken[];
  /** In the order in which they open. Empty elements, such as `<br>`, are only tokens. */
  readonly elements: readonly HtmlElement[];
}

/** An element has several start tags, or several end tags, where a condition chooses among them. */
export interface HtmlElement {
  readonly startTags: readonly StartTag[];
  /** Empty if the element is left open, or is ended by the end tag of an element around it. */
  readonly endTags: readonly EndTag[];
}

/** A start tag that has not been ended. */
export interface OpenElement {
  readonly tag: StartTag;
  /** It is, or is inside, an element whose white space a browser shows, such as `<pre>`. */
  readonly isPreformatted: boolean;
}

const PREFORMATTED = ['pre', 'textarea', 'listing'];

/** How many branches are told apart for one element. The limit keeps the pairing linear. */
const MAX_BRANCHES = 16;

const markups = new WeakMap<MakoTree, Markup>();

export function markupOf(tree: MakoTree): Markup {
  return remember(markups, tree, () => {
    const tokens = tokensOf(blankTree(tree));
    const pairer = new TagPairer(tree);
    for (const token of tokens) pairer.add(token);
    return { tokens, elements: pairer.elements() };
  });
}

/** The element that an end tag starting at this offset should close. Later text is not read. */
export function openElementAt(tree: MakoTree, offset: number): OpenElement | undefined {
  const pairer = new TagPairer(tree);
  for (const token of tokensBefore(blankTree(tree), offset)) pairer.add(token);
  return pairer.innermostAt(offset);
}

/** A start tag on the stack of open elements. */
interface StackEntry {
  readonly tag: StartTag;
  readonly branch: Branch;
  /** The branches in which it has been ended. It stays open for the branches that exclude them all. */
  readonly endedIn: Branch[];
  /** Shared by the start tags that turn out to be one element. */
  group: { readonly entries: StackEntry[]; readonly endTags: EndTag[] };
}

class TagPairer {
  private readonly entries: StackEntry[] = [];
  private readonly stack: StackEntry[] = [];
  /** With a stack for each name, an end tag that matches nothing costs no search. */
  private readonly stacksByName = new Map<string, StackEntry[]>();
  private readonly branchAt: (offset: number) => Branch;

  constructor(tree: MakoTree) {
    this.branchAt = branchFinder(tree);
  }

  add(token: HtmlToken): void {
    if (!isTag(token) || !token.name.text) return;
    if (token.kind === 'end-tag') this.close(token);
    else if (!token.isEmpty) this.open(token);
  }

  elements(): HtmlElement[] {
    return distinct(this.entries.map(({ group }) => group)).map(({ entries, endTags }) => ({
      startTags: entries.map(({ tag }) => tag).sort((a, b) => a.start - b.start),
      endTags: endTags.sort((a, b) => a.start - b.start),
    }));
  }

  innermostAt(offset: number): OpenElement | undefined {
    const branch = this.branchAt(offset);
    const innermost = (stack: StackEntry[]) =>
      openEntries(stack, branch, (_entry, found) => found.length === 0)[0];
    const tag = innermost(this.stack)?.tag;
    const isPreformatted = PREFORMATTED.some((name) => innermost(this.stackOf(name)));
    return tag && { tag, isPreformatted };
  }

  private open(tag: StartTag): void {
    const group: StackEntry['group'] = { entries: [], endTags: [] };
    const entry = { tag, branch: this.branchAt(tag.start), endedIn: [], group };
    group.entries.push(entry);
    this.entries.push(entry);
    this.stack.push(entry);
    this.stackOf(tag.name.text).push(entry);
  }

  private close(tag: EndTag): void {
    const branch = this.branchAt(tag.start);
    const sameName = this.stackOf(tag.name.text);
    const top = this.stack.at(-1);
    // Most end tags close the last start tag, under the same control lines.
    if (top && top === sameName.at(-1) && top.branch === branch && top.endedIn.length === 0) {
      top.group.endTags.push(tag);
      this.stack.pop();
      sameName.pop();
      return;
    }
    // The innermost start tag of this name, and those that other branches print in its place.
    const matches = openEntries(
      sameName,
      branch,
      (entry, found) =>
        found.length < MAX_BRANCHES &&
        found.every((other) => areExclusive(entry.branch, other.branch)),
    );
    const outermost = matches.at(-1);
    if (!outermost) return;
    for (const { group } of matches) {
      if (group === outermost.group) continue;
      for (const endTag of group.endTags.splice(0)) outermost.group.endTags.push(endTag);
      for (const entry of group.entries.splice(0)) {
        entry.group = outermost.group;
        outermost.group.entries.push(entry);
      }
    }
    outermost.group.endTags.push(tag);
    // Whatever is still open inside the element ends with it.
    const inside = openEntries(
      this.stack,
      branch,
      (entry) => entry.tag.start >= outermost.tag.start,
    );
    for (const entry of distinct([...matches, ...inside])) entry.endedIn.push(branch);
  }

  private stackOf(name: string): StackEntry[] {
    return remember(this.stacksByName, name, () => []);
  }
}

/**
 * The entries that are open in a branch, innermost first, for as long as `accepts` takes them.
 * Entries that have ended are dropped from the stack on the way.
 */
function openEntries(
  stack: StackEntry[],
  branch: Branch,
  accepts: (entry: StackEntry, found: readonly StackEntry[]) => boolean,
): StackEntry[] {
  const found: StackEntry[] = [];
  const kept: StackEntry[] = [];
  for (let entry; kept.length - found.length < MAX_BRANCHES && (entry = stack.pop());) {
    const { endedIn } = entry;
    const hasEnded = endedIn.some((end) => end === entry.branch || !areExclusive(end, branch));
    if (hasEnded || endedIn.length >= MAX_BRANCHES) continue;
    kept.push(entry);
    // One pass of a loop may end what an earlier pass started under the opposite condition.
    const sharesLoop =
      found.length === 0 && branch.loop !== undefined && branch.loop === entry.branch.loop;
    if (!sharesLoop && areExclusive(entry.branch, branch)) continue;
    if (!accepts(entry, found)) break;
    found.push(entry);
  }
  for (const entry of kept.reverse()) stack.push(entry);
  return found;
}
