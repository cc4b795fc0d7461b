/** Copies tokens to another offset. Fields are spelt out in the scanner's order, to keep V8's shapes. */
import type { Fragment } from '../../python/fragment';
import { shift, shiftWord } from '../../../util/span';
import { isFragment, type Attribute } from '../tree';
import type { Token } from './tokens';

export function movedToken(token: Token, by: number): Token {
  const { kind } = token;
  const start = token.start + by;
  const end = token.end + by;
  switch (kind) {
    case 'text':
      return { kind, start, end };
    case 'comment':
      return { kind, start, end, style: token.style, content: shift(token.content, by) };
    case 'expression': {
      const filters = token.filters && movedFragment(token.filters, by);
      return { kind, start, end, code: movedFragment(token.code, by), filters };
    }
    case 'code':
      return {
        kind,
        start,
        end,
        moduleLevel: token.moduleLevel,
        code: movedFragment(token.code, by),
      };
    case 'tag-opening': {
      const { type, selfClosing, broken, key } = token;
      const name = shiftWord(token.name, by);
      const attributes = token.attributes.map((attribute) => movedAttribute(attribute, by));
      return { kind, start, end, type, name, attributes, selfClosing, broken, key };
    }
    case 'tag-closing':
      return { kind, start, end, name: shiftWord(token.name, by), key: token.key };
    case 'control-opening': {
      const header = movedFragment(token.header, by);
      return { kind, start, end, keyword: shiftWord(token.keyword, by), header, key: token.key };
    }
    case 'control-branch': {
      const header = movedFragment(token.header, by);
      return { kind, start, end, keyword: shiftWord(token.keyword, by), header };
    }
    case 'control-end':
      return { kind, start, end, keyword: shiftWord(token.keyword, by), key: token.key };
  }
}

function movedAttribute(
  { start, end, name, value, parts, python }: Attribute,
  by: number,
): Attribute {
  return {
    start: start + by,
    end: end + by,
    name: shiftWord(name, by),
    value: shiftWord(value, by),
    parts: parts?.map((part) => (isFragment(part) ? movedFragment(part, by) : shiftWord(part, by))),
    python: python && movedFragment(python, by),
  };
}

function movedFragment({ start, end, text, syntax }: Fragment, by: number): Fragment {
  return { start: start + by, end: end + by, text, syntax };
}
