import { span } from '../../../util/span';
import { replacement, safe } from '../diagnostics';
import type { ScanState } from './source';
import { tagClosing, type Token } from './tokens';

const TAG_CLOSING = /<\/%[ \t]*[^ \t>]{1,500}[ \t]*>/y;
const SWAPPED_CLOSING = /<%\/[\w.:]{1,500}>/y;
const NAMELESS_CLOSING = />[^ \t>]{0,500}[ \t]*>/y;
const BLANKS = /[ \t]*/y;
const CLOSING_NAME = /[^ \t>]+/y;
const HALF_TYPED_NAME = /[\w.:]+(?![\w.:])(?=[ \t]*(?:\r?\n|$))/y;

export function scanTagClosing(source: ScanState, start: number): Token | undefined {
  let end = source.skip(TAG_CLOSING, start);
  const nameStart = source.skip(BLANKS, start + '</%'.length);
  if (end === start) return scanNamelessClosing(source, start, nameStart);
  let nameEnd = source.skip(CLOSING_NAME, nameStart);
  const typedEnd = source.lineEnd(start) < end ? source.skip(HALF_TYPED_NAME, nameStart) : 0;
  if (typedEnd > nameStart) {
    end = nameEnd = typedEnd;
    source.diagnostics.syntax(span(start, end), 'This closing tag has no ">".');
  }
  const name = source.word(nameStart, nameEnd);
  return tagClosing(span(start, end), name);
}

/** Mako takes the ">" of `</%>` for the start of a name, if it finds another to end it. */
function scanNamelessClosing(
  source: ScanState,
  start: number,
  nameStart: number,
): Token | undefined {
  if (source.skip(NAMELESS_CLOSING, nameStart) === nameStart) return undefined;
  source.noteDoubt();
  const name = source.word(nameStart, nameStart);
  return tagClosing(span(start, nameStart + '>'.length), name);
}

/** Mako takes `<%/def>` for the start of Python, which it can never be. */
export function scanSwappedClosing(source: ScanState, start: number): Token | undefined {
  const end = source.skip(SWAPPED_CLOSING, start);
  if (end === start) return undefined;
  const name = source.word(start + '<%/'.length, end - '>'.length);
  const mark = span(start, name.start);
  const fix = safe(replacement('Change to "</%"', mark, '</%'));
  source.diagnostics.syntax(mark, 'A closing tag starts with "</%".', fix);
  return tagClosing(span(start, end), name);
}
