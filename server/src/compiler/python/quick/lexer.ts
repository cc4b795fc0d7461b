/** The tokenizer of the fast Python parser, which gives up on anything unusual. */
import type { Identifier, Span } from '../../../util/span';
import type { Other, PythonNode } from '../ast';
import { KEYWORDS } from '../keywords';
import type { SpanMapper } from '../pyright/convert';

/** Thrown at anything that the quick parser does not know to be valid. One object, to skip the stack trace. */
export const UNSURE = new Error('This Python needs the full parser.');

/** Far below the depths at which Python or Pyright gives up, so that Pyright judges those. */
export const MOST_NESTING = 40;

export function giveUp(): never {
  throw UNSURE;
}

const NAME = /\w+/y;
const NUMBER =
  /(?:(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e[+-]?\d{1,2})?|0x[\da-fA-F]{1,12}|0o[0-7]{1,12})(?![\w.])/y;
const OPERATOR = /->|\.\.\.|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|[.~;]/y;
const STRING =
  /"""[^"\\\r]*(?:(?:\\[^\r]|"(?!""))[^"\\\r]*)*"""|'''[^'\\\r]*(?:(?:\\[^\r]|'(?!''))[^'\\\r]*)*'''|"(?!"")[^"\\\r\n]*(?:\\[^\r][^"\\\r\n]*)*"|'(?!'')[^'\\\r\n]*(?:\\[^\r][^'\\\r\n]*)*'/y;
const STRING_PREFIX = /^(?:[rubf]|r[bf]|[bf]r)$/;
/** A comment, a continued line, or the CR of a CRLF. Pyright reads a type comment as code. */
const ASIDE = /#(?![ \t]*type:)[^\r\n]*|\\\r?\n(?=[ \t]*[^\s#])|\r(?=\n)/y;
const BLANK_LINES = /(?:[ \t]*(?:#(?![ \t]*type:)[^\r\n]*)?(?:\r?\n|$))*/y;
const MARGIN = / */y;

const WORD_KINDS = new Map([...KEYWORDS, '__debug__'].map((word) => [word, word]));

/** What a character can start. */
const enum Starts {
  Operator,
  Word,
  Number,
  String,
  Opening,
  Closing,
  Comma,
  Space,
  LineBreak,
  Aside,
}

const CHARACTERS = [
  [/[A-Za-z_]/, Starts.Word],
  [/\d/, Starts.Number],
  [/["']/, Starts.String],
  [/[([{]/, Starts.Opening],
  [/[)\]}]/, Starts.Closing],
  [/,/, Starts.Comma],
  [/[ \t]/, Starts.Space],
  [/\n/, Starts.LineBreak],
  [/[#\\\r]/, Starts.Aside],
] as const;

/** Indexed by ASCII code, since comparing strings is slow until V8 has optimised the code. */
const STARTS = Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return CHARACTERS.find(([pattern]) => pattern.test(character))?.[1] ?? Starts.Operator;
});

/** Reads one token at a time. */
export class Lexer {
  /** A keyword or an operator as it is written, or `name`, `number`, `string`, `newline` or `end`. */
  kind = '';
  /** A name, or a string's prefix. */
  word = '';
  start = 0;
  end = 0;
  /** Where the last token before this one ends, line breaks aside. */
  previousEnd = 0;
  /** The indentation of the current token's line, or -1 after the last line. */
  indent = 0;
  /** How many brackets are open. Inside them, a line break is only a space. */
  brackets = 0;

  constructor(readonly text: string) {
    this.seek(0, 'newline');
  }

  /** Goes on at `offset`, as if a token of this kind ended there. */
  seek(offset: number, kind: string): void {
    this.kind = kind;
    this.end = offset;
    this.next();
  }

  next(): void {
    const { text } = this;
    const startsLine = this.kind === 'newline';
    if (!startsLine) this.previousEnd = this.end;
    let at = startsLine ? this.skipToCode(this.end) : this.end;
    for (; at < text.length; at++) {
      const starts = STARTS[text.charCodeAt(at)] ?? giveUp();
      if (starts === Starts.Space || (starts === Starts.LineBreak && this.brackets > 0)) continue;
      if (starts === Starts.Aside) {
        at = this.endOf(ASIDE, at) - 1;
        continue;
      }
      this.start = at;
      this.end = at + 1;
      this.kind = this.read(starts);
      return;
    }
    this.kind = startsLine ? 'end' : 'newline';
    this.start = this.end = at;
  }

  /** Moves past the token if it is of this kind. */
  take(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: string): void {
    if (!this.take(kind)) giveUp();
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  private read(starts: Starts): string {
    const { text, start } = this;
    switch (starts) {
      case Starts.Word:
        return this.readWord();
      case Starts.Operator:
        this.end = this.endOf(OPERATOR, start);
        return text.slice(start, this.end);
      case Starts.Opening:
        this.brackets++;
        return text.charAt(start);
      case Starts.Closing:
        this.brackets--;
        return text.charAt(start);
      case Starts.Comma:
        return ',';
      case Starts.String:
        this.word = '';
        this.end = this.endOf(STRING, start);
        return 'string';
      case Starts.Number:
        this.end = this.endOf(NUMBER, start);
        return 'number';
      default:
        return 'newline';
    }
  }

  private readWord(): string {
    const { text, start } = this;
    const end = (this.end = this.endOf(NAME, start));
    this.word = text.slice(start, end);
    if (end === text.length || STARTS[text.charCodeAt(end)] !== Starts.String)
      return WORD_KINDS.get(this.word) ?? 'name';
    if (!STRING_PREFIX.test(this.word)) giveUp();
    this.end = this.endOf(STRING, end);
    return 'string';
  }

  private skipToCode(offset: number): number {
    const lineStart = this.endOf(BLANK_LINES, offset);
    const code = this.endOf(MARGIN, lineStart);
    if (this.text[code] === '\t' || this.text[code] === '\\') giveUp();
    this.indent = code < this.text.length ? code - lineStart : -1;
    return code;
  }

  private endOf(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : giveUp();
  }
}

/** The lexer, with helpers that build nodes at their source positions and limit nesting. */
export class Reader extends Lexer {
  private depth = 0;

  constructor(
    text: string,
    readonly place: SpanMapper,
  ) {
    super(text);
  }

  /** From an offset to the end of what has been read. */
  since(offset: number): Span {
    return this.place(offset, this.previousEnd);
  }

  identifier(): Identifier {
    const { word: text } = this;
    const { start, end } = this.place(this.start, this.end);
    this.expect('name');
    return { start, end, text };
  }

  other(from: number, construct: Other['construct'], children: PythonNode[]): Other {
    const { start, end } = this.since(from);
    return { kind: 'other', start, end, construct, children };
  }

  enter(): void {
    if (++this.depth > MOST_NESTING) giveUp();
  }

  leave<Result>(result: Result): Result {
    this.depth--;
    return result;
  }
}
