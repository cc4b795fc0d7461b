/** The language services see blanks and words in place of Mako, and would replace those too. */
import { span, type Span } from '../../util/span';
import type { Suggestion, Suggestions } from '../completion/suggestion';
import type { Cursor } from '../cursor/cursor';

const MAKO_START = /\$\{|<\/?%/;

export function sparingMako({ template, offset }: Cursor, list: Suggestions): Suggestions {
  const { text } = template;
  const endsBeforeMako = ({ start, end }: Span): Span => {
    const found = text.slice(offset, end + '</'.length).search(MAKO_START);
    return span(start, found < 0 ? end : Math.min(end, offset + found));
  };
  const items = list.items
    .map((item) => withTrueIndentation(text, item))
    .filter((item) => !MAKO_START.test(text.slice((item.span ?? list.word).start, offset)))
    .map((item) => (item.span ? { ...item, span: endsBeforeMako(item.span) } : item));
  return { ...list, word: endsBeforeMako(list.word), items };
}

/** The HTML service indents a closing tag anew if only blanks are before it in its line. */
function withTrueIndentation(source: string, item: Suggestion): Suggestion {
  const { span: replaced, text, filterText = '' } = item;
  const indentation = /^\s+(?=<\/)/.exec(filterText)?.[0];
  if (!replaced || !indentation || source.startsWith(indentation, replaced.start)) return item;
  return {
    ...item,
    span: span(replaced.start + indentation.length, replaced.end),
    text: text?.trimStart(),
    filterText: filterText.trimStart(),
  };
}
