import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { IndexEntry } from '../../../analysis/link-index';
import { launcherPath } from '../../../installation';
import type { Checker, Verdict } from '../checker';
import { WorkQueue } from './claims';
import type { WorkerInput } from './helper';
import { CheckWorker, type Batch } from './member';

type Results<Result> = ReadonlyMap<string, Result>;

/** The main thread and its helpers. They share the indexing, pool the index, and share the checking. */
export class Crew {
  private readonly self: CheckWorker;
  private readonly helpers: Helper[] = [];

  constructor(checker: Checker, size: number, script = launcherPath) {
    this.self = new CheckWorker(checker, { number: 0, of: size });
    for (let number = 1; number < size; number++) {
      this.helpers.push(
        new Helper(script, { folders: checker.folders, seat: { number, of: size } }),
      );
    }
  }

  /** The entries of those files that are templates. */
  async index(paths: readonly string[]): Promise<Results<IndexEntry>> {
    const entries = await this.share(paths, {}, (batch) => this.self.index(batch));
    return new Map(entries.filter((pair): pair is [string, IndexEntry] => pair[1] !== undefined));
  }

  async check(
    paths: readonly string[],
    index: Results<IndexEntry>,
    onProgress: (done: number) => void,
  ): Promise<Verdict[]> {
    const verdicts = await this.share(paths, { index }, (batch) =>
      this.self.check(batch, onProgress),
    );
    return verdicts.flatMap(([, verdict]) => verdict ?? []);
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.dismiss();
  }

  /** In the order of `paths`, whoever worked on which. */
  private async share<Extra, Result>(
    paths: readonly string[],
    extra: Extra,
    work: (batch: Batch & Extra) => Results<Result> | Promise<Results<Result>>,
  ): Promise<[string, Result | undefined][]> {
    const batchOf = (some: readonly string[]) => ({
      ...extra,
      paths: some,
      claims: WorkQueue.on(some),
    });
    const batch = batchOf(paths);
    const replies = this.helpers.map((helper) => helper.ask<Result>(batch));
    const results = new Map(await work(batch));
    const add = (more: Results<Result>) =>
      more.forEach((result, path) => results.set(path, result));
    // A helper that has not even started is not waited for.
    for (const reply of replies) if (results.size < paths.length) add(await reply);
    // What a helper took with it when it died is done again, and fails here if it is bound to fail.
    const lost = paths.filter((path) => !results.has(path));
    if (lost.length > 0) add(await work(batchOf(lost)));
    return paths.map((path) => [path, results.get(path)]);
  }
}

/** The main thread's end of a helper. */
class Helper {
  private readonly worker: Worker;
  private readonly replies: AsyncIterator<unknown[], undefined>;

  constructor(script: string, workerData: WorkerInput) {
    // The launcher finds its bytecode by the name of the command.
    this.worker = new Worker(script, { argv: ['check'], workerData });
    this.replies = on(this.worker, 'message', { close: ['exit'] });
  }

  /** One that has died has no results. */
  async ask<Result>(batch: Batch): Promise<Results<Result>> {
    this.worker.postMessage(batch);
    const reply = await this.replies.next().catch(() => undefined);
    return (reply?.value?.[0] as Results<Result> | undefined) ?? new Map<string, Result>();
  }

  dismiss(): void {
    void this.worker.terminate();
  }
}
