/** Completion in the HTML and CSS that a template prints. */
import { CompletionItemKind } from 'vscode-languageserver';
import { blankPlimSpan, blankTree, sliceOf, type BlankedText } from '../../analysis/markup/blank';
import { plimStyleAt, regionsInToken, type StyleRegion } from '../../analysis/markup/styles';
import { isTag, tokenAt, type EndTag } from '../../analysis/markup/tokens';
import { span, touches, type Span } from '../../util/span';
import type { Suggestion, Suggestions } from '../completion/suggestion';
import { completeWord } from '../completion/words';
import { lineBefore, type Cursor } from '../cursor/cursor';
import type { Place } from '../cursor/place';
import { elementToCloseAt } from '../tag-pairs';
import { expandAbbreviation } from './emmet';
import { completeElement, mayStartAttribute } from './plim-elements';
import { excerptDocument, htmlService, parseStyles, styleService, toSuggestion } from './services';

const MAKO_START = /\$\{|<\/?%/;

export function completeMarkup(cursor: Cursor, place: Place): Suggestions | undefined {
  const list = suggestionsAt(cursor, place);
  return list && keepMakoIntact(cursor, list);
}

/** The language services see blanks in place of Mako, so their edits are cut short of it. */
function keepMakoIntact({ template: { text }, offset }: Cursor, list: Suggestions): Suggestions {
  const endsBeforeMako = ({ start, end }: Span): Span => {
    const found = text.slice(offset, end + '</'.length).search(MAKO_START);
    return span(start, found < 0 ? end : Math.min(end, offset + found));
  };
  const items = list.items
    .filter((item) => !MAKO_START.test(text.slice((item.span ?? list.word).start, offset)))
    .map((item) => (item.span ? { ...item, span: endsBeforeMako(item.span) } : item));
  return { ...list, word: endsBeforeMako(list.word), items };
}

function suggestionsAt(cursor: Cursor, place: Place): Suggestions | undefined {
  switch (place.kind) {
    case 'markup':
      return inMarkup(
        cursor,
        place.line ? blankPlimSpan(cursor.template, place.line) : blankTree(cursor.template.tree),
      );
    case 'plim-style': {
      const region = plimStyleAt(cursor.template, cursor.offset);
      return region && inStyles(cursor, region);
    }
    case 'element-attribute': {
      const { word, head } = place;
      const items = completeElement(cursor, place);
      if (head.content?.start !== word.start) return { word, items };
      // The word could also be the start of the element's text, so only likely attributes are offered.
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

function inMarkup(cursor: Cursor, html: BlankedText): Suggestions | undefined {
  const { template, offset } = cursor;
  const token = tokenAt(html, offset);
  if (!token || token.kind === 'comment') return undefined;
  if (token.kind === 'script') return completeWord(cursor);
  const region = regionsInToken(html, token).find((each) => touches(each, offset));
  if (region) return inStyles(cursor, region);
  const word = span(offset, offset);
  if (isTag(token)) {
    const closing = token.kind === 'end-tag' && completeEndTag(cursor, token);
    return { word, items: closing ? [closing] : inHtml(cursor, html, token) };
  }
  // In `R&D` or `Q&A`, the ampersand is prose.
  const entity = /(?<![A-Z])&[a-zA-Z\d]*$|&[a-z][a-z\d]*$/.exec(
    lineBefore(template.text, offset),
  )?.[0];
  if (entity) return { word, items: inHtml(cursor, html, span(offset - entity.length, offset)) };
  const items = expandAbbreviation(cursor, 'html', token.start);
  return { word, items, incomplete: items.length > 0 };
}

/** The end tag of the open element. If it starts its line, it is lined up with the start tag. */
function completeEndTag({ template, offset }: Cursor, tag: EndTag): Suggestion | undefined {
  const element = offset <= tag.name.end ? elementToCloseAt(template, tag.start) : undefined;
  if (!element) return undefined;
  const { text, plim } = template;
  const label = `/${element.name}`;
  const rest = label + (text[tag.end - 1] === '>' || text[tag.end] === '>' ? '' : '>');
  const item = { label, kind: CompletionItemKind.Property };
  const [actual, wanted] = [lineBefore(text, tag.start), lineBefore(text, element.start)];
  const mayIndent = !plim && !element.isPreformatted && !(actual + wanted).trim();
  return mayIndent && actual !== wanted
    ? {
        ...item,
        text: `${wanted}<${rest}`,
        filterText: `${actual}<${label}`,
        span: span(tag.start - actual.length, tag.name.end),
      }
    : { ...item, text: rest, filterText: label, span: span(tag.start + '<'.length, tag.name.end) };
}

function inHtml({ template, offset, format }: Cursor, html: BlankedText, part: Span): Suggestion[] {
  const service = htmlService(format);
  const document = excerptDocument(template, 'html', part.start, sliceOf(html, part));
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
