import { attributeOf, isFragment, type MakoTree } from '../../compiler/mako/tree';
import type { LoadedTemplate, RenderJob } from '../engine';
import type { Found, Question, Reply, TemplateQuery } from './messages';
import { codeOf, type Program, type Programs } from './programs';

const MOST_FORESEEN = 50;

/** Answers Python's questions about templates during one job, always from the same versions. */
export class Answers {
  private readonly byPath = new Map<string, Program | undefined>();
  private readonly byId = new Map<number, Program>();
  private readonly pathBySearch = new Map<string, string>();
  private newestSent: number;

  constructor(
    readonly job: RenderJob,
    private readonly programs: Programs,
  ) {
    this.newestSent = programs.count;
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
    const program =
      template && this.programs.of(template, this.job.settings, this.job.placeholders);
    this.byPath.set(path, program);
    if (program) this.byId.set(program.id, program);
    return program;
  }

  async to(questions: readonly Question[]): Promise<Reply> {
    const found: [TemplateQuery, Found | null][] = [];
    const ids: number[] = [];
    for (const question of questions) {
      if (question[0] === 'code') ids.push(question[1]);
      else found.push([question, await this.search(question)]);
    }
    ids.push(...[...this.byId.keys()].filter((id) => id > this.newestSent));
    this.newestSent = this.programs.count;
    return { found, code: Object.fromEntries(ids.map((id) => [id, codeOf(this.byId.get(id))])) };
  }

  /** For a first render: what it will most likely ask, which is for its layouts and namespaces. */
  async foresee(): Promise<TemplateQuery[]> {
    const searches: TemplateQuery[] = [];
    await this.load(this.job.entry);
    // The map grows as the loop loads what it finds.
    for (const [path, program] of this.byPath) {
      for (const reference of program?.python ? staticLinksOf(program.template.tree) : []) {
        if (searches.length === MOST_FORESEEN) return searches;
        const search = ['resolve', path, reference] as const;
        searches.push(search);
        await this.search(search);
      }
    }
    return searches;
  }

  /** The templates that these searches led to. */
  pathsFor(searches: readonly TemplateQuery[]): string[] {
    return searches.flatMap((search) => this.pathBySearch.get(search.join('\0')) ?? []);
  }

  private async search(search: TemplateQuery): Promise<Found | null> {
    const key = search.join('\0');
    const path = this.pathBySearch.get(key) ?? this.pathFor(search);
    if (path === undefined) return null;
    this.pathBySearch.set(key, path);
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
