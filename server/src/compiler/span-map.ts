import { lastIndexAtOrBefore, type Span } from '../util/span';

export interface Segment {
  readonly source: Span;
  readonly generated: Span;
  /** The two spans hold the same characters, so offsets inside them correspond one to one. */
  readonly verbatim: boolean;
}

export interface MappedText {
  readonly text: string;
  readonly map: SpanMap;
}

/** Relates generated text to the source it came from, in both directions. */
export abstract class SegmentMap {
  /** In generated order, where they do not overlap. */
  abstract readonly segments: readonly Segment[];

  /** The generated offset of the first copy of a source offset. The end of a copy counts too. */
  abstract toGenerated(offset: number): number | undefined;

  /** The last segment that starts at or before a generated offset. */
  abstract segmentAt(offset: number): Segment | undefined;

  /** Where generated text came from: exact for copied text, else the construct that produced it. */
  toSource(generated: Span): Span {
    const start = this.startInSource(generated.start);
    if (generated.end <= generated.start) return { start, end: start };
    const end = this.endInSource(generated.end);
    if (start < end) return { start, end };
    // The generator swapped the two ends, so the span is cut down to its first segment.
    return { start, end: Math.max(start, this.segmentAt(generated.start)?.source.end ?? start) };
  }

  /** The source of text that was copied in one piece, so that it is safe to edit there. */
  toSourceExactly(generated: Span): Span | undefined {
    for (const offset of [generated.start, generated.end - 1]) {
      const segment = this.segmentAt(offset);
      if (!segment?.verbatim) continue;
      if (generated.start < segment.generated.start || segment.generated.end < generated.end)
        continue;
      const by = segment.source.start - segment.generated.start;
      return { start: generated.start + by, end: generated.end + by };
    }
    return undefined;
  }

  private startInSource(offset: number): number {
    const segment = this.segmentAt(offset);
    if (!segment) return this.segments[0]?.source.start ?? 0;
    const { source, generated, verbatim } = segment;
    return verbatim ? Math.min(source.start + offset - generated.start, source.end) : source.start;
  }

  private endInSource(offset: number): number {
    const segment = this.segmentAt(offset - 1);
    if (!segment) return 0;
    const { source, generated, verbatim } = segment;
    return verbatim ? Math.min(source.start + offset - generated.start, source.end) : source.end;
  }
}

export class SpanMap extends SegmentMap {
  /** If the whole text is one verbatim copy, what to add to its offsets to get source offsets. */
  readonly shift?: number;
  private copiesInSourceOrder?: readonly Segment[];

  constructor(readonly segments: readonly Segment[]) {
    super();
    const only = segments.length === 1 ? segments[0] : undefined;
    if (only?.verbatim && only.generated.start === 0) this.shift = only.source.start;
  }

  toGenerated(offset: number): number | undefined {
    const copies = (this.copiesInSourceOrder ??= this.segments
      .filter((segment) => segment.verbatim)
      .sort((a, b) => a.source.start - b.source.start || b.generated.start - a.generated.start));
    const index = lastIndexAtOrBefore(copies, offset, (segment) => segment.source.start);
    // A word copied twice (a tag's name, when it closes) can hide the longer copy around it.
    const [copy] = copies
      .slice(Math.max(0, index - 2), index + 1)
      .filter(({ source }) => offset <= source.end)
      .sort(
        (a, b) =>
          Number(offset === a.source.end) - Number(offset === b.source.end) ||
          a.generated.start - b.generated.start,
      );
    return copy && copy.generated.start + offset - copy.source.start;
  }

  segmentAt(offset: number): Segment | undefined {
    return this.segments[lastIndexAtOrBefore(this.segments, offset, generatedStart)];
  }
}

function generatedStart(segment: Segment): number {
  return segment.generated.start;
}

/** Builds a text and its span map together. */
export class MappedTextBuilder {
  private text = '';
  private readonly segments: Segment[] = [];

  get length(): number {
    return this.text.length;
  }

  /** Appends text that stands, character for character, at `sourceStart` in the source. */
  copy(text: string, sourceStart: number): this {
    const last = this.segments[this.segments.length - 1];
    const continues =
      last?.verbatim && last.source.end === sourceStart && last.generated.end === this.length;
    if (continues) this.segments.pop();
    this.segments.push({
      source: {
        start: continues ? last.source.start : sourceStart,
        end: sourceStart + text.length,
      },
      generated: {
        start: continues ? last.generated.start : this.length,
        end: this.length + text.length,
      },
      verbatim: true,
    });
    this.text += text;
    return this;
  }

  /** Appends text that is not in the source, and maps it to `origin`. */
  write(text: string, origin?: Span): this {
    if (origin && text) {
      const generated = { start: this.length, end: this.length + text.length };
      this.segments.push({ source: origin, generated, verbatim: false });
    }
    this.text += text;
    return this;
  }

  build(): MappedText {
    return { text: this.text, map: new SpanMap(this.segments) };
  }
}
