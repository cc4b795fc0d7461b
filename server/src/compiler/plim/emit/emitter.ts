import { span, type Span } from '../../../util/span';
import { ExcerptBuilder, type Excerpt } from '../excerpt';
import type {
  BlockNode,
  ControlNode,
  DirectiveNode,
  ElementNode,
  FlagAttribute,
  OutputNode,
  PlimAttribute,
  PlimNode,
  PythonBlockNode,
  RawTextElementNode,
  TagHead,
  TextNode,
  ValueAttribute,
} from '../tree';
import { DOCTYPES, HTML_DOCTYPE, STATEMENTS, VOID_TAGS } from '../vocabulary';

type Parts = (Excerpt | string)[];

/**
 * Writes the Mako text of a Plim tree. The user's text is copied; everything else is attributed to
 * the line that asked for it, so that a closing tag or an end line maps to its opener.
 */
export class Emitter {
  private readonly out = new ExcerptBuilder();

  constructor(private readonly renderBlock: (block: BlockNode) => Excerpt) {}

  emit(nodes: readonly PlimNode[]): Excerpt {
    this.nodes(nodes);
    return this.out.build();
  }

  private nodes(nodes: readonly PlimNode[]): void {
    for (const node of nodes) this.node(node);
  }

  private node(node: PlimNode): void {
    switch (node.kind) {
      case 'element':
      case 'raw-text-element':
        this.element(node);
        break;
      case 'text':
        this.text(node);
        break;
      case 'output':
        this.output(node);
        break;
      case 'html':
        this.out.add(endOf(node.markup), node.markup, '\n');
        this.nodes(node.children);
        break;
      case 'doctype':
        this.out.add(node, DOCTYPES.get(node.name.text) ?? HTML_DOCTYPE);
        break;
      case 'control':
        this.control(node);
        break;
      case 'jump':
        this.out.add(node, '\n<% ', node.keyword, ' %>\n');
        break;
      case 'python':
        this.python(node);
        break;
      case 'directive':
        this.directive(node);
        break;
      case 'block':
        this.out.add(node, this.renderBlock(node));
        break;
      case 'clause':
      case 'embedded':
      case 'invalid':
        this.nodes(node.children);
        break;
      case 'comment':
      case 'custom':
        break;
    }
  }

  private element(node: ElementNode | RawTextElementNode): void {
    const { head } = node;
    const isHandlebars = head.name.text === 'handlebars';
    const origin = head.name.text ? head.name.span : span(head.start, head.start + 1);
    const name = isHandlebars ? 'script' : head.name.text ? head.name : 'div';
    const isVoid = VOID_TAGS.has(head.name.text);
    this.out.add(origin, '<', name, isHandlebars ? ' type="text/x-handlebars"' : '');
    emitAttributes(this.out, head);
    this.out.add(origin, isVoid ? '/>' : '>');
    if (head.content) this.node(head.content);
    if (node.kind === 'element') this.nodes(node.children);
    else this.out.add(origin, '\n', node.body);
    if (!isVoid) this.out.add(origin, '</', name, '>');
  }

  private text(node: TextNode): void {
    for (const part of node.parts) {
      if ('kind' in part) this.node(part);
      else this.out.add(node, part);
    }
    if (node.marker === ',') this.out.add(span(node.start, node.start + 1), ' ');
  }

  private output({ marker, expression }: OutputNode): void {
    this.out.add(marker, '${', expression).add(endOf(expression), '}');
    if (marker.text.endsWith(',')) this.out.add(marker, ' ');
  }

  private control({ statement, clauses }: ControlNode): void {
    for (const clause of clauses) {
      const { head, keyword, condition } = clause;
      const word = STATEMENTS.get(keyword.text) ?? keyword.text;
      this.out.add(head, '\n%').add(keyword, word === keyword.text ? keyword : word);
      if (condition) this.out.add(endOf(keyword), ' ', condition);
      this.out.add(endOf(head), ':\n');
      this.node(clause);
    }
    this.out.add(clauses[0].head, `\n%end${statement}\n`);
  }

  private python(node: PythonBlockNode): void {
    const { inline, body } = node;
    if (!inline && !body.text) return;
    const opener = span(node.start, node.keyword.end);
    this.out.add(opener, node.moduleLevel ? '<%!\n' : '<%\n');
    if (inline) this.out.add(endOf(inline), inline, '\n');
    this.out.add(endOf(body), body, '\n').add(opener, '%>\n');
  }

  private directive(node: DirectiveNode): void {
    const { head } = node;
    const origin = span(node.start, head.end);
    const content = new Emitter(this.renderBlock).emit(head.content ? [head.content] : []);
    switch (node.directive) {
      case 'def':
      case 'block':
        this.out.add(origin, '<%', head.name);
        if (content.text) this.out.add(head.content ?? origin, ' name="', content.trim(), '"');
        this.tagBody(origin, head.name, node);
        break;
      case 'call':
        if (content.trim().text) {
          this.out.add(origin, '\n<%', content.trim());
          this.tagBody(origin, content.trim(), node);
        } else this.nodes(node.children);
        break;
      case 'text':
        this.textTag(origin, head, [content, node.body]);
        break;
      default:
        this.out.add(origin, '<%', head.name);
        if (content.text) this.out.add(head.content ?? origin, ' file="', content, '"');
        emitAttributes(this.out, head);
        this.out.add(origin, '/>');
    }
  }

  private tagBody(origin: Span, name: Excerpt, { head, children }: DirectiveNode): void {
    emitAttributes(this.out, head);
    this.out.add(origin, '>\n');
    this.nodes(children);
    this.out.add(origin, '</%', name, '>\n');
  }

  private textTag(origin: Span, head: TagHead, texts: readonly (Excerpt | undefined)[]): void {
    this.out.add(origin, '\n<%', head.name);
    emitAttributes(this.out, head);
    this.out.add(origin, '>\n');
    for (const text of texts) if (text?.text) this.out.add(endOf(text), text, '\n');
    this.out.add(origin, '</%', head.name, '>\n');
  }
}

function endOf({ end }: Span): Span {
  return span(end, end);
}

/** Writes each attribute after a space. The id and the merged classes come last. */
function emitAttributes(out: ExcerptBuilder, { attributes, id, classes }: TagHead): void {
  const classList = classes.map((name) => ({ origin: name.span, parts: [name] as Parts }));
  for (const attribute of attributes) {
    if (isClass(attribute)) classList.push({ origin: attribute, parts: valueOf(attribute) });
    else out.add(attribute, ' ', ...partsOf(attribute));
  }
  if (id?.text) out.add(id, ' id="', id, '"');
  classList.forEach(({ origin, parts }, index) => {
    out.add(origin, index === 0 ? ' class="' : ' ', ...parts);
    if (index === classList.length - 1) out.add(origin, '"');
  });
}

function isClass(attribute: PlimAttribute): attribute is ValueAttribute | FlagAttribute {
  return (
    attribute.kind !== 'spread' &&
    attribute.kind !== 'conditional' &&
    attribute.name.text === 'class'
  );
}

function partsOf(attribute: PlimAttribute): Parts {
  switch (attribute.kind) {
    case 'spread':
      return [
        '\n%for __plim_key__, __plim_value__ in ',
        attribute.value,
        '.items():\n${__plim_key__}="${__plim_value__}"\n%endfor\n',
      ];
    case 'conditional': {
      const { name, value } = attribute;
      return ['${(', value, ") and '", name, '="', name, `"' or ''|n}`];
    }
    default:
      return [attribute.name, '="', ...valueOf(attribute), '"'];
  }
}

function valueOf(attribute: ValueAttribute | FlagAttribute): Parts {
  if (attribute.kind === 'flag') return [attribute.name];
  return attribute.kind === 'literal' ? [attribute.value] : ['${', attribute.value, '}'];
}
