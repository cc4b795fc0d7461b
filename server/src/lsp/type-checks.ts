/** Checks the types of open templates after a pause in typing, so that no other diagnostic waits for them. */
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { TypeChecker } from '../types/checker';
import type { TypeProblem } from '../types/messages';
import { shift } from '../util/span';
import { changeBetween } from '../util/text-change';

const PAUSE_MS = 600;

interface Result {
  readonly revision: number;
  /** The text of the Mako tree in which the problems' spans count. */
  readonly text: string;
  readonly problems: readonly TypeProblem[];
}

export class TypeChecks {
  /** Called when a template's problems have changed after its diagnostics were sent. If unset, diagnostics wait. */
  onLateResults?: (path: string) => void;
  private readonly results = new Map<string, Result>();
  private readonly running = new Map<string, Promise<void>>();
  private controller = new AbortController();

  constructor(
    private readonly workspace: Workspace,
    private readonly checker: TypeChecker,
    private readonly onFailure: (error: unknown) => void,
  ) {
    workspace.project.onDidChange(() => {
      this.controller.abort();
      this.controller = new AbortController();
      this.running.clear();
      for (const path of this.results.keys())
        if (!workspace.project.isOpen(path)) this.results.delete(path);
    });
  }

  /**
   * The problems last found, moved to their places in this version. Those that an edit touched are dropped.
   * Undefined before the first check, so that a template's first diagnostics do not wait for its views.
   */
  known({ path, tree }: Template): readonly TypeProblem[] | undefined {
    const { text, problems } = this.results.get(path) ?? {};
    if (text === undefined || text === tree.text || !problems?.length) return problems;
    const { start, end, growth } = changeBetween(text, tree.text);
    return problems.flatMap((problem) => {
      if (problem.span.end < start) return problem;
      return problem.span.start > end ? { ...problem, span: shift(problem.span, growth) } : [];
    });
  }

  /** Starts a check unless the known problems are current. It waits only if late results cannot be sent. */
  async prepare(template: Template): Promise<void> {
    const { path } = template;
    if (this.results.get(path)?.revision === this.checker.revision) return;
    const run =
      this.running.get(path) ?? this.run(template, this.controller.signal).catch(this.onFailure);
    this.running.set(path, run);
    if (!this.onLateResults) await run;
  }

  private async run(template: Template, signal: AbortSignal): Promise<void> {
    if (this.onLateResults) await delay(PAUSE_MS, undefined, { ref: false });
    if (!signal.aborted) await this.workspace.links.complete();
    if (signal.aborted) return;
    const { revision } = this.checker;
    const problems = await this.checker.check(template, signal);
    if (!problems || revision !== this.checker.revision) return;
    const hasChanged = !isDeepStrictEqual(problems, this.known(template));
    this.results.set(template.path, { revision, text: template.tree.text, problems });
    if (hasChanged) this.onLateResults?.(template.path);
  }
}
