import { lastIndexAtOrBefore, shift } from '../../util/span';
import { SegmentMap, type MappedText, type Segment } from '../span-map';

/** The text that one section of a source has generated. */
export interface SectionOutput {
  readonly output: MappedText;
  /** Where the section starts now, and how far that is from where its map has it. */
  readonly start: number;
  readonly moved: number;
}

interface PlacedPiece extends SectionOutput {
  readonly generatedStart: number;
}

/** The map of pieces that stand end to end. Nothing is copied, so it is cheap to make after an edit. */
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
