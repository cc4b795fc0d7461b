import { lastIndexAtOrBefore, span, type Identifier, type Span } from '../../util/span';
import { MappedTextBuilder, type MappedText } from '../span-map';
import { lengthWithoutTrailingSpace, skipSpace } from './whitespace';

/**
 * A string that knows where each of its characters stands in the source. Plim joins lines, drops
 * indentation and then reads the result again, so a plain offset would not do.
 */
export class Excerpt implements Identifier {
  private constructor(
    readonly text: string,
    private readonly whole: MappedText,
    private readonly offset: number,
  ) {}

  static of(whole: MappedText): Excerpt {
    return new Excerpt(whole.text, whole, 0);
  }

  static ofSource(text: string): Excerpt {
    return Excerpt.of(new MappedTextBuilder().copy(text, 0).build());
  }

  static emptyAt(offset: number): Excerpt {
    return Excerpt.of(new MappedTextBuilder().copy('', offset).build());
  }

  /** Plain strings among the parts are attributed to `origin`. */
  static join(origin: Span, parts: readonly (Excerpt | string)[]): Excerpt {
    const first = parts[0];
    if (parts.length === 1 && first instanceof Excerpt) return first;
    const builder = new ExcerptBuilder();
    for (const part of parts) builder.add(origin, part);
    return builder.build();
  }

  get start(): number {
    const shift = this.whole.map.shift;
    return shift === undefined ? this.span.start : this.offset + shift;
  }

  get end(): number {
    const shift = this.whole.map.shift;
    return shift === undefined ? this.span.end : this.offset + this.text.length + shift;
  }

  get span(): Span {
    return this.whole.map.toSource(span(this.offset, this.offset + this.text.length));
  }

  /** The source offset of an offset in this text. */
  startAt(offset: number): number {
    const { shift } = this.whole.map;
    return shift === undefined ? this.slice(offset, offset).start : this.offset + offset + shift;
  }

  slice(from: number, to = this.text.length): Excerpt {
    if (from === 0 && to >= this.text.length) return this;
    const start = Math.min(from, this.text.length);
    return new Excerpt(this.text.slice(start, to), this.whole, this.offset + start);
  }

  trimStart(): Excerpt {
    return this.slice(skipSpace(this.text));
  }

  trimEnd(): Excerpt {
    return this.slice(0, lengthWithoutTrailingSpace(this.text));
  }

  trim(): Excerpt {
    return this.trimStart().trimEnd();
  }

  /** The empty excerpt just after this one. */
  atEnd(): Excerpt {
    return this.slice(this.text.length);
  }

  firstLine(): Excerpt {
    const end = this.text.indexOf('\n');
    return end < 0 ? this : this.slice(0, end);
  }

  /** This text with a suffix, which maps to the source offset just after the text. */
  followedBy(suffix: string): Excerpt {
    return suffix ? Excerpt.join(span(this.end, this.end), [this, suffix]) : this;
  }

  toMappedText(): MappedText {
    if (this.text.length === this.whole.text.length) return this.whole;
    const builder = new MappedTextBuilder();
    this.appendTo(builder);
    return builder.build();
  }

  appendTo(builder: MappedTextBuilder): void {
    const { segments, shift } = this.whole.map;
    if (shift !== undefined) {
      builder.copy(this.text, this.offset + shift);
      return;
    }
    const end = this.offset + this.text.length;
    const before = this.offset - 1;
    const first = lastIndexAtOrBefore(segments, before, ({ generated }) => generated.start);
    for (let index = Math.max(0, first); ; index++) {
      const segment = segments[index];
      if (!segment || segment.generated.start > end) return;
      const { source, generated, verbatim } = segment;
      const from = Math.max(generated.start, this.offset);
      const text = this.whole.text.slice(from, Math.min(generated.end, end));
      if (generated.end < this.offset) continue;
      // An empty copy marks where the user is about to type, so it is kept; an empty overlap is not.
      if (!text && this.text && generated.start < generated.end) continue;
      if (verbatim) builder.copy(text, source.start + from - generated.start);
      else builder.write(text, source);
    }
  }
}

export class ExcerptBuilder {
  private readonly builder = new MappedTextBuilder();

  /** Appends excerpts with their own positions, and maps plain strings to `origin`. */
  add(origin: Span, ...parts: readonly (Excerpt | string)[]): this {
    let written = '';
    for (const part of parts) {
      if (typeof part === 'string') {
        written += part;
      } else {
        this.write(written, origin);
        written = '';
        part.appendTo(this.builder);
      }
    }
    this.write(written, origin);
    return this;
  }

  build(): Excerpt {
    return Excerpt.of(this.builder.build());
  }

  private write(text: string, origin: Span): void {
    if (!text) return;
    this.builder.write(text, span(origin.start, origin.end));
  }
}
