import { span, type Span } from '../../util/span';
import type { Group, Item } from './pair';
import type { DiagnosticCollector } from './diagnostics';
import type { ControlBranch, ControlOpening, TagOpening } from './scan/tokens';
import type { Clause, Control, MakoNode, Tag } from './tree';
import { CONTROL_KEYWORDS } from './vocabulary';

type ControlLine = ControlOpening | ControlBranch;
type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** Makes the tree's nodes from paired tokens. */
export class TreeBuilder {
  readonly tags: Tag[] = [];

  constructor(private readonly diagnostics: DiagnosticCollector) {}

  nodes(items: readonly Item[], parent?: Tag): MakoNode[] {
    // `map` makes an array of just the right size, which `push` and `filter` do not.
    const nodes = items.map((item) => this.node(item, parent));
    return nodes.includes(undefined) ? nodes.filter((node) => !!node) : (nodes as MakoNode[]);
  }

  private node(item: Item, parent?: Tag): MakoNode | undefined {
    switch (item.kind) {
      case 'group':
        return item.opening.kind === 'tag-opening'
          ? this.tag(item, item.opening, parent)
          : this.control(item, item.opening, parent);
      case 'control-branch':
        this.reportStray(item);
        return undefined;
      case 'tag-closing':
      case 'control-end':
        return undefined;
      default:
        return item;
    }
  }

  private reportStray({ keyword }: ControlBranch): void {
    if (keyword.text === 'finally') return;
    const owner = keyword.text === 'except' ? 'try' : 'if';
    this.diagnostics.generated(keyword, `This "% ${keyword.text}" follows no "% ${owner}".`);
  }

  private tag({ items, ending }: Group, opening: TagOpening, parent?: Tag): Tag {
    const { type, name, attributes, selfClosing } = opening;
    const tag: Draft<Tag> = {
      kind: 'tag',
      start: opening.start,
      end: opening.end,
      type,
      name,
      attributes,
      opening: span(opening.start, opening.end),
      selfClosing,
      closing: ending?.kind === 'tag-closing' ? ending : undefined,
      children: [],
      parent,
    };
    this.tags.push(tag);
    tag.children = this.nodes(items, tag);
    tag.end = (ending ?? tag.children.at(-1) ?? opening).end;
    return tag;
  }

  private control(group: Group, opening: ControlOpening, parent?: Tag): Control {
    const { items, ending } = group;
    const clauses: Clause[] = [];
    for (let line: ControlLine | undefined = opening, from = 0; line;) {
      let to = from;
      while (to < items.length && items[to]?.kind !== 'control-branch') to++;
      const next = items[to] as ControlBranch | undefined;
      clauses.push(this.clause(line, items.slice(from, to), next ?? ending, parent));
      line = next;
      from = to + 1;
    }
    const isReported = group.unclosed ?? clauses.some(({ keyword }) => keyword.text === 'finally');
    if (!isReported) this.checkOrder(opening, clauses.slice(1));
    return {
      kind: 'control',
      start: opening.start,
      end: (ending ?? clauses.at(-1) ?? opening).end,
      keyword: opening.keyword.text,
      clauses,
      endLine: ending?.kind === 'control-end' ? ending : undefined,
    };
  }

  private clause(line: ControlLine, body: Item[], following?: Span, parent?: Tag): Clause {
    const children = this.nodes(body, parent);
    const end = following?.start ?? (children.at(-1) ?? line).end;
    const { start, keyword, header } = line;
    return { kind: 'clause', start, end, keyword, line: span(start, line.end), header, children };
  }

  private checkOrder(opening: ControlOpening, branches: readonly Clause[]): void {
    const opener = opening.keyword.text;
    if (opener === 'try' && branches.length === 0) {
      this.diagnostics.generated(opening.keyword, 'A "% try" needs an "% except".');
    }
    let previous = opener;
    for (const { keyword } of branches) {
      if (!CONTROL_KEYWORDS.get(opener)?.includes(keyword.text)) {
        this.diagnostics.syntax(keyword, `Mako takes no "% ${keyword.text}" in a "% ${opener}".`);
        continue;
      }
      if (previous === 'else') {
        this.diagnostics.generated(keyword, `"% ${keyword.text}" cannot follow "% else".`);
      } else if (previous === 'except') {
        const message = 'Mako takes only one "% except". Catch a tuple, or nest another "% try".';
        this.diagnostics.generated(keyword, message);
      }
      previous = keyword.text;
    }
  }
}
