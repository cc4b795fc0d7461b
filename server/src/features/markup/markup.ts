/** Finds what the language services should look at in HTML, so that they need not parse it all. */
import type { Template } from '../../analysis/template';
import { span, touches, type Span } from '../../util/span';
import { blankedSpan, blankedText } from './blank';
import type { StyleRegion } from './styles';

/** HTML with its Mako blanked out, and where in the file it starts. */
export interface Markup {
  readonly start: number;
  readonly text: string;
}

/** Its span counts in the file. */
export interface Piece extends Span {
  /** `content` is the text between tags. */
  readonly kind: 'tag' | 'content' | 'style' | 'script' | 'comment';
}

const COMMENT_OR_TAG = /<!--|<(\/?)([\w:][\w:.-]*)?/g;
const IN_TAG = /=\s*(?:"[^"]*"?|'[^']*'?)|[<>]/g;
const ATTRIBUTE = /(?<=[\s"'])([^\s"'=]+)\s*=\s*(?:"([^"]*)"?|'([^']*)'?)/g;
const RAW_TEXT_ENDS = new Map([
  ['script', /<\/script/gi],
  ['style', /<\/style/gi],
]);

/** All of a Mako template, or one line of HTML in Plim. */
export function markupOf(template: Template, line?: Span): Markup {
  return line
    ? { start: line.start, text: blankedSpan(template, line) }
    : { start: 0, text: blankedText(template) };
}

/** Visits the pieces in order, until `visit` returns `true`. */
export function eachPiece({ start: base, text }: Markup, visit: (piece: Piece) => unknown): void {
  const next = (pattern: RegExp, from: number): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(text);
  };
  const stops = (kind: Piece['kind'], start: number, end: number): boolean =>
    visit({ kind, start: base + start, end: base + end }) === true;
  for (let offset = 0; ;) {
    const opening = next(COMMENT_OR_TAG, offset);
    if (stops('content', offset, opening?.index ?? text.length) || !opening) return;
    const { 0: whole, 1: slash, 2: name = '', index } = opening;
    if (whole === '<!--') {
      const close = text.indexOf('-->', index + whole.length);
      offset = close < 0 ? text.length : close + '-->'.length;
      if (stops('comment', index, offset)) return;
      continue;
    }
    let mark = name ? next(IN_TAG, index + whole.length) : null;
    while (mark?.[0].startsWith('=')) mark = next(IN_TAG, IN_TAG.lastIndex);
    const isClosed = mark?.[0] === '>';
    offset = name ? (mark?.index ?? text.length) + Number(isClosed) : index + whole.length;
    if (stops('tag', index, offset)) return;
    const rawTextEnd = isClosed && !slash ? RAW_TEXT_ENDS.get(name.toLowerCase()) : undefined;
    // A script of a template type holds HTML.
    if (!rawTextEnd || /type=["']?text\/(html|[\w-]*template)/.test(text.slice(index, offset)))
      continue;
    const end = next(rawTextEnd, offset)?.index ?? text.length;
    if (stops(name.toLowerCase() === 'style' ? 'style' : 'script', offset, end)) return;
    offset = end;
  }
}

/** The piece that the cursor is typing in. After a tag's `>`, that is what follows the tag. */
export function pieceAt(markup: Markup, offset: number): Piece | undefined {
  let found: Piece | undefined;
  eachPiece(markup, (piece) => {
    const isOver = offset === piece.end && textOf(markup, piece).endsWith('>');
    if (offset <= piece.end && !(isOver && piece.kind !== 'content')) found = piece;
    return found !== undefined;
  });
  return found && touches(found, offset) ? found : undefined;
}

export function textOf({ start: base, text }: Markup, { start, end }: Span): string {
  return text.slice(start - base, end - base);
}

/** The style sheet that a piece is, or the `style` attribute that it has. */
export function stylesIn(markup: Markup, piece: Piece): StyleRegion[] {
  const text = piece.kind === 'style' || piece.kind === 'tag' ? textOf(markup, piece) : '';
  if (piece.kind === 'style') return [{ ...span(piece.start, piece.end), text, language: 'css' }];
  if (!/style/i.test(text)) return [];
  return [...text.matchAll(ATTRIBUTE)]
    .filter(([, name]) => name?.toLowerCase() === 'style')
    .map(({ 0: whole, 2: double, 3: single, index }) => {
      const value = double ?? single ?? '';
      const start = piece.start + index + whole.search(/["']/) + 1;
      return { start, end: start + value.length, text: value, language: 'css', isInline: true };
    });
}
