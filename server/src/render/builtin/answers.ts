import { attributeOf, isFragment, type MakoTree } from '../../compiler/mako/tree';
import type { LoadedTemplate, RenderJob } from '../engine';
import type { Found, Job, Question, Search } from './messages';
import { codeOf, type Program, type Programs } from './programs';

const MOST_FORESEEN = 50;

/** Answers Python's questions about templates during one job, always from the same versions. */
export class Answers {
  private readonly byPath = new Map<string, Program | undefined>();
  private readonly byId = new Map<number, Program>();
  private readonly pathBySearch = new Map<string, string>();

  constructor(
    readonly job: RenderJob,
    private readonly programs: Programs,
  ) {}

  get entryTemplate(): LoadedTemplate | undefined {
    return this.byPath.get(this.job.entry)?.template;
  }

  program(id: number): Program | undefined {
    return this.byId.get(id);
  }

  async load(path: string): Promise<Program | undefined> {
    if (this.byPath.has(path)) return this.byPath.get(path);
    const template = await this.job.loader.load(path);
    const program =
      template && this.programs.of(template, this.job.settings, this.job.placeholders);
    this.byPath.set(path, program);
    if (program) this.byId.set(program.id, program);
    return program;
  }

  async to(text: string): Promise<string> {
    const question = JSON.parse(text) as Question;
    return question[0] === 'code'
      ? this.code(question[1])
      : JSON.stringify(await this.search(question));
  }

  async ahead(searches: readonly Search[]): Promise<Job['answered']> {
    const answered: [Search, Found | null][] = [];
    for (const search of searches) answered.push([search, await this.search(search)]);
    return answered;
  }

  /** For a first render: what it will most likely ask, which is for its layouts and namespaces. */
  async foresee(): Promise<Job['answered']> {
    const answered: [Search, Found | null][] = [[['entry'], await this.search(['entry'])]];
    // The map grows as the loop loads what it finds.
    for (const [path, program] of this.byPath) {
      for (const reference of program?.python ? staticLinksOf(program.template.tree) : []) {
        if (answered.length === MOST_FORESEEN) return answered;
        const search = ['resolve', path, reference] as const;
        answered.push([search, await this.search(search)]);
      }
    }
    return answered;
  }

  /** By their ids, the programs that have been loaded and are newer than this one. */
  codeAfter(newestSent: number): Record<number, string> {
    const ids = [...this.byId.keys()].filter((id) => id > newestSent);
    return Object.fromEntries(ids.map((id) => [id, this.code(id)]));
  }

  /** The templates that these searches led to. */
  pathsFor(searches: readonly Search[]): string[] {
    return searches.flatMap((search) => this.pathBySearch.get(search.join('\0')) ?? []);
  }

  private code(id: number): string {
    const program = this.byId.get(id);
    return JSON.stringify((program && codeOf(program)) ?? null);
  }

  private async search(search: Search): Promise<Found | null> {
    const path = this.pathFor(search);
    if (path === undefined) return null;
    this.pathBySearch.set(search.join('\0'), path);
    const program = await this.load(path);
    return program ? { id: program.id, isBroken: !program.python } : null;
  }

  private pathFor(question: Search): string | undefined {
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
