import type { Identifier } from '../../../util/span';
import { isNormallyEmpty, tagTypeOf } from '../vocabulary';
import { interpretTag, type WrittenAttribute } from './attributes';
import { repairTag } from './broken-tag';
import { isValidCode } from './python';
import type { ScanState } from './source';
import { tagKey, type TagOpening } from './tokens';

const TAG_NAME = /[\p{L}\p{N}_.:]*/uy;
const WORD = /[\p{L}\p{N}_]*/uy;
const SPACE = /\s*/y;
/** How nearly every tag is written. */
const PLAIN_ATTRIBUTES = /(?:\s+\w+=(?:"[^"]{0,1000}"|'[^']{0,1000}')){0,20}\s*\/?>/y;
const ATTRIBUTE = /(?<![\p{L}\p{N}_])([\p{L}\p{N}_]+)\s*=\s*(?:'([^']*)'|"([^"]*)")/gu;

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
  source.noteDoubt();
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
