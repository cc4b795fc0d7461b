/** Pairs each opening with its end. Where one is missing, indentation tells which. */
import type { Span } from '../../util/span';
import { findLookalikes, withIntendedTokens } from './lookalikes';
import { insertion, replacement, safe } from './diagnostics';
import type { ScanState } from './scan/state';
import type {
  ControlBranch,
  ControlEnd,
  ControlOpening,
  TagClosing,
  TagOpening,
  Token,
} from './scan/tokens';
import { tagHead } from './tree';
import { CONTROL_KEYWORDS, isNormallyEmpty } from './vocabulary';

/** Python's limit on levels of indentation, which also limits the module that Mako generates. */
const NESTING_LIMIT = 100;

type Opening = TagOpening | ControlOpening;
type Ending = TagClosing | ControlEnd;
export type Item = Exclude<Token, Opening> | Group;

export interface Group {
  readonly kind: 'group';
  readonly opening: Opening;
  /** Holds branch lines too, and the endings that belong to nothing. */
  items: Item[];
  ending?: Ending;
  /** Its end is missing, so where it stops is a guess. */
  unclosed?: boolean;
}

export function pair(source: ScanState, tokens: readonly Token[]): Item[] {
  const { diagnostics } = source;
  const scanned = diagnostics.all.length;
  const items = new Pairing(source, tokens).run();
  if (diagnostics.all.length === scanned) return items;
  const lookalikes = findLookalikes(source, tokens, surplusIn(tokens));
  if (lookalikes.length === 0) return items;
  diagnostics.all.length = scanned;
  diagnostics.explain(lookalikes);
  return new Pairing(source, withIntendedTokens(tokens, lookalikes)).run();
}

/** For each kind of construct, the number of openings minus the number of endings. */
function surplusIn(tokens: readonly Token[]): Map<string, number> {
  const surplus = new Map<string, number>();
  for (const token of tokens) {
    if (opensGroup(token)) count(surplus, token.key, 1);
    else if (isEnding(token)) count(surplus, token.key, -1);
  }
  return surplus;
}

class Pairing {
  private readonly top: Item[] = [];
  private readonly open: Group[] = [];
  private knownSurplus?: Map<string, number>;
  private readonly strays = new Set<Ending>();
  /** How many endings are still to come for groups that were already reported and closed. */
  private readonly expectedLate = new Map<string, number>();

  constructor(
    private readonly source: ScanState,
    private readonly tokens: readonly Token[],
  ) {}

  run(): Item[] {
    for (const token of this.tokens) {
      switch (token.kind) {
        case 'tag-opening':
        case 'control-opening':
          this.begin(token);
          break;
        case 'tag-closing':
        case 'control-end':
          this.end(token);
          break;
        case 'control-branch':
          this.branch(token);
          break;
        default:
          this.items.push(token);
      }
    }
    while (this.open.length > 0) this.abandon();
    for (const stray of this.strays) this.reportStray(stray);
    return this.top;
  }

  private get items(): Item[] {
    const { open } = this;
    return open.length === 0 ? this.top : (open[open.length - 1] as Group).items;
  }

  /** Counted on first use, since a valid template never needs it. */
  private get surplus(): Map<string, number> {
    return (this.knownSurplus ??= surplusIn(this.tokens));
  }

  private branch(line: ControlBranch): void {
    const owner = this.open.findLastIndex(({ opening }) =>
      CONTROL_KEYWORDS.get(opening.key)?.includes(line.keyword.text),
    );
    while (owner >= 0 && this.open.length > owner + 1 && this.lacksEnding()) this.abandon();
    this.items.push(line);
  }

  private begin(opening: Opening): void {
    if (opensGroup(opening) && this.open.length >= NESTING_LIMIT) {
      const { diagnostics } = this.source;
      const message = `Tags and control lines nest more than ${NESTING_LIMIT} deep here.`;
      if (diagnostics.all.at(-1)?.code !== 'too-large') {
        diagnostics.add('too-large', 'IndentationError', headOf(opening), message);
      }
      count(this.expectedLate, opening.key, 1);
      return;
    }
    const group: Group = { kind: 'group', opening, items: [], ending: undefined };
    this.items.push(group);
    if (opensGroup(opening)) this.open.push(group);
  }

  private end(ending: Ending): void {
    const { key } = ending;
    const index = this.open.findLastIndex(({ opening }) => opening.key === key);
    const isInnermost = index >= 0 && index === this.open.length - 1;
    if (this.expectedLate.get(key) && (!isInnermost || this.open.length >= NESTING_LIMIT)) {
      count(this.expectedLate, key, -1);
    } else if (isInnermost || (index >= 0 && (this.surplus.get(key) ?? 0) >= 0)) {
      while (this.open.length > index + 1) {
        if (this.lacksEnding()) this.abandon();
        else this.cross(ending);
      }
      (this.open.pop() as Group).ending = ending;
    } else {
      count(this.surplus, key, 1);
      this.strays.add(ending);
      this.items.push(ending);
    }
  }

  private lacksEnding(): boolean {
    const innermost = this.open.at(-1);
    return !!innermost && (this.surplus.get(innermost.opening.key) ?? 0) > 0;
  }

  /**
   * Reports overlapping groups: `ending` closes an outer group while the innermost is still open.
   */
  private cross(ending: Ending): void {
    const group = this.open.pop() as Group;
    group.unclosed = true;
    count(this.expectedLate, group.opening.key, 1);
    const message = `Write ${endingText(group.opening.key)} before ${endingText(ending.key)}.`;
    this.source.diagnostics.syntax(headOf(ending), message);
  }

  private abandon(): void {
    const group = this.open.pop() as Group;
    count(this.surplus, group.opening.key, -1);
    const { items } = this;
    for (const item of this.cutShort(group)) items.push(item);
  }

  /** Decides where a group without an ending stops, and returns the items that come after it. */
  private cutShort(group: Group): Item[] {
    const { opening, items } = group;
    const misspelt = items.findLastIndex(
      (item) =>
        isEnding(item) && (item.kind === 'tag-closing') === (opening.kind === 'tag-opening'),
    );
    if (misspelt >= 0) {
      const after = items.splice(misspelt + 1);
      this.takeMisspelt(group, items.pop() as Ending);
      return after;
    }
    const innerIndex = items.findLastIndex((item) => this.tookEndingOf(item, opening));
    const inner = items[innerIndex];
    if (inner?.kind === 'group') {
      const after = items.splice(innerIndex + 1);
      [group.ending, inner.ending] = [inner.ending, undefined];
      group.items = items.concat(this.cutShort(inner));
      return after;
    }
    group.unclosed = true;
    this.reportUnclosed(opening);
    if (opening.kind === 'tag-opening' && isNormallyEmpty(opening.type)) return items.splice(0);
    const sibling = items.findIndex(
      (item) => item.kind === 'group' && this.isSibling(item.opening, opening),
    );
    return sibling < 0 ? [] : items.splice(sibling);
  }

  private tookEndingOf(item: Item, outer: Opening): boolean {
    if (item.kind !== 'group' || !item.ending || item.opening.key !== outer.key) return false;
    const column = this.columnOf(item.ending);
    if (column === this.columnOf(item.opening)) return false;
    return column !== undefined && column === this.columnOf(outer);
  }

  private isSibling(later: Opening, opening: Opening): boolean {
    if (later.kind !== 'tag-opening' || opening.kind !== 'tag-opening') return false;
    const isDeclaration = later.type === 'def' || later.type === 'block';
    return isDeclaration && (this.columnOf(later) ?? Infinity) <= (this.columnOf(opening) ?? 0);
  }

  /**
   * Authors indent before or after the `%`, so the column of a control line is that of its keyword.
   */
  private columnOf(token: Opening | Ending): number | undefined {
    if ('keyword' in token) return token.keyword.start - token.start;
    const before = this.source.text.slice(Math.max(0, token.start - 200), token.start);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    return line.trim() ? undefined : line.length;
  }

  private takeMisspelt(group: Group, ending: Ending): void {
    group.ending = ending;
    this.strays.delete(ending);
    const { opening } = group;
    if (opening.kind === 'tag-opening' && opening.type === 'unknown') return;
    const word = ending.kind === 'tag-closing' ? ending.name : ending.keyword;
    const meant = opening.kind === 'tag-opening' ? opening.name.text : `end${opening.keyword.text}`;
    const message = `Expected ${endingText(opening.key)} here.`;
    this.source.diagnostics.syntax(
      word.text ? word : ending,
      message,
      replacement(`Change to "${meant}"`, word, meant),
    );
  }

  private reportUnclosed(opening: Opening): void {
    const { diagnostics } = this.source;
    const ending = endingText(opening.key);
    if (opening.kind === 'control-opening') {
      diagnostics.syntax(headOf(opening), `This "% ${opening.keyword.text}" has no ${ending}.`);
    } else if (!opening.broken) {
      const message = `This <%${opening.name.text}> is never closed. End it with "/>" or ${ending}.`;
      const slash = insertion('End the tag with "/>"', opening.end - 1, '/');
      // A namespace may hold defs, and have lost its closing tag.
      const fix = opening.type === 'namespace' || opening.type === 'unknown' ? slash : safe(slash);
      diagnostics.syntax(headOf(opening), message, isNormallyEmpty(opening.type) ? fix : undefined);
    }
  }

  private reportStray(ending: Ending): void {
    const { key } = ending;
    const hint = key === '<doc' ? ' A <%doc> ends at the first </%doc>; they do not nest.' : '';
    this.source.diagnostics.syntax(
      headOf(ending),
      `There is nothing open for ${endingText(key)} to close.${hint}`,
    );
  }
}

function opensGroup(token: Token): token is Opening {
  return token.kind === 'control-opening' || (token.kind === 'tag-opening' && !token.selfClosing);
}

function isEnding(token: Token | Item): token is Ending {
  return token.kind === 'tag-closing' || token.kind === 'control-end';
}

function endingText(key: string): string {
  return key.startsWith('<') ? `</%${key.slice(1)}>` : `"% end${key}"`;
}

function headOf(token: Opening | Ending): Span {
  if (token.kind === 'tag-opening') return tagHead(token.name);
  return token.kind === 'tag-closing' ? token : token.keyword;
}

function count(counts: Map<string, number>, key: string, by: number): void {
  counts.set(key, (counts.get(key) ?? 0) + by);
}
