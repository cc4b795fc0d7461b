import { isDeepStrictEqual } from 'node:util';
import type { Template } from '../analysis/template';
import { LOOP_LIMIT_MS } from '../compiler/plim/blocks/block-compiler';
import { blocksIn } from '../compiler/plim/walk';
import { wasStopped, type KnownBlock } from '../compiler/plim/blocks/types';
import type { BlockLanguage } from '../compiler/plim/tree';
import { blockSyntax, isCheckedBlock } from '../lint/rules/plim/block-syntax';
import type { BlockJob } from '../render/blocks/messages';
import { BlockThread } from '../render/blocks/thread';

/** The compiling of one template's blocks. */
interface Run {
  readonly jobs: readonly BlockJob[];
  readonly controller: AbortController;
  readonly done: Promise<void>;
  /** The template's diagnostics were sent before this run ended, and must be sent again. */
  isLate: boolean;
}

/** Compiles Plim's blocks for the `block-syntax` rule on another thread, so that no answer waits. */
export class BlockChecks {
  private readonly thread = new BlockThread();
  private readonly runs = new Map<string, Run>();
  /** The functions that release the diagnostics now waiting for a block. */
  private readonly waits = new Set<() => void>();
  /** A block has proved slow and the thread has been busy ever since, so diagnostics do not wait. */
  private isSlow = false;
  /** Called when a template's blocks finish after its diagnostics were sent. If unset, diagnostics wait. */
  onLateResults?: (path: string) => void;

  readonly known: KnownBlock = (language, source) =>
    this.thread.known(jobFor(language, source))?.result;

  /** Waits until the template's blocks are `known`, or until one proves slow. */
  async prepare({ path, plim, settings }: Template): Promise<void> {
    if (!plim || settings.rules[blockSyntax.code] === 'off') return;
    const blocks = blocksIn(plim.tree).filter(isCheckedBlock);
    const jobs = blocks.map(({ language, body }) => jobFor(language, body.text));
    let run = this.runs.get(path);
    if (!run && this.areKnown(jobs)) return;
    if (!run || !isDeepStrictEqual(run.jobs, jobs)) {
      run?.controller.abort();
      run = this.start(path, jobs);
    }
    if (!this.onLateResults) return run.done;
    if (!this.isSlow) await this.untilSlow(run.done);
    run.isLate = true;
  }

  /** The blocks after one that hit its time limit are never checked, so they need no result. */
  private areKnown(jobs: readonly BlockJob[]): boolean {
    const results = jobs.map((job) => this.thread.known(job)?.result);
    const last = results.findIndex((result) => !result || wasStopped(result));
    return last < 0 || results[last] !== undefined;
  }

  private untilSlow(done: Promise<void>): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        this.waits.delete(end);
        resolve();
      };
      this.waits.add(end);
      void done.then(end);
    });
  }

  private start(path: string, jobs: readonly BlockJob[]): Run {
    const controller = new AbortController();
    const finish = (): void => {
      if (controller.signal.aborted) return;
      this.runs.delete(path);
      this.isSlow &&= this.runs.size > 0;
      if (run.isLate) this.onLateResults?.(path);
    };
    const done = this.compile(jobs, controller.signal).then(finish, finish);
    const run: Run = { jobs, controller, done, isLate: false };
    this.runs.set(path, run);
    return run;
  }

  private async compile(jobs: readonly BlockJob[], signal: AbortSignal): Promise<void> {
    const onSlow = (): void => {
      this.isSlow = true;
      for (const end of this.waits) end();
    };
    for (const job of jobs) {
      if (wasStopped((await this.thread.compile(job, { signal, onSlow })).result)) return;
    }
  }
}

function jobFor(language: BlockLanguage, source: string): BlockJob {
  return { language, source, loopLimitMs: LOOP_LIMIT_MS };
}
