/** Incremental scanning: reuses the tokens of a text's previous version outside the edited part. */
import { lastIndexAtOrBefore, shift, shiftWord, type Span } from '../../../util/span';
import { changeBetween, type TextChange } from '../../../util/text-change';
import type { Fragment } from '../../python/fragment';
import { isFragment, type Attribute } from '../tree';
import type { Token } from './tokens';

/** One version of a text, as the scanner read it. */
export interface Scan {
  readonly text: string;
  readonly tokens: readonly Token[];
  /**
   * The offsets of constructs that must be scanned again after any edit, because they have a
   * diagnostic or depend on distant text.
   */
  readonly unreusableStarts: readonly number[];
}

/**
 * The scanner keeps no state between constructs, and every token but text starts a construct. So
 * from the start of such a token it would produce the same tokens as last time, up to the edit or
 * to an unreusable construct.
 */
export class Replay {
  private readonly change: TextChange;
  private readonly lastUnaffected: number;
  private index = 0;

  constructor(
    private readonly earlier: Scan,
    text: string,
  ) {
    this.change = changeBetween(earlier.text, text);
    this.lastUnaffected = startOfLineBefore(text, this.change.start);
  }

  /** Adds the tokens that repeat from `offset` on, and returns where they end. */
  from(offset: number, out: Token[]): number {
    const { tokens, unreusableStarts, text } = this.earlier;
    const { end, growth } = this.change;
    const isAbove = offset < this.lastUnaffected;
    // How a construct is read also depends on the character before it.
    if (!isAbove && offset <= end + growth) return offset;
    const by = isAbove ? 0 : growth;
    const start = offset - by;
    while ((tokens[this.index]?.start ?? Infinity) < start) this.index++;
    const first = tokens[this.index];
    if (first?.start !== start || first.kind === 'text') return offset;

    const unreusable =
      unreusableStarts[lastIndexAtOrBefore(unreusableStarts, start - 1, (each) => each) + 1] ??
      Infinity;
    const limit = isAbove ? Math.min(unreusable, this.lastUnaffected) : unreusable;
    let stop = limit === Infinity ? tokens.length : lastIndexAtOrBefore(tokens, limit, startOf);
    while (tokens[stop]?.kind === 'text') stop--;
    for (; this.index < stop; this.index++) {
      const token = tokens[this.index] as Token;
      out.push(by === 0 ? token : movedToken(token, by));
    }
    return (tokens[stop]?.start ?? text.length) + by;
  }
}

function startOf({ start }: Span): number {
  return start;
}

/** For a reusable construct, the scanner looks no further than the next line that is not blank. */
function startOfLineBefore(text: string, offset: number): number {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const above = text.slice(0, lineStart).trimEnd();
  return above.lastIndexOf('\n') + 1;
}

/** Copies a token to another offset. Fields keep the scanner's order, so V8 sees the same shape. */
function movedToken(token: Token, by: number): Token {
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
