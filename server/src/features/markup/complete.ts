/** Completion in the HTML and CSS that a template prints. */
import { span, touches, type Span } from '../../util/span';
import type { Suggestion, Suggestions } from '../completion/suggestion';
import { completeWord } from '../completion/words';
import { lineBefore, type Cursor } from '../cursor/cursor';
import type { Place } from '../cursor/place';
import { toSuggestion } from './convert';
import { expandAbbreviation } from './emmet';
import { excerptDocument } from './excerpt-document';
import { markupOf, pieceAt, stylesIn, textOf, type Markup } from './markup';
import { completeElement, mayStartAttribute } from './plim-elements';
import { htmlService, styleService } from './services';
import { sparingMako } from './spare-mako';
import { parseStyles, plimStyleAt, type StyleRegion } from './styles';
import { isTangled } from './tangle';

export function completeHost(cursor: Cursor, place: Place): Suggestions | undefined {
  const list = suggestionsAt(cursor, place);
  return list && sparingMako(cursor, list);
}

function suggestionsAt(cursor: Cursor, place: Place): Suggestions | undefined {
  switch (place.kind) {
    case 'markup':
      return inMarkup(cursor, markupOf(cursor.template, place.line));
    case 'plim-style': {
      const region = plimStyleAt(cursor.template, cursor.offset);
      return region && inStyles(cursor, region);
    }
    case 'element-attribute': {
      const { word, head } = place;
      const items = completeElement(cursor, place);
      if (head.content?.start !== word.start) return { word, items };
      // It may as well be the first word of the tag's text.
      const typed = word.text.slice(0, cursor.offset - word.start);
      return {
        word,
        items: items.filter(({ label }) => mayStartAttribute(head, typed, label)),
        incomplete: true,
      };
    }
    case 'element-name':
    case 'element-value':
      return { word: place.word, items: completeElement(cursor, place) };
    default:
      return undefined;
  }
}

function inMarkup(cursor: Cursor, markup: Markup): Suggestions | undefined {
  const { template, offset } = cursor;
  const piece = pieceAt(markup, offset);
  if (!piece || piece.kind === 'comment') return undefined;
  if (piece.kind === 'script') return completeWord(cursor);
  const region = stylesIn(markup, piece).find((each) => touches(each, offset));
  if (region) return inStyles(cursor, region);
  const word = span(offset, offset);
  if (piece.kind === 'tag') {
    // Only a closing tag depends on the rest of the document.
    const isClosing = textOf(markup, piece).startsWith('</') && !isTangled(markup);
    const part = isClosing ? span(markup.start, markup.start + markup.text.length) : piece;
    return { word, items: inHtml(cursor, markup, part) };
  }
  // In `R&D` or `Q&A`, the ampersand is prose.
  const entity = /(?<![A-Z])&[a-zA-Z\d]*$|&[a-z][a-z\d]*$/.exec(
    lineBefore(template.text, offset),
  )?.[0];
  if (entity) return { word, items: inHtml(cursor, markup, span(offset - entity.length, offset)) };
  const items = expandAbbreviation(cursor, 'html', piece.start);
  return { word, items, incomplete: items.length > 0 };
}

function inHtml({ template, offset, format }: Cursor, markup: Markup, part: Span): Suggestion[] {
  const service = htmlService(format);
  const document = excerptDocument(template, 'html', part.start, textOf(markup, part));
  const position = template.lines.positionAt(offset);
  const { items } = service.doComplete(document, position, service.parseHTMLDocument(document));
  return items.map((item) => toSuggestion(template, item));
}

function inStyles(cursor: Cursor, region: StyleRegion): Suggestions {
  const { template, offset, format } = cursor;
  const { document, sheet } = parseStyles(template, region);
  const service = styleService(region.language, format);
  const { items } = service.doComplete(document, template.lines.positionAt(offset), sheet);
  const before = region.text.slice(0, offset - region.start);
  const declaration = before.slice(Math.max(before.lastIndexOf('{'), before.lastIndexOf(';')) + 1);
  const isInRule = region.isInline ?? before.lastIndexOf('{') > before.lastIndexOf('}');
  const expansions =
    isInRule && /^\s*[a-z][\w%.+-]*$/.test(declaration)
      ? expandAbbreviation(cursor, 'css', region.start)
      : [];
  return {
    word: span(offset, offset),
    items: [...items.map((item) => toSuggestion(template, item)), ...expansions],
    incomplete: expansions.length > 0,
  };
}
