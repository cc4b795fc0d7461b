/** Lines up `% else`, `% endif`, `%>`, `-else` and their like with the line that opened the block. */
import type { Template } from '../analysis/template';
import { CONTROL_KEYWORDS } from '../compiler/mako/vocabulary';
import { pathTo } from '../compiler/mako/walk';
import type { ControlNode } from '../compiler/plim/tree';
import { CLAUSES } from '../compiler/plim/vocabulary';
import { span, type Identifier } from '../util/span';
import { lineBefore } from './cursor/cursor';
import { nodesBefore, openNodesAt } from './cursor/open-nodes';
import { placeAt } from './cursor/place-at';
import type { SourceEdit } from './def-access';

/** A line up to the end of a keyword that continues or ends a block. */
const CONTINUING_LINE = /^[ \t]*[%-][ \t]*(?:else|elif|except|finally|end[a-z]+)\b/;

/** The keys that can complete a line to align: Enter, `>`, and the last letter of each keyword. */
export const ALIGNMENT_TRIGGERS = ['\n', '>', 'e', 'f', 'h', 'r', 't', 'y'] as const;

/** The edits to make when `key` has just been typed, leaving the cursor at `offset`. */
export function alignAfterKey(template: Template, offset: number, key: string): SourceEdit[] {
  const { text } = template;
  const typed = lineBefore(text, offset);
  if (key === '>') {
    const edit = alignCloser(template, offset);
    return edit ? [edit] : [];
  }
  if (key !== '\n') {
    const edit = CONTINUING_LINE.exec(typed)?.[0] === typed && alignLine(template, offset);
    return edit ? [edit] : [];
  }
  // An editor drops our edit if the user types on before it arrives, so Enter aligns the line again.
  const lineStart = offset - typed.length;
  const edit = alignLine(template, lineStart - (text.endsWith('\r\n', lineStart) ? 2 : 1));
  const excess = edit ? edit.span.end - edit.span.start - edit.text.length : 0;
  if (!edit || excess <= 0) return [];
  const removable = Math.min(excess, indentationAt(text, offset).length);
  return [edit, { span: span(lineStart, lineStart + removable), text: '' }];
}

/** Aligns a `%>` or a Mako end tag that starts its line and ends at `offset`. */
function alignCloser({ text, tree, plim }: Template, offset: number): SourceEdit | undefined {
  if (plim || !/^[ \t]*(?:%>|<\/%[^<>]*>)$/.test(lineBefore(text, offset))) return undefined;
  const node = pathTo(tree, offset - 1).at(-1);
  const isClosed = node?.end === offset && node.kind !== 'text' && node.kind !== 'expression';
  return isClosed ? alignWith(text, offset, node.start) : undefined;
}

function alignLine(template: Template, lineEnd: number): SourceEdit | undefined {
  const line = lineBefore(template.text, Math.max(0, lineEnd));
  const head = CONTINUING_LINE.exec(line)?.[0];
  if (!head) return undefined;
  const place = placeAt(template, lineEnd - line.length + head.length);
  const isKeyword = place.kind === 'control-keyword' || place.kind === 'plim-keyword';
  return isKeyword ? alignKeyword(template, place.word, place.word.text) : undefined;
}

/** The edit that gives the line of `word` its right indentation, were the word to be `keyword`. */
export function alignKeyword(
  template: Template,
  word: Identifier,
  keyword: string,
): SourceEdit | undefined {
  const { text } = template;
  const lineStart = word.start - lineBefore(text, word.start).length;
  const opening = template.plim
    ? plimControlContinuedBy(template, word, keyword)?.start
    : makoKeywordContinuedBy(template, lineStart, keyword);
  return opening === undefined ? undefined : alignWith(text, word.start, opening);
}

/** Gives the line of `offset` the indentation of the line of `opening`. */
function alignWith(text: string, offset: number, opening: number): SourceEdit | undefined {
  const [actual, wanted] = [indentationAt(text, offset), indentationAt(text, opening)];
  const lineStart = offset - lineBefore(text, offset).length;
  return actual === wanted
    ? undefined
    : { span: span(lineStart, lineStart + actual.length), text: wanted };
}

/** The nearest control, indented no further than the line of `word`, that can take this clause. */
export function plimControlContinuedBy(
  { text, plim }: Template,
  word: Identifier,
  keyword: string,
): ControlNode | undefined {
  const line = lineBefore(text, word.start);
  if (!plim || !/^[ \t]*-[ \t]*$/.test(line)) return undefined;
  const lineStart = word.start - line.length;
  const depth = indentationAt(text, word.start).length;
  return nodesBefore(plim.tree, lineStart - 1)
    .filter((node) => node.kind === 'control')
    .findLast(({ start, statement, clauses }) => {
      const last = clauses.findLast((clause) => clause.start < lineStart)?.keyword.text;
      const isComplete = last === 'finally' || (last === 'else' && keyword !== 'finally');
      return (
        CLAUSES[statement].includes(keyword) &&
        !isComplete &&
        indentationAt(text, start).length <= depth
      );
    });
}

/** Where the keyword of the innermost open control stands, if `keyword` continues or ends it. */
function makoKeywordContinuedBy(
  { tree }: Template,
  lineStart: number,
  keyword: string,
): number | undefined {
  const control = openNodesAt(tree, lineStart).findLast((node) => node.kind === 'control');
  if (!control) return undefined;
  const keywords = [`end${control.keyword}`, ...(CONTROL_KEYWORDS.get(control.keyword) ?? [])];
  return keywords.includes(keyword) ? control.clauses[0]?.keyword.start : undefined;
}

function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(lineBefore(text, offset))?.[0] ?? '';
}
