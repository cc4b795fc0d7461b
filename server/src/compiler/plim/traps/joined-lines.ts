/** Finds expressions of several lines that become invalid when Plim joins the lines. */
import type { CompileDiagnostic } from '../../diagnostic';
import type { Excerpt } from '../excerpt';
import type { OutputNode } from '../tree';
import { trap } from './trap';

const KEYWORD = '(?:and|or|in|is|if|else|for)';
/** The joint in `a or⏎b` or `a⏎or b`, where joining the lines glues a keyword to a name. */
const KEYWORD_JOINTS = new RegExp(
  `(?<=\\S ${KEYWORD})(?=\\w)|(?<=[A-Za-z_])(?=${KEYWORD} (?!not )\\w)`,
  'g',
);
/** Where words may run together without harm. */
const NOT_CODE = /#|"""|'''/;

/** Plim joins the lines of an expression with nothing between them, so words can run together. */
export function joinedWords(code: Excerpt): CompileDiagnostic | undefined {
  const { text } = code;
  if (code.end - code.start <= text.length || NOT_CODE.test(text)) return undefined;
  for (const { index } of text.matchAll(KEYWORD_JOINTS)) {
    if (code.slice(index - 1, index).end === code.slice(index, index + 1).start) continue;
    const word = wordAround(code, index);
    const message = `Plim joins these lines with no space, which makes "${word.text}". Break the line next to a bracket or a comma instead.`;
    return trap('SyntaxException', word, message);
  }
  return undefined;
}

function wordAround(code: Excerpt, index: number): Excerpt {
  const isInWord = (offset: number): boolean => /\w/.test(code.text.charAt(offset));
  let [start, end] = [index, index];
  while (isInWord(start - 1)) start--;
  while (isInWord(end)) end++;
  return code.slice(start, end);
}

/** After a tag, `==` adds its `|n` to the first line, even where an operand is still to come. */
export function misplacedFilter({ marker, expression }: OutputNode): CompileDiagnostic | undefined {
  if (!marker.text.startsWith('==') || NOT_CODE.test(expression.text)) return undefined;
  if (!/[,([{]$/.test(expression.text.slice(0, addedFilterIn(expression)))) return undefined;
  const message =
    'After a tag, "==" cannot take an expression of several lines. Move "==" and the expression to a line of their own, indented under the tag.';
  return trap('SyntaxException', marker, message);
}

/** The offset of a `|n` that the user did not write and that more code follows, or else 0. */
function addedFilterIn(expression: Excerpt): number {
  for (const { index } of expression.text.matchAll(/\|n(?=.)/g)) {
    const filter = expression.slice(index, index + 2);
    if (filter.start === filter.end) return index;
  }
  return 0;
}
