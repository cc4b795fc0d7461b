import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import { stopBackgroundWork } from '../../../v8-flags';
import { Checker } from '../checker';
import { CheckWorker, type Batch, type CheckingBatch, type Seat } from './member';

export interface WorkerInput {
  readonly folders: readonly string[];
  readonly seat: Seat;
}

/** A worker thread. It answers each batch with its results, until it is ended. */
export async function help(port: MessagePort, { folders, seat }: WorkerInput): Promise<void> {
  // Only now, since this thread has loaded its bytecode.
  if (seat.of >= availableParallelism()) stopBackgroundWork();
  const member = new CheckWorker(new Checker(folders), seat);
  for await (const [batch] of on(port, 'message') as AsyncIterable<[Batch | CheckingBatch]>) {
    port.postMessage('index' in batch ? await member.check(batch) : member.index(batch));
  }
}
