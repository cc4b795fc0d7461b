import type { LoadedTemplate, RenderJob } from '../engine';
import type { Found, Question } from './messages';
import { codeOf, type Program, type Programs } from './programs';

/** Answers Python's questions about templates during one job, always from the same versions. */
export class Answers {
  private readonly byPath = new Map<string, Program | undefined>();
  private readonly byId = new Map<number, Program>();
  private readonly pathByQuestion = new Map<string, string>();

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
    if (question[0] === 'code') {
      const program = this.byId.get(question[1]);
      return JSON.stringify((program && codeOf(program)) ?? null);
    }
    const path = this.pathFor(question);
    if (path === undefined) return 'null';
    this.pathByQuestion.set(text, path);
    const program = await this.load(path);
    const found: Found | null = program ? { id: program.id, isBroken: !program.python } : null;
    return JSON.stringify(found);
  }

  /** Answers these ahead, and adds the code of every program newer than `newestSent`. */
  async ahead(questions: readonly string[], newestSent: number): Promise<Map<string, string>> {
    const answers = new Map<string, string>();
    for (const question of questions) {
      if (!question.startsWith('["code"')) answers.set(question, await this.to(question));
    }
    for (const id of this.byId.keys()) {
      const question = JSON.stringify(['code', id] satisfies Question);
      if (id > newestSent) answers.set(question, await this.to(question));
    }
    return answers;
  }

  /** The templates that these questions led to. */
  pathsFor(questions: readonly string[]): string[] {
    return questions.flatMap((question) => this.pathByQuestion.get(question) ?? []);
  }

  private pathFor(question: Exclude<Question, readonly ['code', number]>): string | undefined {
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
