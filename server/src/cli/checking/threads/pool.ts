/** Shares the work of `check` between the main thread and worker threads. */
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { IndexEntry } from '../../../analysis/link-index';
import { launcherPath } from '../../../installation';
import type { Checker, FileResult } from '../checker';
import { WorkQueue } from './work-queue';
import { BatchRunner, type Batch, type WorkerInput } from './worker';

type Results<Result> = ReadonlyMap<string, Result>;

/** The threads index the files together, and then check them, each with the merged index. */
export class ThreadPool {
  private readonly mainThread: BatchRunner;
  private readonly workers: WorkerHandle[] = [];

  constructor(checker: Checker, size: number, script = launcherPath) {
    this.mainThread = new BatchRunner(checker, 0, size);
    for (let threadIndex = 1; threadIndex < size; threadIndex++) {
      this.workers.push(
        new WorkerHandle(script, { folders: checker.folders, threadIndex, threadCount: size }),
      );
    }
  }

  /** The entries of those files that are templates. */
  async index(paths: readonly string[]): Promise<Results<IndexEntry>> {
    const entries = await this.share(paths, {}, (batch) => this.mainThread.index(batch));
    return new Map(entries.filter((pair): pair is [string, IndexEntry] => pair[1] !== undefined));
  }

  async check(
    paths: readonly string[],
    index: Results<IndexEntry>,
    onProgress: (done: number) => void,
  ): Promise<FileResult[]> {
    const results = await this.share(paths, { index }, (batch) =>
      this.mainThread.check(batch, onProgress),
    );
    return results.flatMap(([, result]) => result ?? []);
  }

  terminate(): void {
    for (const worker of this.workers) worker.terminate();
  }

  /** Runs `work` on every thread, and returns the results in the order of `paths`. */
  private async share<Extra, Result>(
    paths: readonly string[],
    extra: Extra,
    work: (batch: Batch & Extra) => Results<Result> | Promise<Results<Result>>,
  ): Promise<[string, Result | undefined][]> {
    const batchOf = (some: readonly string[]) => ({
      ...extra,
      paths: some,
      queue: WorkQueue.allocate(some),
    });
    const batch = batchOf(paths);
    const replies = this.workers.map((worker) => worker.run<Result>(batch));
    const results = new Map(await work(batch));
    const add = (more: Results<Result>) =>
      more.forEach((result, path) => results.set(path, result));
    // A worker that has not even started is not waited for.
    for (const reply of replies) if (results.size < paths.length) add(await reply);
    // If a worker died, the main thread redoes its files, so a real failure surfaces here.
    const lost = paths.filter((path) => !results.has(path));
    if (lost.length > 0) add(await work(batchOf(lost)));
    return paths.map((path) => [path, results.get(path)]);
  }
}

/** The main thread's connection to one worker thread. */
class WorkerHandle {
  private readonly worker: Worker;
  private readonly replies: AsyncIterator<unknown[], undefined>;

  constructor(script: string, workerData: WorkerInput) {
    // The launcher finds its bytecode by the name of the command.
    this.worker = new Worker(script, { argv: ['check'], workerData });
    this.replies = on(this.worker, 'message', { close: ['exit'] });
  }

  /** Sends a batch and waits for the results. A worker that has died gives none. */
  async run<Result>(batch: Batch): Promise<Results<Result>> {
    this.worker.postMessage(batch);
    const reply = await this.replies.next().catch(() => undefined);
    return (reply?.value?.[0] as Results<Result> | undefined) ?? new Map<string, Result>();
  }

  terminate(): void {
    void this.worker.terminate();
  }
}
