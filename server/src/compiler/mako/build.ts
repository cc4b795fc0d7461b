import { span } from '../span';
import type { Group, Item } from './pair';
import type { Problems } from './problems';
import type { ControlBranch, ControlOpening, TagOpening } from './scan/tokens';
import type { Clause, Control, Node, Tag } from './tree';
import { CONTROL_KEYWORDS } from './vocabulary';

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** Makes the tree's nodes from paired tokens. */
export class TreeBuilder {
  readonly tags: Tag[] = [];

  constructor(private readonly problems: Problems) {}

  nodes(items: readonly Item[], parent?: Tag): Node[] {
    const nodes: Node[] = [];
    for (const item of items) {
      if (item.kind === 'group') {
        const { opening } = item;
        nodes.push(
          opening.kind === 'tag-opening'
            ? this.tag(item, opening, parent)
            : this.control(item, opening, parent),
        );
      } else if (item.kind === 'control-branch') {
        if (item.keyword.text === 'finally') continue;
        const owner = item.keyword.text === 'except' ? 'try' : 'if';
        this.problems.generated(
          item.keyword,
          `This "% ${item.keyword.text}" follows no "% ${owner}".`,
        );
      } else if (item.kind !== 'tag-closing' && item.kind !== 'control-end') {
        nodes.push(item);
      }
    }
    return nodes;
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
    const sections = [{ line: opening as ControlOpening | ControlBranch, items: [] as Item[] }];
    for (const item of items) {
      if (item.kind === 'control-branch') sections.push({ line: item, items: [] });
      else sections.at(-1)?.items.push(item);
    }
    const clauses = sections.map(({ line, items: body }, index): Clause => {
      const children = this.nodes(body, parent);
      const end = (sections[index + 1]?.line ?? ending)?.start ?? (children.at(-1) ?? line).end;
      const { start, keyword, header } = line;
      return { kind: 'clause', start, end, keyword, line: span(start, line.end), header, children };
    });
    const isReported = group.unclosed ?? clauses.some(({ keyword }) => keyword.text === 'finally');
    if (!isReported) this.checkOrder(clauses);
    return {
      kind: 'control',
      start: opening.start,
      end: (ending ?? clauses.at(-1) ?? opening).end,
      keyword: opening.keyword.text,
      clauses,
      endLine: ending?.kind === 'control-end' ? ending : undefined,
    };
  }

  private checkOrder([first, ...branches]: readonly Clause[]): void {
    if (!first) return;
    const opener = first.keyword.text;
    if (opener === 'try' && branches.length === 0) {
      this.problems.generated(first.keyword, 'A "% try" needs an "% except".');
    }
    let previous = opener;
    for (const { keyword } of branches) {
      if (!CONTROL_KEYWORDS.get(opener)?.includes(keyword.text)) {
        this.problems.syntax(keyword, `Mako takes no "% ${keyword.text}" in a "% ${opener}".`);
        continue;
      }
      if (previous === 'else') {
        this.problems.generated(keyword, `"% ${keyword.text}" cannot follow "% else".`);
      } else if (previous === 'except') {
        const message = 'Mako takes only one "% except". Catch a tuple, or nest another "% try".';
        this.problems.generated(keyword, message);
      }
      previous = keyword.text;
    }
  }
}
