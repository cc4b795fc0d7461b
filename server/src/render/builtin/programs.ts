import {
  generateWithinLimits,
  type CodeOptions,
  type GeneratedPython,
} from '../../compiler/codegen/generate';
import { hasOnlyDefinitions } from '../../compiler/mako/names/outline';
import type { MakoTree } from '../../compiler/mako/tree';
import type { LoadedTemplate } from '../engine';
import type { CompiledProgram } from './messages';

/** One version of a template, as the host knows it. */
export interface Program {
  readonly id: number;
  readonly template: LoadedTemplate;
  /** Absent when the template has problems. */
  readonly python?: GeneratedPython;
}

/** Generates each template's Python once for as long as its tree lives. */
export class Programs {
  private readonly known = new WeakMap<MakoTree, Map<string, Program>>();
  /** The id of the newest. */
  count = 0;

  of(template: LoadedTemplate, options: CodeOptions, placeholders: boolean): Program {
    const { path, uri, tree, diagnostics } = template;
    if (diagnostics.length > 0) return { id: ++this.count, template };
    const { defaultFilters, bufferFilters, imports, enableLoop } = options;
    const key = JSON.stringify([
      path,
      uri,
      placeholders,
      defaultFilters,
      bufferFilters,
      imports,
      enableLoop,
    ]);
    const variants = this.known.get(tree) ?? new Map<string, Program>();
    const known = variants.get(key);
    if (known) return { ...known, template };
    const dialect = placeholders ? 'forgiving' : 'traced';
    const { python, diagnostic } = generateWithinLimits(tree, options, dialect);
    if (diagnostic)
      return { id: ++this.count, template: { ...template, diagnostics: [diagnostic] } };
    const program = { id: ++this.count, template, python };
    this.known.set(tree, variants.set(key, program));
    return program;
  }
}

export function codeOf(program: Program | undefined): CompiledProgram | null {
  if (!program?.python) return null;
  const { python, template } = program;
  const { path, uri, tree } = template;
  const starts = python.sectionStarts;
  const sections = starts.map((start, index) => python.text.slice(start, starts[index + 1]));
  const texts = python.sites.map(({ text }) => text);
  return { path, uri, sections, texts, hasOnlyDefinitions: hasOnlyDefinitions(tree) };
}
