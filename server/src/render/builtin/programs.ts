/** Supplies the built-in engine with programs: templates compiled to Python. */
import {
  generateWithinLimits,
  type CodeOptions,
  type GeneratedPython,
} from '../../compiler/codegen/generate';
import { hasOnlyDefinitions } from '../../compiler/mako/names/outline';
import { attributeOf, isFragment, type MakoTree } from '../../compiler/mako/tree';
import type { LoadedTemplate, RenderJob } from '../engine';
import type { CompiledProgram, Found, Question, Reply, TemplateQuery } from './messages';

const MOST_PREDICTED = 50;

/** One version of a template, with the id by which Python refers to it. */
export interface Program {
  readonly id: number;
  readonly template: LoadedTemplate;
  /** Absent when the template does not compile. */
  readonly python?: GeneratedPython;
}

/** Generates each template's Python once for as long as its tree lives. */
export class ProgramCache {
  private readonly known = new WeakMap<MakoTree, Map<string, Program>>();
  newestId = 0;

  of(template: LoadedTemplate, options: CodeOptions, placeholders: boolean): Program {
    const { path, uri, tree, diagnostics } = template;
    if (diagnostics.length > 0) return { id: ++this.newestId, template };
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
      return { id: ++this.newestId, template: { ...template, diagnostics: [diagnostic] } };
    const program = { id: ++this.newestId, template, python };
    this.known.set(tree, variants.set(key, program));
    return program;
  }
}

function codeOf(program: Program | undefined): CompiledProgram | null {
  if (!program?.python) return null;
  const { python, template } = program;
  const { path, uri, tree } = template;
  const starts = python.sectionStarts;
  const sections = starts.map((start, index) => python.text.slice(start, starts[index + 1]));
  const texts = python.sites.map(({ text }) => text);
  return { path, uri, sections, texts, hasOnlyDefinitions: hasOnlyDefinitions(tree) };
}

/** Answers Python's questions about templates during one job, always from the same versions. */
export class ProgramLoader {
  private readonly byPath = new Map<string, Program | undefined>();
  private readonly byId = new Map<number, Program>();
  private readonly pathByQuery = new Map<string, string>();
  private newestSent: number;

  constructor(
    readonly job: RenderJob,
    private readonly cache: ProgramCache,
  ) {
    this.newestSent = cache.newestId;
  }

  get entryTemplate(): LoadedTemplate | undefined {
    return this.byPath.get(this.job.entry)?.template;
  }

  program(id: number): Program | undefined {
    return this.byId.get(id);
  }

  private async load(path: string): Promise<Program | undefined> {
    if (this.byPath.has(path)) return this.byPath.get(path);
    const template = await this.job.loader.load(path);
    const program = template && this.cache.of(template, this.job.settings, this.job.placeholders);
    this.byPath.set(path, program);
    if (program) this.byId.set(program.id, program);
    return program;
  }

  /** The reply also holds the code of each program that was generated since the last reply. */
  async answer(questions: readonly Question[]): Promise<Reply> {
    const found: [TemplateQuery, Found | null][] = [];
    const ids: number[] = [];
    for (const question of questions) {
      if (question[0] === 'code') ids.push(question[1]);
      else found.push([question, await this.find(question)]);
    }
    ids.push(...[...this.byId.keys()].filter((id) => id > this.newestSent));
    this.newestSent = this.cache.newestId;
    return { found, code: Object.fromEntries(ids.map((id) => [id, codeOf(this.byId.get(id))])) };
  }

  /**
   * For a first render: the queries for the page's layouts and namespaces, which Python will ask.
   */
  async predictQueries(): Promise<TemplateQuery[]> {
    const queries: TemplateQuery[] = [];
    await this.load(this.job.entry);
    // The map grows as the loop loads what it finds.
    for (const [path, program] of this.byPath) {
      for (const reference of program?.python ? staticLinksOf(program.template.tree) : []) {
        if (queries.length === MOST_PREDICTED) return queries;
        const query = ['resolve', path, reference] as const;
        queries.push(query);
        await this.find(query);
      }
    }
    return queries;
  }

  /** The templates that these queries led to. */
  pathsFor(queries: readonly TemplateQuery[]): string[] {
    return queries.flatMap((query) => this.pathByQuery.get(query.join('\0')) ?? []);
  }

  private async find(query: TemplateQuery): Promise<Found | null> {
    const key = query.join('\0');
    const path = this.pathByQuery.get(key) ?? this.pathFor(query);
    if (path === undefined) return null;
    this.pathByQuery.set(key, path);
    const program = await this.load(path);
    return program ? { id: program.id, isBroken: !program.python } : null;
  }

  private pathFor(question: TemplateQuery): string | undefined {
    const { entry, loader } = this.job;
    switch (question[0]) {
      case 'entry':
        return entry;
      case 'resolve':
        return loader.resolve(question[1] || entry, question[2]);
      case 'panel':
        return loader.panel(question[1], question[2]);
      case 'candidate': {
        const site = this.byPath.get(question[1])?.python?.sites[question[2]];
        return site && loader.candidate(question[1], site.start);
      }
    }
  }
}

function staticLinksOf({ tags }: MakoTree): string[] {
  return tags
    .filter(({ type }) => type === 'inherit' || type === 'namespace')
    .flatMap((tag) => attributeOf(tag, 'file') ?? [])
    .filter(({ parts }) => !parts?.some(isFragment))
    .map(({ value }) => value.text);
}
