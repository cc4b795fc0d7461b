import type { Identifier, Span } from '../../../util/span';
import type { PythonNode, Other } from '../ast';
import type { SpanMapper } from '../pyright/convert';
import { giveUp, Lexer } from './lexer';

/** Far below the depths at which Python or Pyright gives up, so that Pyright judges those. */
export const MOST_NESTING = 40;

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
