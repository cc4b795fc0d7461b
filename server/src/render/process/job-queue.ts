import type { EngineResult, RenderJob } from '../engine';
import { ENGINE_ERROR, errorWithoutTraceback, failedRender } from '../errors';

/** Runs an engine's jobs one at a time, in the order they come. */
export class JobQueue {
  private last: Promise<unknown> = Promise.resolve();
  private cancellations = 0;

  /**
   * Rejects as soon as the job's signal aborts, while the next job still waits for `run` to settle.
   * Whatever `run` throws becomes a failed render. `wasCancelled` tells it of a later `cancelAll`.
   */
  add(
    { entry, signal }: RenderJob,
    run: (wasCancelled: () => boolean) => Promise<EngineResult>,
  ): Promise<EngineResult> {
    const { cancellations } = this;
    const wasCancelled = () => cancellations !== this.cancellations;
    const result = this.last
      .then(() => {
        signal?.throwIfAborted();
        if (wasCancelled()) throw new Error('The render was cancelled.');
        return run(wasCancelled);
      })
      .catch((error: unknown) => {
        const message = error instanceof Error ? error.message : String(error);
        return failedRender(errorWithoutTraceback(ENGINE_ERROR, message), [entry]);
      });
    this.last = result;
    return signal ? unlessAborted(result, signal) : result;
  }

  /** The jobs that are waiting fail without being run. */
  cancelAll(): void {
    this.cancellations++;
  }
}

function unlessAborted<Result>(result: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void result.then(resolve).finally(() => signal.removeEventListener('abort', abort));
  });
}
