import type { Excerpt } from '../excerpt';
import { skipSpace } from '../whitespace';
import type { Line, Lines } from './lines';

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

/** Takes the next line, if it has this indentation and one of these keywords. */
export function takeDashLine(
  lines: Lines,
  keywords: readonly string[],
  indent: number,
): DashLine | undefined {
  const line = lines.peek();
  const found = line?.indent === indent ? matchKeyword(line, keywords) : undefined;
  if (found) lines.takeRaw();
  return found;
}
