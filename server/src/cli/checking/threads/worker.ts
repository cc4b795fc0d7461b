/**
 * What each thread of `check` does: it takes files from a shared queue, and indexes or checks them.
 */
import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import type { IndexEntry } from '../../../analysis/link-index';
import { stopBackgroundWork } from '../../../v8-flags';
import { Checker, type FileResult } from '../checker';
import { WorkQueue } from './work-queue';

/** Files that all the threads work through together. */
export interface Batch {
  readonly paths: readonly string[];
  /** The shared memory of the batch's `WorkQueue`. */
  readonly queue: SharedArrayBuffer;
}

export interface CheckingBatch extends Batch {
  readonly index: ReadonlyMap<string, IndexEntry>;
}

/** Works on batches. Each method returns results, by path, for the files that this thread took. */
export class BatchRunner {
  /**
   * The files that this thread indexed. It checks them first, having read their projects already.
   */
  private readonly indexed = new Set<string>();

  constructor(
    private readonly checker: Checker,
    private readonly threadIndex: number,
    private readonly threadCount: number,
  ) {}

  index({ paths, queue }: Batch): Map<string, IndexEntry | undefined> {
    const isOwn = (_: string, at: number) =>
      Math.floor((at * this.threadCount) / paths.length) === this.threadIndex;
    const entries = new Map<string, IndexEntry | undefined>();
    for (const path of new WorkQueue(queue).take(paths, isOwn)) {
      entries.set(path, this.checker.index(path));
      this.indexed.add(path);
    }
    return entries;
  }

  async check(
    { paths, queue, index }: CheckingBatch,
    onProgress?: (done: number) => void,
  ): Promise<Map<string, FileResult>> {
    await this.checker.adopt(index);
    const taken = new WorkQueue(queue);
    const results = new Map<string, FileResult>();
    for (const path of taken.take(paths, (each) => this.indexed.has(each))) {
      results.set(path, await this.checker.check(path));
      onProgress?.(taken.count);
    }
    return results;
  }
}

export interface WorkerInput {
  readonly folders: readonly string[];
  /** The main thread is 0. */
  readonly threadIndex: number;
  readonly threadCount: number;
}

/** The main loop of a worker thread: it answers each batch until it is terminated. */
export async function runWorker(
  port: MessagePort,
  { folders, threadIndex, threadCount }: WorkerInput,
): Promise<void> {
  // Flags change only after this thread has loaded its cached bytecode, which they invalidate.
  if (threadCount >= availableParallelism()) stopBackgroundWork();
  const runner = new BatchRunner(new Checker(folders), threadIndex, threadCount);
  for await (const [batch] of on(port, 'message') as AsyncIterable<[Batch | CheckingBatch]>) {
    port.postMessage('index' in batch ? await runner.check(batch) : runner.index(batch));
  }
}
