/** Parses a tag's attributes, bare or in parentheses. */
import type { CompileDiagnostic } from '../../diagnostic';
import { span, type Span } from '../../../util/span';
import type { Excerpt } from '../excerpt';
import type { PlimAttribute } from '../tree';
import { skipSpace } from '../whitespace';
import { BARE, PARENTHESIZED, readAttribute } from './attribute';
import type { PlimException } from './context';
import type { LineCursor } from './cursor';

export interface AttributeList {
  readonly attributes: readonly PlimAttribute[];
  readonly parentheses?: Span;
  /** The closers that the text after the attributes lacks. */
  readonly repair?: string;
}

export function readAttributeList(cursor: LineCursor, indent: number): AttributeList {
  skipGap(cursor);
  const opener = cursor.accept('(');
  return opener ? new ParenthesizedList(cursor, opener, indent).read() : readBareList(cursor);
}

function skipGap(cursor: LineCursor): void {
  cursor.skipSpace();
  cursor.followBackslashes();
}

/** Ends at the first word that is not `name=value`. */
function readBareList(cursor: LineCursor): AttributeList {
  const { lines, dropped } = cursor.context;
  const attributes: PlimAttribute[] = [];
  for (;;) {
    skipGap(cursor);
    const following = lines.peekRaw();
    const attribute = readAttribute(cursor, BARE);
    if (attribute) {
      attributes.push(attribute);
      continue;
    }
    if (following && following !== lines.peekRaw()) {
      const first = following.trimStart();
      const end = cursor.context.endOf(first);
      dropped.push({ start: first.start, end, reason: 'bracket-search' });
    }
    return { attributes, repair: cursor.repair };
  }
}

/** Runs over any number of lines, however they are indented, to its `)`. */
class ParenthesizedList {
  private readonly attributes: PlimAttribute[] = [];
  /**
   * Undoes the reading of lines that probably are not attributes, and returns their first
   * diagnostic.
   */
  private backtrack?: () => CompileDiagnostic | undefined;
  private invalid = false;

  constructor(
    private readonly cursor: LineCursor,
    private readonly opener: Excerpt,
    private readonly indent: number,
  ) {}

  read(): AttributeList {
    const end = this.readToCloser()?.end ?? this.abandon();
    return { attributes: this.attributes, parentheses: span(this.opener.start, end) };
  }

  private readToCloser(): Excerpt | undefined {
    const { cursor } = this;
    for (;;) {
      skipGap(cursor);
      const closer = cursor.accept(')');
      if (closer) return closer;
      if (!(cursor.atEnd ? this.nextLine() : this.readItem())) return undefined;
    }
  }

  private nextLine(): boolean {
    const { cursor, attributes } = this;
    const { context, place } = cursor;
    if (!this.backtrack && !this.seemsToContinue()) {
      if (this.invalid) return false;
      const bookmark = context.lines.bookmark();
      const forget = context.checkpoint();
      const count = attributes.length;
      const diagnostics = context.diagnostics.length;
      this.backtrack = () => {
        const first = context.diagnostics[diagnostics];
        forget();
        attributes.length = count;
        context.lines.rewind(bookmark);
        cursor.returnTo(place);
        return first;
      };
    }
    return cursor.nextLine();
  }

  private seemsToContinue(): boolean {
    const { lines } = this.cursor.context;
    const next = lines.peekRaw()?.text ?? '';
    const indent = skipSpace(next);
    const belongs = indent > this.indent || indent === next.length || next[indent] === ')';
    return belongs && lines.canClose('python', 1);
  }

  private readItem(): boolean {
    const attribute = readAttribute(this.cursor, PARENTHESIZED);
    if (this.backtrack && (!attribute || this.cursor.repair)) return false;
    if (attribute) this.attributes.push(attribute);
    else this.skipInvalidItem();
    this.invalid ||= this.cursor.repair !== '';
    return true;
  }

  private skipInvalidItem(): void {
    const { cursor } = this;
    const stray = cursor.accept('=');
    const word = stray ?? cursor.take(Infinity).trimEnd();
    if (!stray) this.attributes.push(unfinishedAttribute(word));
    if (stray) {
      const message = 'This "=" has no attribute name before it. Write name=value, with no spaces.';
      if (!this.invalid) cursor.context.report('PlimSyntaxError', stray, message);
    } else if (this.seemsToContinue()) {
      const message =
        'An attribute without a value cannot end a line. Give it a value, or move it before another attribute.';
      cursor.context.report('PlimSyntaxError', word, message);
    } else if (!this.invalid) {
      this.reportUnclosed('PlimSyntaxError');
    }
    this.invalid = true;
  }

  private abandon(): number {
    const { atEnd, repair } = this.cursor;
    const exception = atEnd || repair ? 'StopIteration' : 'PlimSyntaxError';
    const hasBadEscape = this.backtrack?.()?.exception === 'UnicodeDecodeError';
    if (!this.invalid) this.reportUnclosed(hasBadEscape ? 'UnicodeDecodeError' : exception);
    return Math.max(this.opener.end, this.cursor.position);
  }

  private reportUnclosed(exception: PlimException): void {
    const message =
      'This attribute list is never closed. Add the missing ")", or put "|" before it if it is text.';
    this.cursor.context.report(exception, this.opener, message);
  }
}

/** `name` or `name=` at the end of a line. */
function unfinishedAttribute(word: Excerpt): PlimAttribute {
  const { start, end } = word;
  return word.text.endsWith('=')
    ? { kind: 'expression', start, end, name: word.slice(0, -1), value: word.atEnd() }
    : { kind: 'flag', start, end, name: word };
}
