/** Compiles Plim to Mako text, with a map back to the source. */
import { detached } from '../../util/text-change';
import type { CompileDiagnostic } from '../diagnostic';
import type { MappedText, SegmentMap } from '../span-map';
import type { CompileBlock } from './blocks/types';
import { renderBlock, standIn } from './emit/block';
import { Emitter } from './emit/emitter';
import { withTypingPlaces } from './emit/typing-places';
import { Excerpt } from './excerpt';
import { PlimParser, type ParsedSection, type ParseOptions } from './parse/parse';
import {
  JoinedMap,
  reusableSections,
  SectionTree,
  type CompiledSections,
  type Section,
  type SectionOutput,
} from './sections';
import type { PlimTree } from './tree';

/** The usual length of a section, in characters. A long top-level construct makes it longer. */
const SECTION_SIZE = 1000;

/** A construct takes kilobytes to analyse, so even a file of allowed size could exhaust memory. */
const MOST_CONSTRUCTS = 500_000;
/** Roughly one for each line, attribute, expression and nested tag. */
const CONSTRUCT = /\n[ \t]*\S|[=`]|: |\$\{/g;

/** A tag, the end of a value or of an expression, or the start of another expression. */
const MARKUP = /[<}]|"(?!')|\$(?=\{)|\n(?=%)/g;

export interface PlimOptions extends ParseOptions {
  /** Compiles blocks such as `-md`. If absent, only their `${…}` expressions are kept. */
  readonly compileBlock?: CompileBlock;
  /** The previous compile of this text under the same options. The new one replaces it. */
  readonly memory?: PlimMemory;
}

export interface PlimMemory {
  plim?: CompiledSections;
}

/** Mako text, with the map back to the Plim source. Diagnostics are in source offsets. */
export interface PlimResult {
  readonly text: string;
  readonly map: SegmentMap;
  readonly tree: PlimTree;
  /** Why Plim refuses the template. If there are any, the text is a best guess. */
  readonly diagnostics: readonly CompileDiagnostic[];
}

export function compilePlim(whole: string, options: PlimOptions = {}): PlimResult {
  const { compileBlock } = options;
  // Compiled blocks may import other files, so their sections cannot be reused.
  const memory = compileBlock ? undefined : options.memory;
  const refusal = sizeDiagnostic(whole);
  const source = refusal ? '' : whole;
  const parser = new PlimParser(source, options);
  const reusable = memory?.plim
    ? reusableSections(memory.plim, source)
    : new Map<number, Section>();
  const parsed = new Map<Section, ParsedSection>();
  const compileFrom = (start: number): Section => {
    const read = parser.section(start, (at) => at - start >= SECTION_SIZE || reusable.has(at));
    const output = emit(source, read, compileBlock);
    const section = { output, start, moved: 0, end: read.end, reach: read.reach };
    parsed.set(section, read);
    return section;
  };

  const sections: Section[] = [];
  for (let start = parser.frontMatter?.end ?? 0; start < source.length;) {
    const section = reusable.get(start) ?? compileFrom(start);
    sections.push(section);
    start = section.end;
  }
  if (memory) memory.plim = { source, sections };
  return new JoinedSections(trimmed(sections), new SectionTree(parser, sections, parsed), refusal);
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

class JoinedSections implements PlimResult {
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

function sizeDiagnostic(source: string): CompileDiagnostic | undefined {
  if (source.length <= MOST_CONSTRUCTS) return undefined;
  let count = 0;
  CONSTRUCT.lastIndex = 0;
  while (count <= MOST_CONSTRUCTS && CONSTRUCT.test(source)) count++;
  if (count <= MOST_CONSTRUCTS) return undefined;
  const message = `This template has over ${MOST_CONSTRUCTS} lines, attributes and expressions, and is not analysed. Split it.`;
  return { code: 'too-large', exception: 'TemplateTooLarge', message, span: { start: 0, end: 0 } };
}

/**
 * Finds where Plim next writes markup of its own. Plim leaves few line breaks, so this is the place
 * at which to give up on an expression that the user left open.
 */
export function markupFinder({ text, map }: PlimResult): (offset: number) => number {
  const search = (from: number): number => {
    for (MARKUP.lastIndex = from; MARKUP.test(text);) {
      const at = MARKUP.lastIndex - 1;
      const segment = map.segmentAt(at);
      if (segment?.generated.start === at && !segment.verbatim) return at;
    }
    return text.length;
  };
  // Many open expressions in one text would each search all of it.
  let last = { from: Infinity, at: 0 };
  return (offset) => {
    if (offset < last.from || offset > last.at) last = { from: offset, at: search(offset) };
    return last.at;
  };
}
