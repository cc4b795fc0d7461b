/** Where a template has CSS, and the documents that the CSS service reads it from. */
import type { Stylesheet } from 'vscode-css-languageservice';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Template } from '../../analysis/template';
import type { PlimNode, PlimTree, TagHead } from '../../compiler/plim/tree';
import { walk } from '../../compiler/plim/walk';
import { span, touches, type Span } from '../../util/span';
import { blankedSpan } from './blank';
import { excerptDocument } from './excerpt-document';
import { eachPiece, markupOf, stylesIn, type Markup } from './markup';
import { styleService, type StyleLanguage } from './services';

/** Its span counts in the file, and its text has the Mako blanked out. */
export interface StyleRegion extends Span {
  readonly text: string;
  readonly language: StyleLanguage;
  /** It is declarations, without a rule around them. */
  readonly isInline?: boolean;
}

const RULE_START = '_{';

export function parseStyles(
  template: Template,
  { start, text, language, isInline }: StyleRegion,
): { document: TextDocument; sheet: Stylesheet } {
  const document = isInline
    ? excerptDocument(template, language, start - RULE_START.length, `${RULE_START}${text}}`)
    : excerptDocument(template, language, start, text);
  return { document, sheet: styleService(language).parseStylesheet(document) };
}

export function styleRegionsOf(template: Template): StyleRegion[] {
  return template.plim ? plimRegions(template, template.plim.tree) : regionsIn(markupOf(template));
}

/** On a new line of a style block, the region is the block's, though Plim ends it earlier. */
export function plimStyleAt(template: Template, offset: number): StyleRegion | undefined {
  const regions = template.plim ? plimRegions(template, template.plim.tree, offset) : [];
  return regions.findLast((region) => touches(region, offset));
}

function regionsIn(markup: Markup): StyleRegion[] {
  const regions: StyleRegion[] = [];
  eachPiece(markup, (piece) => {
    regions.push(...stylesIn(markup, piece));
  });
  return regions;
}

function plimRegions(template: Template, tree: PlimTree, cursor?: number): StyleRegion[] {
  const nodes: PlimNode[] = [];
  const children = cursor === undefined ? tree.children : tree.childrenNear(cursor);
  walk({ children }, (node) => nodes.push(node));
  if (cursor === undefined) return nodes.flatMap((node) => regionsOfNode(template, node, node.end));
  const node = nodes.findLast(({ kind, start }) => start <= cursor && kind !== 'text');
  return node ? regionsOfNode(template, node, Math.max(node.end, cursor)) : [];
}

function regionsOfNode(template: Template, node: PlimNode, end: number): StyleRegion[] {
  const { lines } = template;
  const region = (at: Span, language: StyleLanguage, isInline?: boolean): StyleRegion => {
    return { start: at.start, end: at.end, text: blankedSpan(template, at), language, isInline };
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
      return regionsIn(markupOf(template, node.markup.span));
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

/** No service reads Stylus, but most of its lines are a declaration, at most without the colon. */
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
