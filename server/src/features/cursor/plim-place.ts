/** Works out what kind of thing the cursor is in, in Plim that may be half typed. */
import type { Template } from '../../analysis/template';
import type { Tag } from '../../compiler/mako/tree';
import { hasOpenBracket } from '../../compiler/plim/brackets';
import type {
  DirectiveNode,
  PlimNode,
  PlimTree,
  TagHead,
  ValueAttribute,
} from '../../compiler/plim/tree';
import { lastIndexAtOrBefore, span, touches, type Identifier, type Span } from '../../util/span';
import { lineAfter, lineBefore, wordAt } from './cursor';
import { makoPlaceAt, TAG_NAME_CHARACTER } from './mako-place';
import { lineOwnerOf, nodesBefore, plimNodeOnLine } from './open-nodes';
import { NOWHERE, type AttributeNamePlace, type AttributeValuePlace, type Place } from './place';

const STYLE: Place = { kind: 'plim-style' };
const SCRIPT: Place = { kind: 'plim-script' };
const HTML_NAME_CHARACTER = /[\w-]/;
/** How far back to look for text that Plim copies into its Mako. */
const SCOPE_REACH = 2000;

export function plimPlaceAt(template: Template, tree: PlimTree, offset: number): Place {
  return tree.frontMatter && offset < tree.frontMatter.end
    ? NOWHERE
    : new PlaceFinder(template, tree, offset).find();
}

/** The Mako tag that a directive compiles to. */
function tagOfDirective(template: Template, { start }: DirectiveNode): Tag | undefined {
  const { tags } = template.tree;
  const startOf = (tag: Tag): number => template.toSource(tag.opening).start;
  const tag = tags[lastIndexAtOrBefore(tags, start, startOf)];
  return tag && startOf(tag) === start ? tag : undefined;
}

class PlaceFinder {
  private readonly text: string;
  private readonly line: string;
  private readonly path: readonly PlimNode[];

  constructor(
    private readonly template: Template,
    tree: PlimTree,
    private readonly offset: number,
  ) {
    this.text = template.text;
    this.line = lineBefore(this.text, offset);
    this.path = nodesBefore(tree, offset);
  }

  find(): Place {
    const { offset } = this;
    const node = plimNodeOnLine(this.text, this.path, offset);
    if (!node) return this.atStart();
    const written = this.text.slice(node.start, Math.min(offset, node.start + 40));
    if (/^(-[ \t]*)?[\w!-]*$/.test(written) && node.start + written.length === offset) {
      const isContent = node.kind === 'text' || node.kind === 'output' || node.kind === 'embedded';
      if (!isContent && !written.startsWith('--')) return this.atStart(node);
    }
    switch (node.kind) {
      case 'element':
        return this.inHead(node.head);
      case 'raw-text-element':
        if (offset <= node.head.end) return this.inHead(node.head);
        return this.inPython() ?? (/^style/i.test(node.head.name.text) ? STYLE : SCRIPT);
      case 'block':
        if (node.language === 'coffee') return this.inPython() ?? SCRIPT;
        return this.inPython() ?? (/^(scss|stylus)$/.test(node.language) ? STYLE : NOWHERE);
      case 'directive':
        return this.inDirective(node);
      case 'text':
        return this.inText(node);
      case 'output':
      case 'python':
      case 'clause':
        return this.inPython() ?? this.startOfPython();
      case 'html':
        return this.inMako() ?? { kind: 'markup', line: node.markup.span };
      case 'doctype':
        return { kind: 'doctype', word: this.word(/[\w.]/) };
      default:
        return NOWHERE;
    }
  }

  private atStart(node?: PlimNode): Place {
    if (!node || this.text[node.start] !== '-' || node.start === this.offset)
      return { kind: 'element-name', word: this.word(HTML_NAME_CHARACTER) };
    return { kind: 'plim-keyword', word: this.word(/[\w!]/), path: this.path };
  }

  private inText(node: PlimNode): Place {
    const owner = lineOwnerOf(node, this.path);
    if (!owner) return this.inMako() ?? NOWHERE;
    if (owner.kind === 'directive') return this.inDirective(owner);
    const word = this.word(HTML_NAME_CHARACTER);
    // Until its `=` is typed, Plim reads an attribute as the start of the text.
    const mayBeAttribute = word.start === node.start && !owner.head.parentheses;
    const head = owner.head;
    if (mayBeAttribute && /^[a-z]/.test(word.text))
      return { kind: 'element-attribute', word, head };
    if (/^[\w-]+=$/.test(this.text.slice(node.start, this.offset))) return this.startOfPython();
    return this.inMako() ?? NOWHERE;
  }

  private inHead(head: TagHead): Place {
    const { offset, text } = this;
    if (head.colon && offset >= head.colon.end) return this.atStart();
    const attribute = head.attributes.find((each) => touches(each, offset));
    if (attribute?.kind === 'spread') return this.inPython() ?? NOWHERE;
    if (attribute && attribute.kind !== 'flag' && offset > attribute.name.end)
      return this.inValue(head, attribute);
    const last = head.attributes.findLast(({ end }) => end < offset);
    if (last && last.kind !== 'flag' && hasOpenBracket(text.slice(last.start, last.end)))
      return this.inPython() ?? NOWHERE;
    const { parentheses } = head;
    const isPast = parentheses && offset >= parentheses.end && text[parentheses.end - 1] === ')';
    const word = this.word(HTML_NAME_CHARACTER);
    if (isPast || !/[\s(]/.test(text.charAt(word.start - 1))) return this.inPython() ?? NOWHERE;
    return head.name.text === 'doctype'
      ? { kind: 'doctype', word }
      : { kind: 'element-attribute', word, head };
  }

  private inValue(head: TagHead, { kind, name }: ValueAttribute): Place {
    const typed = this.text.slice(name.end + '='.length, this.offset);
    const isInQuotes = /^(?:"[^"]*|'[^']*)$/.test(typed);
    // Plim reads a value whose quote is still open as Python.
    const python = isInQuotes && kind !== 'literal' ? undefined : this.inPython();
    if (python) return python;
    if (!typed) return this.startOfPython();
    if (!isInQuotes) return NOWHERE;
    if (name.text === 'style') return STYLE;
    return { kind: 'element-value', word: this.word(/[^\s"']/), head, attribute: name.text };
  }

  private inDirective(node: DirectiveNode): Place {
    const { offset, text } = this;
    const { directive: type, head } = node;
    if (node.start < offset - this.line.length && offset > head.end) return NOWHERE;
    const attribute = head.attributes.find((each) => touches(each, offset));
    // Plim reads a value whose quote is still open as Python.
    if (
      type !== 'call' &&
      attribute?.kind === 'expression' &&
      /^"[^"]*$/.test(attribute.value.text)
    )
      return this.valueOf(
        node,
        attribute.name.text,
        span(attribute.value.start + 1, attribute.end),
      );
    if (attribute && (attribute.kind === 'spread' || offset > attribute.name.end))
      return this.inMako() ?? NOWHERE;
    const name = this.attributeName(node);
    const start = head.content?.start ?? offset;
    const startsContent = name.word.start === start;
    // Until its `=` is typed, Plim reads an attribute as the start of what follows the attributes.
    const isBeforeMore = startsContent && /^[ \t]+[^\s(]/.test(lineAfter(text, name.word.end));
    if (attribute || offset < start || isBeforeMore) return name;
    if (type === 'page' || type === 'text') return startsContent ? name : NOWHERE;
    if (type === 'call') {
      const word = this.word(TAG_NAME_CHARACTER);
      return word.start > start
        ? NOWHERE
        : { kind: 'tag-name', word, inTree: name.inTree, call: head };
    }
    const python = this.inPython();
    if (python) return python;
    const end = offset + lineAfter(text, offset).trimEnd().length;
    return {
      ...this.valueOf(node, type === 'def' || type === 'block' ? 'name' : 'file', span(start, end)),
      orElse: startsContent && name.word.end === end ? name : undefined,
    };
  }

  private valueOf(node: DirectiveNode, name: string, value: Span): AttributeValuePlace {
    return {
      kind: 'attribute-value',
      type: node.directive,
      name,
      value: { ...value, text: this.text.slice(value.start, value.end) },
      tag: tagOfDirective(this.template, node),
    };
  }

  private attributeName({ directive, head }: DirectiveNode): AttributeNamePlace {
    const word = this.word();
    const isCall = directive === 'call';
    const content = head.content ? this.text.slice(head.content.start, head.content.end) : '';
    return {
      kind: 'attribute-name',
      word,
      type: isCall ? 'namespace-call' : directive,
      tagName: isCall ? (content.trim().split(/\s/).at(-1) ?? '') : directive,
      given: head.attributes
        .flatMap((attribute) => (attribute.kind === 'spread' ? [] : attribute.name.text))
        .filter((name) => name !== word.text),
      inTree: this.nearestInTree(),
    };
  }

  /** The place according to the Mako tree, if the cursor is in text that Plim copies into Mako syntax. */
  private inMako(): Place | undefined {
    const { template, offset } = this;
    const inTree = template.toTree(offset) ?? template.toTree(this.endOfLastWord());
    const place = inTree === undefined ? NOWHERE : makoPlaceAt(template, offset, inTree);
    return place.kind === 'markup' || place.kind === 'nowhere' ? undefined : place;
  }

  private inPython(): Place | undefined {
    const place = this.inMako();
    return place?.kind === 'python' ? place : undefined;
  }

  /** The place for Python that is still empty, and so is not in the tree yet. */
  private startOfPython(): Place {
    const inTree = this.nearestInTree();
    return { kind: 'python', role: 'code', word: this.word(), before: '', after: '', inTree };
  }

  private endOfLastWord(): number {
    return this.offset - (this.line.length - this.line.trimEnd().length);
  }

  private nearestInTree(): number {
    for (let offset = this.offset; offset >= Math.max(0, this.offset - SCOPE_REACH); offset--) {
      const inTree = this.template.toTree(offset);
      if (inTree !== undefined) return inTree;
    }
    return 0;
  }

  private word(character?: RegExp): Identifier {
    return wordAt(this.text, this.offset, character);
  }
}
