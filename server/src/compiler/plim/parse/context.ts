import type { CompileDiagnostic } from '../../diagnostic';
import { span, type Span } from '../../../util/span';
import type { Excerpt } from '../excerpt';
import type { DroppedText, PlimNode } from '../tree';
import { Lines, type Line } from './lines';

/** The class of the exception that Plim raises. Only the first two are raised on purpose. */
export type PlimException =
  | 'ParserNotFound'
  | 'PlimSyntaxError'
  | 'AssertionError'
  | 'IndexError'
  | 'KeyError'
  | 'StopIteration'
  | 'TypeError'
  | 'UnicodeDecodeError';

export const MAX_NESTING = 200;

export interface Grammar {
  readonly customSyntax: readonly RegExp[];
  readonly parseLine: (context: Context, line: Line) => PlimNode;
}

/** The state of parsing one document: a file, or the markup between two backticks. */
export class Context {
  readonly lines: Lines;
  readonly diagnostics: CompileDiagnostic[] = [];
  readonly dropped: DroppedText[] = [];

  constructor(
    document: Excerpt,
    readonly grammar: Grammar,
    private depth = 0,
  ) {
    this.lines = new Lines(document);
  }

  /** A context for a document that is embedded at the current place. */
  embed(document: Excerpt): Context {
    return new Context(document, this.grammar, this.depth);
  }

  /** Parses the construct that starts with `line`, with all the lines that belong to it. */
  parse(line: Line): PlimNode {
    if (this.depth >= MAX_NESTING) return this.refuseNesting(line);
    this.depth++;
    const node = this.grammar.parseLine(this, line);
    this.depth--;
    return node;
  }

  /** Parses the lines that are indented by more than `indent`. */
  parseChildren(indent: number): PlimNode[] {
    const children: PlimNode[] = [];
    for (let line; (line = this.lines.takeDeeperThan(indent));) children.push(this.parse(line));
    return children;
  }

  /** Where a construct that starts with `first` ends, once all its lines have been read. */
  endOf(first: Span): number {
    return Math.max(first.start, this.lines.end);
  }

  report(
    exception: PlimException,
    { start, end }: Span,
    message: string,
    fix?: CompileDiagnostic['fix'],
  ): void {
    // Plim reads some text twice, which is no reason to complain twice.
    if (this.diagnostics.at(-1)?.span.start === start) return;
    const diagnostic: CompileDiagnostic = {
      code: 'plim-syntax',
      exception,
      message,
      span: span(start, end),
    };
    this.diagnostics.push(fix ? { ...diagnostic, fix } : diagnostic);
  }

  drop(text: Excerpt, reason: DroppedText['reason']): void {
    const words = text.trim();
    if (words.text) this.dropped.push({ ...words.span, reason });
  }

  /** Returns a function that forgets everything noted since this call. */
  checkpoint(): () => void {
    const diagnostics = this.diagnostics.length;
    const dropped = this.dropped.length;
    return () => {
      this.diagnostics.length = diagnostics;
      this.dropped.length = dropped;
    };
  }

  private refuseNesting({ content, indent }: Line): PlimNode {
    if (this.diagnostics.at(-1)?.code !== 'too-large') {
      this.diagnostics.push({
        code: 'too-large',
        exception: 'RecursionError',
        message: `This is nested more than ${MAX_NESTING} levels deep. Move the inner part into a def or another template.`,
        span: content.span,
      });
    }
    this.lines.skipDeeperThan(indent);
    return {
      kind: 'invalid',
      start: content.start,
      end: this.endOf(content),
      line: content,
      children: [],
    };
  }
}
