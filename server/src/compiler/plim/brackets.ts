/** Inside `${ }` Plim counts only braces; elsewhere it counts all brackets, without pairing them. */
export type BracketKind = 'python' | 'braces';

const BRACKETS: Readonly<Record<BracketKind, string>> = { python: '()[]{}', braces: '{}' };
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export function closerOf(character: string): string | undefined {
  return CLOSERS[character];
}

/** Finds the strings and brackets of one line. A quote that is never closed is a plain character. */
export class BracketScanner {
  /** For each kind of quote, an offset from which it is known not to close. Keeps scans linear. */
  private unclosedFrom?: Map<string, number>;

  constructor(private readonly text: string) {}

  /** The quote that starts at `offset`, or ''. */
  quoteAt(offset: number): string {
    const quote = this.text.charAt(offset);
    if (quote !== '"' && quote !== "'") return '';
    return this.text.startsWith(quote.repeat(3), offset) ? quote.repeat(3) : quote;
  }

  /** The end of the string that starts at `offset`, if one does. */
  stringEnd(offset: number): number | undefined {
    const quote = this.quoteAt(offset);
    if (!quote || offset >= (this.unclosedFrom?.get(quote) ?? Infinity)) return undefined;
    for (let at = offset + quote.length; at < this.text.length; at++) {
      if (this.text[at] === '\\') at++;
      else if (this.text.startsWith(quote, at)) return at + quote.length;
    }
    (this.unclosedFrom ??= new Map()).set(quote, offset);
    return undefined;
  }

  /** The offset of the next bracket outside strings, or else of the end of the line. */
  nextBracket(kind: BracketKind, from: number): number {
    let at = from;
    while (at < this.text.length) {
      const character = this.text.charAt(at);
      if (character === '\n' || BRACKETS[kind].includes(character)) break;
      at = this.stringEnd(at) ?? at + 1;
    }
    return at;
  }

  /**
   * `surplus` counts closing brackets with no opening one; `missing` is the closers that are
   * lacking.
   */
  balance(kind: BracketKind): { surplus: number; missing: string } {
    const expected: string[] = [];
    let surplus = 0;
    for (
      let at = this.nextBracket(kind, 0);
      at < this.text.length;
      at = this.nextBracket(kind, at + 1)
    ) {
      const character = this.text.charAt(at);
      const closer = closerOf(character);
      if (closer) expected.push(closer);
      else if (character !== '\n' && !expected.pop()) surplus++;
    }
    return { surplus, missing: expected.reverse().join('') };
  }
}

export function hasOpenBracket(code: string): boolean {
  return new BracketScanner(code).balance('python').missing !== '';
}
