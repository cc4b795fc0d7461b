import { BracketScanner, closerOf, type BracketKind } from '../brackets';
import { Excerpt } from '../excerpt';
import { skipSpace } from '../whitespace';
import type { Context } from './context';

export interface LinePosition {
  readonly line: Excerpt;
  readonly scanner: BracketScanner;
  readonly offset: number;
}

/** Reads along a line, and on into the next ones where a bracket or a backslash calls for it. */
export class LineCursor {
  /** What was added to the last word to close the brackets that the user left open. */
  repair = '';
  private line: Excerpt;
  private scanner: BracketScanner;
  private offset = 0;
  /** What is being read: finished pieces, then the current line from `pieceStart`. */
  private pieces: Excerpt[] = [];
  private pieceStart = 0;

  constructor(
    readonly context: Context,
    line: Excerpt,
  ) {
    this.line = line;
    this.scanner = new BracketScanner(line.text);
  }

  get atEnd(): boolean {
    return this.offset >= this.line.text.length;
  }

  get rest(): Excerpt {
    return this.line.slice(this.offset);
  }

  /** The source offset of the next character. */
  get position(): number {
    return this.line.startAt(this.offset);
  }

  get place(): LinePosition {
    return { line: this.line, scanner: this.scanner, offset: this.offset };
  }

  /** Goes back to a place. The lines taken since then stay taken, as they do in Plim. */
  returnTo({ line, scanner, offset }: LinePosition): void {
    this.line = line;
    this.scanner = scanner;
    this.offset = offset;
  }

  sees(text: string): boolean {
    return this.line.text.startsWith(text, this.offset);
  }

  accept(text: string): Excerpt | undefined {
    return this.sees(text) ? this.take(text.length) : undefined;
  }

  /** Takes what a pattern that is anchored with `^` matches here. */
  match(pattern: RegExp): Excerpt {
    return this.take(pattern.exec(this.line.text.slice(this.offset))?.[0].length ?? 0);
  }

  take(length: number): Excerpt {
    const taken = this.line.slice(this.offset, this.offset + length);
    this.offset += taken.text.length;
    return taken;
  }

  skipSpace(): void {
    this.offset = skipSpace(this.line.text, this.offset);
  }

  /** Moves past the indentation of the next line, blank or not. False at the end of the document. */
  nextLine(): boolean {
    const next = this.context.lines.takeRaw();
    this.line = next?.trimStart() ?? this.line.atEnd();
    this.scanner = new BracketScanner(this.line.text);
    this.offset = 0;
    return next !== undefined;
  }

  /** A backslash continues on the next line, whatever else is on its own. */
  followBackslashes(): void {
    while (this.accept('\\')) {
      this.context.drop(this.rest, 'after-backslash');
      this.nextLine();
    }
  }

  /** The inside of the string that starts here, if one does. */
  readString(): Excerpt | undefined {
    const end = this.scanner.stringEnd(this.offset);
    if (end === undefined) return undefined;
    const quote = this.scanner.quoteAt(this.offset).length;
    const string = this.take(end - this.offset);
    return string.slice(quote, string.text.length - quote);
  }

  /** Reads up to a terminator that is outside all strings and brackets. */
  readWord(terminators: readonly string[]): Excerpt {
    this.beginReading();
    while (!this.atEnd && !terminators.some((terminator) => this.sees(terminator))) {
      if (this.sees('${')) this.skipBrackets('braces', 2);
      else if (this.seesOpener()) this.skipBrackets('python', 1);
      else this.offset = this.scanner.stringEnd(this.offset) ?? this.offset + 1;
    }
    return this.finishReading().trimEnd();
  }

  /** Reads to the end of the logical line. Outside brackets, Plim does not notice strings here. */
  readLogicalLine(): Excerpt {
    this.beginReading();
    while (!this.atEnd) {
      if (this.sees('\\')) this.joinAtBackslash();
      else if (this.seesOpener()) this.skipBrackets('python', 1);
      else this.offset++;
    }
    return this.finishReading().trim();
  }

  private seesOpener(): boolean {
    return closerOf(this.line.text.charAt(this.offset)) !== undefined;
  }

  private joinAtBackslash(): void {
    const backslash = this.line.slice(this.offset, this.offset + 1);
    this.endPiece(' ');
    this.followBackslashes();
    this.pieceStart = 0;
    if (!this.atEnd) return;
    this.context.report(
      'IndexError',
      backslash,
      'Plim continues on the next line after any backslash outside brackets, but nothing is there. Remove the backslash, or put the expression in parentheses.',
    );
  }

  /** Lines are joined with nothing between them. */
  private skipBrackets(kind: BracketKind, openerLength: number): void {
    const from = this.offset;
    const opener = this.take(openerLength);
    for (let depth = 1; depth > 0;) {
      this.offset = this.scanner.nextBracket(kind, this.offset);
      if (!this.atEnd && !this.sees('\n')) {
        depth += this.seesOpener() ? 1 : -1;
        this.offset++;
      } else if (this.context.lines.canClose(kind, depth)) {
        this.endPiece();
        this.nextLine();
        this.pieceStart = 0;
      } else {
        this.closeAtEndOfLine(opener, this.line.text.slice(from, this.offset));
        return;
      }
    }
  }

  private closeAtEndOfLine(opener: Excerpt, unclosed: string): void {
    const closer = closerOf(opener.text.slice(-1)) ?? '';
    const { missing } = new BracketScanner(unclosed).balance('python');
    this.repair = missing.endsWith(closer) ? missing : missing + closer;
    this.endPiece(this.repair);
    this.pieceStart = this.offset = this.line.text.length;
    const message = `This "${opener.text}" is never closed. Add the missing "${closer}".`;
    this.context.report('StopIteration', opener, message);
  }

  private beginReading(): void {
    this.repair = '';
    if (this.pieces.length > 0) this.pieces = [];
    this.pieceStart = this.offset;
  }

  private endPiece(glue = ''): void {
    this.pieces.push(this.line.slice(this.pieceStart, this.offset).followedBy(glue));
  }

  private finishReading(): Excerpt {
    if (this.pieces.length === 0) return this.line.slice(this.pieceStart, this.offset);
    if (this.pieceStart < this.offset) this.endPiece();
    return Excerpt.join(this.line, this.pieces);
  }
}

/** The text of `start`, and of the lines that its brackets and backslashes pull in. */
export function readLogicalLine(context: Context, start: Excerpt): Excerpt {
  return new LineCursor(context, start.trim()).readLogicalLine();
}
