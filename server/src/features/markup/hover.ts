/** Hover in the HTML and CSS that a template prints. */
import type { Hover as ServiceHover } from 'vscode-languageserver';
import { blankPlimSpan, blankTree, sliceOf, type BlankedText } from '../../analysis/markup/blank';
import { plimStyleAt, regionsInToken, type StyleRegion } from '../../analysis/markup/styles';
import { isTag, tokenAt } from '../../analysis/markup/tokens';
import { span, touches } from '../../util/span';
import type { Cursor } from '../cursor/cursor';
import type { Place } from '../cursor/place';
import type { Hover } from '../hover';
import { documentElement } from './plim-elements';
import {
  excerptDocument,
  htmlService,
  parseStyles,
  styleService,
  toDocumentation,
} from './services';

export function hoverMarkup(cursor: Cursor, place: Place): Hover | undefined {
  const { template, offset, format } = cursor;
  switch (place.kind) {
    case 'markup':
      return inMarkup(
        cursor,
        place.line ? blankPlimSpan(template, place.line) : blankTree(template.tree),
      );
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

function inMarkup(cursor: Cursor, html: BlankedText): Hover | undefined {
  const { template, offset, format } = cursor;
  const token = tokenAt(html, offset);
  if (!token) return undefined;
  const region = regionsInToken(html, token).find((each) => touches(each, offset));
  if (region) return inStyles(cursor, region);
  const text = sliceOf(html, token);
  if (!isTag(token) && !(token.kind === 'text' && text.includes('&'))) return undefined;
  // The service answers only inside an element, so an end tag or an entity gets a start tag before it.
  const name = token.kind === 'end-tag' ? token.name.text : 'p';
  const opening = token.kind === 'start-tag' ? '' : `<${name}>`;
  const document = excerptDocument(template, 'html', token.start - opening.length, opening + text);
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
