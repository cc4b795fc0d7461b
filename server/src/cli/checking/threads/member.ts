import type { IndexEntry } from '../../../analysis/link-index';
import type { Checker, Verdict } from '../checker';
import { WorkQueue } from './claims';

/** A thread's place among those that share a run. The main thread is the first. */
export interface Seat {
  readonly number: number;
  readonly of: number;
}

/** Files that all the threads work through together. */
export interface Batch {
  readonly paths: readonly string[];
  /** The memory of its `Claims`. */
  readonly claims: SharedArrayBuffer;
}

export interface CheckingBatch extends Batch {
  readonly index: ReadonlyMap<string, IndexEntry>;
}

/** What each thread does with a batch. The results are by path, for the files that it took. */
export class CheckWorker {
  /** It knows the projects of these already, and so checks them first. */
  private readonly indexed = new Set<string>();

  constructor(
    private readonly checker: Checker,
    private readonly seat: Seat,
  ) {}

  index({ paths, claims }: Batch): Map<string, IndexEntry | undefined> {
    const { number, of } = this.seat;
    const isOwn = (_: string, at: number) => Math.floor((at * of) / paths.length) === number;
    const entries = new Map<string, IndexEntry | undefined>();
    for (const path of new WorkQueue(claims).take(paths, isOwn)) {
      entries.set(path, this.checker.index(path));
      this.indexed.add(path);
    }
    return entries;
  }

  async check(
    { paths, claims, index }: CheckingBatch,
    onProgress?: (done: number) => void,
  ): Promise<Map<string, Verdict>> {
    await this.checker.adopt(index);
    const taken = new WorkQueue(claims);
    const verdicts = new Map<string, Verdict>();
    for (const path of taken.take(paths, (each) => this.indexed.has(each))) {
      verdicts.set(path, await this.checker.check(path));
      onProgress?.(taken.count);
    }
    return verdicts;
  }
}
