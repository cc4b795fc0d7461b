import { KEYWORDS } from '../keywords';

/** Thrown at anything that the quick parser does not know to be valid. One object, to skip the stack trace. */
export const UNSURE = new Error('This Python needs the full parser.');

export function giveUp(): never {
  throw UNSURE;
}

const NAME = /[A-Za-z_]\w*/y;
const NUMBER =
  /(?:(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e[+-]?\d{1,2})?|0x[\da-fA-F]{1,12}|0o[0-7]{1,12})(?![\w.])/y;
const OPERATOR = /->|\.\.\.|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|[.~;]/y;
const STRING =
  /"""[^"\\\r]*(?:(?:\\[^\r]|"(?!""))[^"\\\r]*)*"""|'''[^'\\\r]*(?:(?:\\[^\r]|'(?!''))[^'\\\r]*)*'''|"(?!"")[^"\\\r\n]*(?:\\[^\r][^"\\\r\n]*)*"|'(?!'')[^'\\\r\n]*(?:\\[^\r][^'\\\r\n]*)*'/y;
const STRING_PREFIX = /^(?:[rubf]|r[bf]|[bf]r)$/;
/** Pyright reads a type comment as code. */
const COMMENT = /#(?![ \t]*type:)[^\r\n]*/y;
const BLANK_LINES = /(?:[ \t]*(?:#(?![ \t]*type:)[^\r\n]*)?(?:\r?\n|$))*/y;
const MARGIN = / */y;
const CONTINUATION = /\\\r?\n(?=[ \t]*[^\s#])/y;

const WORD_KINDS = new Map([...KEYWORDS, '__debug__'].map((word) => [word, word]));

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
  /** That of the line which this token is on; -1 after the last. */
  indent = 0;
  /** How many are open. Inside them, a line break is only a space. */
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
      const character = text.charAt(at);
      if (character === ' ' || character === '\t') continue;
      if (character === '#') at = this.endOf(COMMENT, at) - 1;
      else if (character === '\\') at = this.endOf(CONTINUATION, at) - 1;
      else if (character === '\r' && text[at + 1] === '\n') continue;
      else if (character !== '\n' || this.brackets === 0) break;
    }
    this.start = at;
    this.end = at + 1;
    if (at < text.length) {
      this.kind = this.read(text.charAt(at));
    } else {
      this.kind = startsLine ? 'end' : 'newline';
      this.end = at;
    }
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

  private read(character: string): string {
    switch (character) {
      case '\n':
        return 'newline';
      case '(':
      case '[':
      case '{':
        this.brackets++;
        return character;
      case ')':
      case ']':
      case '}':
        this.brackets--;
        return character;
      case ',':
        return character;
      case '"':
      case "'":
        this.word = '';
        this.end = this.endOf(STRING, this.start);
        return 'string';
      default:
        return this.readLonger();
    }
  }

  private readLonger(): string {
    const { text, start } = this;
    NAME.lastIndex = start;
    if (NAME.test(text)) return this.readWord(NAME.lastIndex);
    OPERATOR.lastIndex = start;
    const isOperator = OPERATOR.test(text);
    this.end = isOperator ? OPERATOR.lastIndex : this.endOf(NUMBER, start);
    return isOperator ? text.slice(start, this.end) : 'number';
  }

  private readWord(end: number): string {
    this.word = this.text.slice(this.start, end);
    this.end = end;
    const after = this.text.charAt(end);
    if (after !== '"' && after !== "'") return WORD_KINDS.get(this.word) ?? 'name';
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
