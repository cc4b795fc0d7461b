/** Scans opening and closing tags. */
import { span, type Identifier } from '../../../util/span';
import { replacement, safe } from '../diagnostics';
import { isNormallyEmpty, tagTypeOf } from '../vocabulary';
import { interpretTag, type WrittenAttribute } from './attributes';
import { repairTag } from './broken-tag';
import { isValidCode } from './python';
import type { ScanState } from './state';
import { tagClosing, tagKey, type TagOpening, type Token } from './tokens';

const TAG_NAME = /[\p{L}\p{N}_.:]*/uy;
const WORD = /[\p{L}\p{N}_]*/uy;
const SPACE = /\s*/y;
/** A fast path for the usual form of a tag: `name="value"` pairs, then `>` or `/>`. */
const PLAIN_ATTRIBUTES = /(?:\s+\w+=(?:"[^"]{0,1000}"|'[^']{0,1000}')){0,20}\s*\/?>/y;
const ATTRIBUTE = /(?<![\p{L}\p{N}_])([\p{L}\p{N}_]+)\s*=\s*(?:'([^']*)'|"([^"]*)")/gu;

const TAG_CLOSING = /<\/%[ \t]*[^ \t>]{1,500}[ \t]*>/y;
const SWAPPED_CLOSING = /<%\/[\w.:]{1,500}>/y;
const NAMELESS_CLOSING = />[^ \t>]{0,500}[ \t]*>/y;
const BLANKS = /[ \t]*/y;
const CLOSING_NAME = /[^ \t>]+/y;
const HALF_TYPED_NAME = /[\w.:]+(?![\w.:])(?=[ \t]*(?:\r?\n|$))/y;

/** The tag that opens with the `<%` at `start`, or nothing if that is a block of Python. */
export function scanTagOpening(source: ScanState, start: number): TagOpening | undefined {
  const name = source.word(start + 2, source.skip(TAG_NAME, start + 2));
  if (!name.text) return undefined;
  const type = tagTypeOf(name.text);
  const key = tagKey(name);
  const end = findTagEnd(source, name.end);
  if (end !== undefined) {
    const attributes = interpretTag(source, name, attributesIn(source, name.end, end), true);
    const selfClosing = source.text[end - 2] === '/';
    const broken = type === 'unknown';
    return { kind: 'tag-opening', start, end, type, name, attributes, selfClosing, broken, key };
  }
  source.markUnreusable();
  if (!looksLikeTag(source, name) || isValidCode(source, start)) return undefined;
  const repaired = repairTag(source, name);
  return {
    kind: 'tag-opening',
    start,
    end: repaired.end,
    type,
    name,
    attributes: interpretTag(source, name, repaired.attributes, false),
    selfClosing: repaired.selfClosing ?? isNormallyEmpty(type),
    broken: true,
    key,
  };
}

/** Between its name and `>`, Mako takes any run of words after a space, `=`, `,` and strings. */
function findTagEnd(source: ScanState, from: number): number | undefined {
  const { text } = source;
  const plainEnd = source.skip(PLAIN_ATTRIBUTES, from);
  if (plainEnd > from) return plainEnd;
  let afterSeparator = false;
  for (let offset = from; ;) {
    const next = source.skip(SPACE, offset);
    const character = text.charAt(next);
    if (character === '>') return next + 1;
    if (character === '/') return text[next + 1] === '>' ? next + 2 : undefined;
    const isSpaced = next > offset;
    if (character === '=' || character === ',') {
      offset = next + 1;
    } else if (character === '"' || character === "'") {
      if (isSpaced && !afterSeparator) return undefined;
      offset = source.find(character, next + 1) + 1;
    } else {
      offset = isSpaced ? source.skip(WORD, next) : next;
    }
    if (offset <= next) return undefined;
    afterSeparator = character === '=' || character === ',';
  }
}

function attributesIn(source: ScanState, start: number, end: number): WrittenAttribute[] {
  const text = source.slice(start, end);
  const attributes: WrittenAttribute[] = [];
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    const from = start + match.index;
    const to = from + match[0].length;
    const name = match[1] ?? '';
    const value = match[2] ?? match[3] ?? '';
    attributes.push({
      start: from,
      end: to,
      name: { start: from, end: from + name.length, text: name },
      value: { start: to - 1 - value.length, end: to - 1, text: value },
    });
  }
  return attributes;
}

function looksLikeTag(source: ScanState, name: Identifier): boolean {
  const next = source.text.slice(name.end, name.end + 40);
  if (name.text.includes(':')) return !/^(try|else):/.test(name.text);
  return tagTypeOf(name.text) !== 'unknown' && !/^\s*[=([+]|^\s+\w+\(/.test(next);
}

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
  source.markUnreusable();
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
