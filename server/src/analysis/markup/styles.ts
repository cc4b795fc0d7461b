/** Finds the CSS in a template: style elements, `style` attributes, and Plim's style blocks. */
import type { PlimNode, TagHead } from '../../compiler/plim/tree';
import { walk } from '../../compiler/plim/walk';
import { span, touches, type Span } from '../../util/span';
import type { Template } from '../template';
import { blankPlimSpan, blankTree, sliceOf, type BlankedText } from './blank';
import { tokensOf, type HtmlToken } from './tokens';

export type StyleLanguage = 'css' | 'scss';

/** Its span counts in the file, and its text has the Mako blanked out. */
export interface StyleRegion extends Span {
  readonly text: string;
  readonly language: StyleLanguage;
  /** It holds declarations without a rule around them, as a `style` attribute does. */
  readonly isInline?: boolean;
}

export function styleRegionsOf(template: Template): StyleRegion[] {
  if (!template.plim) return regionsInHtml(blankTree(template.tree));
  return plimNodes(template.plim.tree.children).flatMap((node) =>
    regionsInPlim(template, node, node.end),
  );
}

/** The style sheet that a token is, or the `style` attributes that it has. */
export function regionsInToken(html: BlankedText, token: HtmlToken): StyleRegion[] {
  const { start, end } = token;
  if (token.kind === 'style') return [{ start, end, text: sliceOf(html, token), language: 'css' }];
  if (token.kind !== 'start-tag') return [];
  return token.attributes.flatMap(({ name, value }) =>
    name.text === 'style' && value?.isQuoted ? { ...value, language: 'css', isInline: true } : [],
  );
}

/** Plim ends a block at its last filled line, but a cursor on a new line below is still in it. */
export function plimStyleAt(template: Template, offset: number): StyleRegion | undefined {
  const node = plimNodes(template.plim?.tree.childrenNear(offset) ?? []).findLast(
    ({ kind, start }) => start <= offset && kind !== 'text',
  );
  const regions = node ? regionsInPlim(template, node, Math.max(node.end, offset)) : [];
  return regions.findLast((region) => touches(region, offset));
}

function regionsInHtml(html: BlankedText): StyleRegion[] {
  const regions: StyleRegion[] = [];
  for (const token of tokensOf(html)) {
    for (const region of regionsInToken(html, token)) regions.push(region);
  }
  return regions;
}

function plimNodes(children: readonly PlimNode[]): PlimNode[] {
  const nodes: PlimNode[] = [];
  walk({ children }, (node) => nodes.push(node));
  return nodes;
}

/** `end` is where the node's indented lines are taken to end. */
function regionsInPlim(template: Template, node: PlimNode, end: number): StyleRegion[] {
  const { lines } = template;
  const region = (at: Span, language: StyleLanguage, isInline?: boolean): StyleRegion => {
    return { ...blankPlimSpan(template, at), end: at.end, language, isInline };
  };
  const attributes = ({ attributes }: TagHead): StyleRegion[] =>
    attributes.flatMap((attribute) => {
      if (attribute.kind !== 'literal' || attribute.name.text !== 'style') return [];
      const start = attribute.name.end + '="'.length;
      const isClosed =
        attribute.end > start && /["']/.test(template.text.charAt(attribute.end - 1));
      return region(span(start, attribute.end - Number(isClosed)), 'css', true);
    });
  const below = (offset: number): Span =>
    span(lines.lineSpan(lines.positionAt(offset).line).end, end);
  switch (node.kind) {
    case 'html':
      return regionsInHtml(blankPlimSpan(template, node.markup.span));
    case 'element':
      return attributes(node.head);
    case 'raw-text-element':
      return node.head.name.text === 'style' ? [region(below(node.head.end), 'css')] : [];
    case 'block':
      if (node.language === 'scss') return [region(below(node.start), 'scss')];
      return node.language === 'stylus' ? stylusLines(region(below(node.start), 'scss')) : [];
    default:
      return [];
  }
}

/** No language service reads Stylus, so each line is read as an SCSS declaration, with a colon added. */
function stylusLines({ start, text }: StyleRegion): StyleRegion[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => ({
    ...span(start + index, start + index + line.length),
    text: line.replace(/^(\s*[\w$-]+)(?: =| )/, (whole, name: string) =>
      `${name}:`.padEnd(whole.length),
    ),
    language: 'scss',
    isInline: true,
  }));
}
