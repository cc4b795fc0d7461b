/** Works out what kind of thing the cursor is in, in Mako that may be half typed. */
import type { Template } from '../../analysis/template';
import {
  isFragment,
  type Attribute,
  type Clause,
  type Code,
  type Expression,
  type Tag,
} from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import { span, touches, type Identifier, type Span } from '../../util/span';
import { lineAfter, lineBefore, wordAt } from './cursor';
import { NOWHERE, type Place, type PythonPlace } from './place';

export const TAG_NAME_CHARACTER = /[\p{L}\p{N}_.:]/u;

const ROLES: Partial<Record<string, PythonPlace['role']>> = {
  filter: 'filters',
  expression_filter: 'filters',
  name: 'parameters',
  args: 'parameters',
};

/** `offset` counts in the file and `inTree` in the Mako tree. The two differ only for Plim. */
export function makoPlaceAt(template: Template, offset: number, inTree = offset): Place {
  return new PlaceFinder(template, offset, inTree).find();
}

class PlaceFinder {
  private readonly text: string;

  constructor(
    private readonly template: Template,
    private readonly offset: number,
    private readonly inTree: number,
  ) {
    this.text = template.tree.text;
  }

  find(): Place {
    const { template, text, inTree } = this;
    // What is half typed ends at the cursor, so the character before it decides.
    const path = pathTo(template.tree, inTree - 1).filter(({ end }) => end >= inTree);
    const node = path.at(-1);
    const line = lineBefore(text, inTree);
    if (node?.kind === 'comment' && line) return NOWHERE;
    if (node?.kind === 'expression') return this.inExpression(node);
    if (node?.kind === 'code') return this.inCode(node);
    if (node?.kind === 'tag' && inTree <= node.opening.end) return this.inOpening(node);
    if (node?.kind === 'comment') return inTree < node.end ? NOWHERE : { kind: 'markup' };
    const isVerbatim = path.some((each) => each.kind === 'tag' && each.type === 'text');
    if (/<\/%[ \t]*[\p{L}\p{N}_.:]*$/u.test(line))
      return { kind: 'closing-tag', word: this.word(TAG_NAME_CHARACTER) };
    if (isVerbatim) return { kind: 'markup' };
    if (/^[ \t]*%[ \t]*\w*$/.test(line)) return { kind: 'control-keyword', word: this.word() };
    if (node?.kind === 'clause' && line && inTree <= node.line.end) return this.inHeader(node);
    if (/^[ \t]*%(?!%)/.test(line)) return NOWHERE;
    return this.afterBrokenTag() ?? { kind: 'markup' };
  }

  private inExpression({ code, filters, end }: Expression): Place {
    const last = filters ?? code;
    if (this.inTree < code.start) return NOWHERE;
    if (this.inTree === end && last.end < end) return { kind: 'markup' };
    return filters && this.inTree >= filters.start
      ? this.python('filters', filters)
      : this.python('code', code);
  }

  private inCode({ start, end, code }: Code): Place {
    const { inTree } = this;
    const word = this.word(TAG_NAME_CHARACTER);
    const isClosed = code.end < end;
    const isCode = isClosed && code.text !== word.text;
    if (this.toTree(word.start) === start + 2 && !isCode) return { kind: 'tag-name', word, inTree };
    if (inTree === end && isClosed) return { kind: 'markup' };
    return touches(code, inTree) ? this.python('code', code) : NOWHERE;
  }

  private inHeader({ keyword, line }: Clause): Place {
    if (this.inTree < keyword.end) return NOWHERE;
    return this.python('code', span(keyword.start, line.end));
  }

  private inOpening(tag: Tag): Place {
    const { inTree, text } = this;
    if (inTree < tag.name.start) return NOWHERE;
    if (inTree <= tag.name.end)
      return { kind: 'tag-name', word: this.word(TAG_NAME_CHARACTER), inTree, tag };
    const attribute = tag.attributes.find(({ value }) => touches(value, inTree));
    if (attribute) return this.inValue(tag, attribute);
    if (inTree === tag.opening.end && text[inTree - 1] === '>') return { kind: 'markup' };
    return this.attributeName(tag) ?? NOWHERE;
  }

  /** In the tree, a tag without its `>` ends at its last attribute, but the user may be typing the next. */
  private afterBrokenTag(): Place | undefined {
    const { text, inTree } = this;
    const tag = this.template.tree.tags.findLast(({ start }) => start < inTree);
    if (!tag || text[tag.opening.end - 1] === '>') return undefined;
    const gap = text.slice(tag.opening.end, this.toTree(this.word().start));
    return /^[\s,]+$/.test(gap) ? this.attributeName(tag) : undefined;
  }

  private attributeName(tag: Tag): Place | undefined {
    const word = this.word();
    const isSeparate = /\s/.test(this.template.text.charAt(word.start - 1));
    if (!isSeparate) return undefined;
    const { type, name, attributes, start } = tag;
    const given = attributes.map((each) => each.name.text).filter((text) => text !== word.text);
    return { kind: 'attribute-name', word, type, tagName: name.text, given, inTree: start };
  }

  private inValue(tag: Tag, { name, value, parts, python }: Attribute): Place {
    const { inTree } = this;
    const typed = value.text.slice(0, inTree - value.start);
    const isName = name.text === 'name' && !typed.includes('(');
    const isFlag = /^(buffered|cached|inheritable|enable_loop)$/.test(name.text) && python;
    if (python && !isName && !isFlag) {
      const role = tag.type === 'include' ? 'arguments' : (ROLES[name.text] ?? 'code');
      return this.python(role, value, tag);
    }
    const part = parts?.filter(isFragment).find((each) => touches(each, inTree));
    if (part) return this.python('code', part, tag);
    const open = parts ? typed.lastIndexOf('${') : -1;
    if (open > typed.lastIndexOf('}'))
      return this.python('code', span(value.start + open + 2, value.end), tag);
    // An edit stays on the cursor's line, however far a missing quote lets the value run.
    const { text } = this.template;
    const start = this.offset - Math.min(typed.length, lineBefore(text, this.offset).length);
    const end = this.offset + Math.min(value.end - inTree, lineAfter(text, this.offset).length);
    const inFile = { start, end, text: text.slice(start, end) };
    return { kind: 'attribute-value', type: tag.type, name: name.text, value: inFile, tag };
  }

  private python(role: PythonPlace['role'], piece: Span, tag?: Tag): PythonPlace {
    const { text, inTree } = this;
    const word = this.word();
    // Plim trims white space, so the word need not stand in the tree where the cursor does.
    const gap = /\s$/.exec(this.template.text.charAt(word.start - 1))?.[0] ?? '';
    const before = text.slice(piece.start, this.toTree(word.start)) + gap;
    const after = text.slice(this.toTree(word.end), piece.end);
    return { kind: 'python', role, word, before, after, inTree, tag };
  }

  private word(character?: RegExp): Identifier {
    return wordAt(this.template.text, this.offset, character);
  }

  private toTree(offset: number): number {
    return offset + this.inTree - this.offset;
  }
}
