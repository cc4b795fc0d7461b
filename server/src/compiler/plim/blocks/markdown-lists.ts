/**
 * Lists as markdown2 reads them. Any deeper indentation nests, where CommonMark wants the width of
 * the marker, and each item is spaced by the blank lines that touch it.
 */
import type { StateBlock } from 'markdown-it';

const MARKER = /^(?:[-*+]|(\d{1,9})\.)[ \t]+/;
const RULE = /^([-*_])(?: *\1){2,} *$/;
const CODE_INDENT = 4;
const DEEPEST = 20;

/** How many list items are open around the text that is being parsed. */
interface Environment {
  listDepth?: number;
}

interface Item {
  readonly lines: string[];
  isSpaced: boolean;
}

export function isInList({ env }: StateBlock): boolean {
  return Boolean((env as Environment).listDepth);
}

export function list(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const { listDepth = 0 } = state.env as Environment;
  const first = markerAt(state, start);
  if (!first || indentAt(state, start) >= CODE_INDENT || listDepth === DEEPEST) return false;
  // Only a nested list may follow text without a blank line.
  if (silent) return listDepth > 0 || state.parentType !== 'paragraph';

  const items = readItems(state, start, end);
  const number = first[1];
  const tag = number === undefined ? 'ul' : 'ol';
  const opening = state.push('list_open', tag, 1);
  if (number !== undefined && Number(number) !== 1) opening.attrSet('start', `${Number(number)}`);
  for (const { lines, isSpaced } of items) {
    state.push('list_item_open', 'li', 1);
    const tokens: StateBlock['tokens'] = [];
    const environment = Object.assign(state.env, { listDepth: listDepth + 1 });
    state.md.block.parse(outdented(lines), state.md, environment, tokens);
    environment.listDepth = listDepth;
    for (const token of tokens) {
      if (!isSpaced && token.level === 0 && token.tag === 'p') token.hidden = true;
      token.level += state.level;
      state.tokens.push(token);
    }
    state.push('list_item_close', 'li', -1);
  }
  state.push('list_close', tag, -1);
  return true;
}

/** Leaves `state.line` after the list. */
function readItems(state: StateBlock, start: number, end: number): Item[] {
  const indent = indentAt(state, start);
  const isNumbered = markerAt(state, start)?.[1] !== undefined;
  const items: Item[] = [];
  let blanks = 0;
  for (let line = start; line < end; line++) {
    const text = textAt(state, line);
    if (text === '') {
      blanks++;
      continue;
    }
    const depth = indentAt(state, line);
    const marker = depth <= indent ? markerAt(state, line) : undefined;
    const last = items.at(-1);
    if (marker && isNumbered !== (marker[1] !== undefined)) break;
    if (!marker && depth <= indent && ((blanks > 0 && depth === 0) || RULE.test(text))) break;
    if (last && blanks > 0) last.isSpaced = true;
    if (marker) items.push({ lines: [text.slice(marker[0].length)], isSpaced: blanks > 0 });
    else last?.lines.push('\n'.repeat(blanks) + ' '.repeat(Math.max(0, depth - indent)) + text);
    blanks = 0;
    state.line = line + 1;
  }
  return items;
}

/** The lines after the first lose the least indentation that any has, or that of code if less. */
function outdented([first = '', ...rest]: readonly string[]): string {
  const lines = rest.join('\n').split('\n');
  const indents = lines.map((line) => line.search(/[^ ]/));
  const cut = indents.reduce(
    (least, each) => (each > 0 ? Math.min(least, each) : least),
    CODE_INDENT,
  );
  return [
    first,
    ...lines.map((line, at) => ((indents[at] ?? 0) > 0 ? line.slice(cut) : line)),
  ].join('\n');
}

function markerAt(state: StateBlock, line: number): RegExpExecArray | undefined {
  const text = textAt(state, line);
  return RULE.test(text) ? undefined : (MARKER.exec(text) ?? undefined);
}

function indentAt(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** Without its indentation. */
function textAt({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);
}
