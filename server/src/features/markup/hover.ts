/** Hover in the HTML and CSS that a template prints. */
import type { Hover as ServiceHover } from 'vscode-languageserver';
import { span, touches } from '../../util/span';
import type { Cursor } from '../cursor/cursor';
import type { Place } from '../cursor/place';
import type { Hover } from '../hover';
import { toDocumentation } from './convert';
import { excerptDocument } from './excerpt-document';
import { markupOf, pieceAt, stylesIn, textOf, type Markup } from './markup';
import { documentElement } from './plim-elements';
import { htmlService, styleService } from './services';
import { parseStyles, plimStyleAt, type StyleRegion } from './styles';

export function hoverHost(cursor: Cursor, place: Place): Hover | undefined {
  const { template, offset, format } = cursor;
  switch (place.kind) {
    case 'markup':
      return inMarkup(cursor, markupOf(template, place.line));
    case 'plim-style': {
      const region = plimStyleAt(template, offset);
      return region && inStyles(cursor, region);
    }
    case 'element-name':
    case 'element-attribute':
    case 'element-value': {
      const { word } = place;
      const isText = place.kind === 'element-attribute' && place.head.content?.start === word.start;
      const documentation = word.text && !isText ? documentElement(place, word.text, format) : [];
      return documentation.length > 0 ? { span: word, documentation } : undefined;
    }
    default:
      return undefined;
  }
}

function inMarkup(cursor: Cursor, markup: Markup): Hover | undefined {
  const { template, offset, format } = cursor;
  const piece = pieceAt(markup, offset);
  const region = piece && stylesIn(markup, piece).find((each) => touches(each, offset));
  if (region) return inStyles(cursor, region);
  if (piece?.kind !== 'tag' && piece?.kind !== 'content') return undefined;
  const text = textOf(markup, piece);
  if (piece.kind === 'content' && !text.includes('&')) return undefined;
  // The service looks for an element, so a closing tag or an entity gets an opening tag before it.
  const name = piece.kind === 'content' ? 'p' : /^<\/([^\s>]+)/.exec(text)?.[1];
  const opening = name ? `<${name}>` : '';
  const document = excerptDocument(template, 'html', piece.start - opening.length, opening + text);
  const service = htmlService(format);
  const position = template.lines.positionAt(offset);
  return toHover(cursor, service.doHover(document, position, service.parseHTMLDocument(document)));
}

function inStyles(cursor: Cursor, region: StyleRegion): Hover | undefined {
  const { template, offset, format } = cursor;
  const { document, sheet } = parseStyles(template, region);
  const service = styleService(region.language, format);
  return toHover(cursor, service.doHover(document, template.lines.positionAt(offset), sheet));
}

function toHover({ template, offset }: Cursor, found: ServiceHover | null): Hover | undefined {
  if (!found) return undefined;
  const at = found.range ? template.lines.spanOf(found.range) : span(offset, offset);
  return { span: at, documentation: toDocumentation(found.contents) };
}
