/** A template is compiled in sections, so that an edit costs only the one that it falls in. */
import type { CompileDiagnostic } from '../diagnostic';
import { lastIndexAtOrBefore } from '../../util/span';
import { changeBetween } from '../../util/text-change';
import type { SectionOutput } from './joined-map';
import type { ParsedSection, PlimParser } from './parse/parse';
import type { DroppedText, FrontMatter, PlimNode, PlimTree } from './tree';

/** What is kept of a section from one version to the next. It has no hold on the source. */
export interface Section extends SectionOutput {
  readonly end: number;
  readonly reach: number;
}

export interface CompiledSections {
  readonly source: string;
  readonly sections: readonly Section[];
}

/** The sections that an edit has left as they were, by where they start now. */
export function survivorsOf(earlier: CompiledSections, source: string): Map<number, Section> {
  const { start, end, growth } = changeBetween(earlier.source, source);
  const survivors = new Map<number, Section>();
  for (const section of earlier.sections) {
    const isAbove = section.reach <= start;
    if (!isAbove && section.start < end) continue;
    const survivor = isAbove ? section : movedSection(section, growth);
    survivors.set(survivor.start, survivor);
  }
  return survivors;
}

function movedSection({ output, start, moved, end, reach }: Section, by: number): Section {
  return { output, start: start + by, moved: moved + by, end: end + by, reach: reach + by };
}

/** Parses a section that was taken over from the version before only when someone looks into it. */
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
