import type { CompileDiagnostic } from '../diagnostic';
import type { MappedText, SegmentMap } from '../span-map';
import { detached } from '../../util/text-change';
import type { CompileBlock } from './blocks/types';
import { renderBlock, standIn } from './emit/block';
import { Emitter } from './emit/emitter';
import { withTypingPlaces } from './emit/typing-places';
import { Excerpt } from './excerpt';
import { JoinedMap, type SectionOutput } from './joined-map';
import { PlimParser, type ParsedSection, type ParseOptions } from './parse/parse';
import { SectionTree, survivorsOf, type CompiledSections, type Section } from './sections';
import { sizeDiagnostic } from './size';
import type { PlimTree } from './tree';

/** In characters. A section ends only between top-level constructs, so it may be far longer. */
const SECTION_SIZE = 1000;

export interface PlimOptions extends ParseOptions {
  /** Without it, a block such as `-md` leaves only its `${…}` expressions, and no library loads. */
  readonly compileBlock?: CompileBlock;
  /** Holds the last version of the same text, with the same options, and gets this one. */
  readonly memory?: PlimMemory;
}

export interface PlimMemory {
  plim?: CompiledSections;
}

/** Mako text, with the map back to the Plim source. All problems are in source offsets. */
export interface PlimResult {
  readonly text: string;
  readonly map: SegmentMap;
  readonly tree: PlimTree;
  /** Why Plim refuses the template. If there are any, the text is a best guess. */
  readonly diagnostics: readonly CompileDiagnostic[];
}

export function compilePlim(whole: string, options: PlimOptions = {}): PlimResult {
  const { compileBlock } = options;
  // What a block compiles to can change with other files.
  const memory = compileBlock ? undefined : options.memory;
  const refusal = sizeDiagnostic(whole);
  const source = refusal ? '' : whole;
  const parser = new PlimParser(source, options);
  const survivors = memory?.plim ? survivorsOf(memory.plim, source) : new Map<number, Section>();
  const parsed = new Map<Section, ParsedSection>();
  const compileFrom = (start: number): Section => {
    const read = parser.section(start, (at) => at - start >= SECTION_SIZE || survivors.has(at));
    const output = emit(source, read, compileBlock);
    const section = { output, start, moved: 0, end: read.end, reach: read.reach };
    parsed.set(section, read);
    return section;
  };

  const sections: Section[] = [];
  for (let start = parser.frontMatter?.end ?? 0; start < source.length;) {
    const section = survivors.get(start) ?? compileFrom(start);
    sections.push(section);
    start = section.end;
  }
  if (memory) memory.plim = { source, sections };
  return new Joined(trimmed(sections), new SectionTree(parser, sections, parsed), refusal);
}

function emit(source: string, section: ParsedSection, compileBlock?: CompileBlock): MappedText {
  const emitter = new Emitter((block) =>
    compileBlock ? renderBlock(block, compileBlock, section.diagnostics) : standIn(block),
  );
  const mako = emitter.emit(section.children).toMappedText();
  const { text, map } = withTypingPlaces(source, section, mako);
  return { text: detached(text), map };
}

/** Plim strips the white space from both ends of what it writes. */
function trimmed(sections: readonly SectionOutput[]): SectionOutput[] {
  const pieces = [...sections];
  const leavesText = (index: number, end: 'trimStart' | 'trimEnd'): boolean => {
    const { output, start, moved } = pieces[index] as SectionOutput;
    const rest = Excerpt.of(output)[end]().toMappedText();
    pieces[index] = { output: rest, start, moved };
    return rest.text !== '';
  };
  for (let index = 0; index < pieces.length && !leavesText(index, 'trimStart');) index++;
  for (let index = pieces.length - 1; index >= 0 && !leavesText(index, 'trimEnd');) index--;
  return pieces;
}

class Joined implements PlimResult {
  readonly text: string;
  readonly map: SegmentMap;
  private knownDiagnostics?: readonly CompileDiagnostic[];

  constructor(
    pieces: readonly SectionOutput[],
    readonly tree: SectionTree,
    refusal: CompileDiagnostic | undefined,
  ) {
    this.text = pieces.map(({ output }) => output.text).join('');
    this.map = new JoinedMap(pieces);
    this.knownDiagnostics = refusal && [refusal];
  }

  get diagnostics(): readonly CompileDiagnostic[] {
    return (this.knownDiagnostics ??= this.tree.diagnostics.sort(
      (a, b) => a.span.start - b.span.start,
    ));
  }
}
