import type { Identifier, Span } from '../../util/span';
import { MappedTextBuilder, type MappedText } from '../span-map';

/** Python to write: a string is the generator's own, an `Identifier` is copied from the template. */
export type Python = string | Identifier | readonly Python[];

const INDENT = '    ';
/** Mako repeats the defs of nested call tags at each level, so the code can outgrow any template. */
const LENGTH_LIMIT = 64 * 1024 * 1024;

/** Writes indented lines of Python, each on behalf of a part of the template. */
export class PythonWriter {
  /** The loops, `try` and `with` statements around the next line, within its function. */
  openBlocks = 0;
  readonly sectionStarts = [0];
  private depth = 0;
  private readonly builder = new MappedTextBuilder();

  line(python: Python, origin?: Span): void {
    this.unindentedLine([INDENT.repeat(this.depth), python], origin);
  }

  unindentedLine(python: Python, origin?: Span): void {
    this.append(python, origin);
    this.builder.write('\n');
    if (this.builder.length > LENGTH_LIMIT) {
      throw new RangeError('The generated code is too long');
    }
  }

  /** Writes a header and its indented body. An empty body gets `pass`. */
  suite(header: Python, origin: Span | undefined, writeBody: () => void): void {
    this.line([header, ':'], origin);
    const lengthBefore = this.builder.length;
    const { openBlocks } = this;
    const keyword = /^\w*/.exec(textOf(header))?.[0];
    if (keyword === 'def') this.openBlocks = 0;
    else if (keyword !== 'if' && keyword !== 'elif' && keyword !== 'else') this.openBlocks++;
    this.depth++;
    writeBody();
    if (this.builder.length === lengthBefore) this.line('pass');
    this.depth--;
    this.openBlocks = openBlocks;
  }

  /** Starts a run of module-level statements, after two blank lines. */
  section(): void {
    this.builder.write('\n\n');
    this.sectionStarts.push(this.builder.length);
  }

  build(): MappedText {
    return this.builder.build();
  }

  private append(python: Python, origin?: Span): void {
    if (typeof python === 'string') this.builder.write(python, origin);
    else if ('text' in python) this.builder.copy(python.text, python.start);
    else for (const piece of python) this.append(piece, origin);
  }
}

/** A Python string literal. Every escape that JSON writes means the same in Python. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

export function joined(items: readonly Python[], separator = ', '): Python {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

export function call(callee: Python, ...args: Python[]): Python {
  return [callee, '(', joined(args), ')'];
}

/** A part of copied text. `start` and `end` count from the start of `whole`. */
export function excerpt(whole: Identifier, { start, end }: Span): Identifier {
  return { text: whole.text.slice(start, end), start: whole.start + start, end: whole.start + end };
}

export function textOf(python: Python): string {
  if (typeof python === 'string') return python;
  return 'text' in python ? python.text : python.map(textOf).join('');
}
