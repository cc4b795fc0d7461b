/**
 * Incremental compiling of Plim. A template is cut into sections of whole top-level constructs, and
 * an edit recompiles only the sections that it affects.
 */
import { lastIndexAtOrBefore, shift } from '../../util/span';
import { changeBetween } from '../../util/text-change';
import type { CompileDiagnostic } from '../diagnostic';
import { SegmentMap, type MappedText, type Segment } from '../span-map';
import type { ParsedSection, PlimParser } from './parse/parse';
import type { DroppedText, FrontMatter, PlimNode, PlimTree } from './tree';

/** What is kept of a section between versions. It does not keep the old source text alive. */
export interface Section extends SectionOutput {
  readonly end: number;
  /** How far the parser looked. An edit at or after this offset cannot change the section. */
  readonly reach: number;
}

export interface CompiledSections {
  readonly source: string;
  readonly sections: readonly Section[];
}

/** The sections that an edit has left as they were, by where they start now. */
export function reusableSections(earlier: CompiledSections, source: string): Map<number, Section> {
  const { start, end, growth } = changeBetween(earlier.source, source);
  const reusable = new Map<number, Section>();
  for (const section of earlier.sections) {
    const isAbove = section.reach <= start;
    if (!isAbove && section.start < end) continue;
    const placedSection = isAbove ? section : movedSection(section, growth);
    reusable.set(placedSection.start, placedSection);
  }
  return reusable;
}

function movedSection({ output, start, moved, end, reach }: Section, by: number): Section {
  return { output, start: start + by, moved: moved + by, end: end + by, reach: reach + by };
}

/** The tree of a whole template. Reused sections are parsed only when their nodes are asked for. */
export class SectionTree implements PlimTree {
  readonly frontMatter?: FrontMatter;
  private allChildren?: readonly PlimNode[];

  constructor(
    private readonly parser: PlimParser,
    private readonly sections: readonly Section[],
    private readonly parsed: Map<Section, ParsedSection>,
  ) {
    this.frontMatter = parser.frontMatter;
  }

  get children(): readonly PlimNode[] {
    return (this.allChildren ??= this.sections.flatMap((each) => this.parse(each).children));
  }

  get dropped(): readonly DroppedText[] {
    return this.sections.flatMap((each) => this.parse(each).dropped);
  }

  /** In the order in which they were found. */
  get diagnostics(): CompileDiagnostic[] {
    return this.sections
      .flatMap((each) => this.parse(each).diagnostics)
      .filter(({ code }, index, all) => code !== 'too-large' || all[index - 1]?.code !== code);
  }

  childrenNear(offset: number): readonly PlimNode[] {
    const index = lastIndexAtOrBefore(this.sections, offset, ({ start }) => start);
    // The offset may be in the indentation of the section's first line.
    const near = this.sections.slice(Math.max(0, index - 2), index + 1);
    return near.flatMap((each) => this.parse(each).children);
  }

  private parse(section: Section): ParsedSection {
    const parsed =
      this.parsed.get(section) ??
      this.parser.section(section.start, (offset) => offset >= section.end);
    this.parsed.set(section, parsed);
    return parsed;
  }
}

/** The text that one section of a source has generated. */
export interface SectionOutput {
  readonly output: MappedText;
  /** Where the section starts now. `moved` is how far it has shifted since its map was made. */
  readonly start: number;
  readonly moved: number;
}

interface PlacedPiece extends SectionOutput {
  readonly generatedStart: number;
}

/** The map of the sections' outputs, joined. It copies nothing, so it is cheap after an edit. */
export class JoinedMap extends SegmentMap {
  private readonly pieces: PlacedPiece[] = [];
  private allSegments?: readonly Segment[];

  constructor(pieces: readonly SectionOutput[]) {
    super();
    let generatedStart = 0;
    for (const { output, start, moved } of pieces) {
      if (output.map.segments.length === 0) continue;
      this.pieces.push({ output, start, moved, generatedStart });
      generatedStart += output.text.length;
    }
  }

  get segments(): readonly Segment[] {
    return (this.allSegments ??= this.pieces.flatMap((piece) =>
      piece.output.map.segments.map((segment) => placed(segment, piece)),
    ));
  }

  toGenerated(offset: number): number | undefined {
    const index = lastIndexAtOrBefore(this.pieces, offset, ({ start }) => start);
    // A copy may end just where the next section starts.
    return generatedIn(this.pieces[index], offset) ?? generatedIn(this.pieces[index - 1], offset);
  }

  segmentAt(offset: number): Segment | undefined {
    const index = lastIndexAtOrBefore(this.pieces, offset, (piece) => piece.generatedStart);
    const piece = this.pieces[index];
    const segment = piece?.output.map.segmentAt(offset - piece.generatedStart);
    return piece && segment && placed(segment, piece);
  }
}

function generatedIn(piece: PlacedPiece | undefined, offset: number): number | undefined {
  const inPiece = piece?.output.map.toGenerated(offset - piece.moved);
  return piece && inPiece !== undefined ? inPiece + piece.generatedStart : undefined;
}

function placed({ source, generated, verbatim }: Segment, piece: PlacedPiece): Segment {
  return {
    source: shift(source, piece.moved),
    generated: shift(generated, piece.generatedStart),
    verbatim,
  };
}
