/** HTML's tags, attributes and values in Plim's own syntax, from the HTML service's data. */
import { CompletionItemKind as Kind, type MarkupKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { htmlLibrary } from '../../analysis/markup/tokens';
import type { TagHead } from '../../compiler/plim/tree';
import { distinctBy } from '../../util/lists';
import { touches } from '../../util/span';
import type { Suggestion } from '../completion/suggestion';
import { lineAfter, type Cursor } from '../cursor/cursor';
import type { PlimPlace } from '../cursor/place';
import type { Documentation } from '../documentation';
import { PLIM_DOCTYPE } from '../glossary/keywords';
import { htmlService, toDocumentation } from './services';

export type ElementPlace = Extract<PlimPlace, { kind: `element-${string}` }>;

/** The `valueSet` with which the HTML service's data marks a boolean attribute. */
const NO_VALUE = 'v';

const PAGE: Suggestion = {
  label: 'html page',
  kind: Kind.Snippet,
  text: 'html',
  snippet: [
    'doctype html',
    'html lang="${1:en}"',
    '\thead',
    '\t\tmeta charset="utf-8"',
    '\t\tmeta name="viewport" content="width=device-width, initial-scale=1"',
    '\t\ttitle ${2:Title}',
    '\tbody',
    '\t\t$0',
  ].join('\n'),
  documentation: () => ['A whole HTML page.'],
};

const DOCTYPE: Suggestion = {
  label: 'doctype',
  kind: Kind.Keyword,
  snippet: 'doctype ${1:html}',
  documentation: () => [PLIM_DOCTYPE],
};

/** Elements whose line usually goes on with text. */
const TEXT_ELEMENTS =
  /^(?:[abipqsu]|h[1-6]|abbr|blockquote|button|caption|cite|code|dd|dt|em|figcaption|label|legend|li|mark|option|small|span|strong|su[bp]|summary|td|textarea|th|time|title)$/;

/** Enough of a common global attribute's name to tell it from the start of most words. */
const GLOBAL_ATTRIBUTE_START = /^(?:cla|id|sty|role|tabi|aria|data-|on(?!ce|ly|li)[a-z]{2})/;

/** Whether a word that could begin a tag's text is likely to be the start of this attribute. */
export function mayStartAttribute(head: TagHead, typed: string, attribute: string): boolean {
  if (!attribute.startsWith(typed)) return false;
  if (!TEXT_ELEMENTS.test(head.name.text) || GLOBAL_ATTRIBUTE_START.test(typed)) return true;
  const globalAttributes = htmlLibrary().getDefaultHTMLDataProvider().provideAttributes('');
  return !globalAttributes.some(({ name }) => name === attribute);
}

export function completeElement(cursor: Cursor, place: ElementPlace): Suggestion[] {
  const data = htmlLibrary().getDefaultHTMLDataProvider();
  const suggest = (label: string, kind: Kind): Suggestion => ({
    label,
    kind,
    documentation: () => documentElement(place, label, cursor.format),
  });
  if (place.kind === 'element-name') {
    const tags = data.provideTags().map(({ name }) => suggest(name, Kind.Property));
    return [...tags, DOCTYPE, ...(place.word.start === 0 ? [PAGE] : [])];
  }
  const { head, word } = place;
  if (place.kind === 'element-value') {
    const values = data.provideValues(nameOf(head), place.attribute);
    return values.map(({ name }) => suggest(name, Kind.Unit));
  }
  const given = new Set(
    head.attributes.flatMap((attribute) =>
      attribute.kind === 'spread' || touches(attribute.name, cursor.offset)
        ? []
        : attribute.name.text,
    ),
  );
  if (head.id) given.add('id');
  const hasValue = lineAfter(cursor.template.text, word.end).startsWith('=');
  return distinctBy(data.provideAttributes(nameOf(head)), ({ name }) => name)
    .filter(({ name }) => !given.has(name))
    .map(({ name, valueSet }) => {
      const item = suggest(name, valueSet === 'handler' ? Kind.Function : Kind.Value);
      if (hasValue) return item;
      // Outside parentheses, Plim would take a lone name for text.
      if (valueSet === NO_VALUE)
        return head.parentheses ? item : { ...item, text: `${name}="${name}"` };
      return { ...item, snippet: `${name}="$1"`, reopensList: valueSet !== undefined };
    });
}

/** The HTML service's documentation for a tag, attribute or value, found by hovering in a one-tag page. */
export function documentElement(
  place: ElementPlace,
  word: string,
  format: MarkupKind,
): Documentation {
  const [before, after] = htmlAround(place);
  const document = TextDocument.create('element:', 'html', 0, before + word + after);
  const service = htmlService(format);
  const position = document.positionAt(before.length + 1);
  const found = service.doHover(document, position, service.parseHTMLDocument(document));
  return found ? toDocumentation(found.contents) : [];
}

function htmlAround(place: ElementPlace): [string, string] {
  if (place.kind === 'element-name') return ['<', '>'];
  const tag = `<${nameOf(place.head)} `;
  return place.kind === 'element-attribute' ? [tag, '>'] : [`${tag}${place.attribute}="`, '">'];
}

function nameOf({ name }: TagHead): string {
  return name.text || 'div';
}
