import type { Excerpt } from '../excerpt';
import { skipSpace } from '../whitespace';
import type { Line } from './lines';

/** A line that starts with a dash and a keyword. */
export interface DashLine extends Line {
  readonly keyword: Excerpt;
  readonly rest: Excerpt;
}

/** Plim does not look for the end of a keyword: `-format` is `-for mat`. */
export function matchKeyword(line: Line, keywords: readonly string[]): DashLine | undefined {
  const { content } = line;
  if (!content.text.startsWith('-')) return undefined;
  const start = skipSpace(content.text, 1);
  const keyword = keywords.find((candidate) => content.text.startsWith(candidate, start));
  if (!keyword) return undefined;
  const end = start + keyword.length;
  return {
    indent: line.indent,
    content,
    keyword: content.slice(start, end),
    rest: content.slice(end),
  };
}
