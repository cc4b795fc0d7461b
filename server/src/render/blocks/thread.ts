import { Worker } from 'node:worker_threads';
import { blockWorker } from '../../installation';
import { BoundedCache } from '../../util/bounded-cache';
import { stampOf, type BlockJob, type CompiledBlock, type WorkerMessage } from './messages';

/** A cancelled block may run this long before it is stopped, since a new thread would cost more. */
const SLOW_MS = 250;
const MEMORY_LIMIT_MB = 512;
const CACHED_CHARACTERS = 8_000_000;
const GLOB = /[*?{]/;

export interface JobOptions {
  /** Aborting drops the job if it is waiting, and stops it if it is slow. */
  readonly signal?: AbortSignal;
  /** Called if the block turns out to be slow. Loading its library does not count. */
  readonly onSlow?: () => void;
}

/**
 * Compiles Plim's blocks on a thread that starts on first use, so an endless block stalls nothing.
 */
export class BlockThread {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly cache = new BoundedCache<CompiledBlock>(CACHED_CHARACTERS);

  /** The cached result, if the block was compiled before and its imports have not changed. */
  known(job: BlockJob): CompiledBlock | undefined {
    const known = this.cache.get(JSON.stringify(job));
    const isCurrent = [...(known?.files ?? [])].every(([path, stamp]) => stampOf(path) === stamp);
    return isCurrent ? known : undefined;
  }

  /** Rejects only when the signal aborts. */
  async compile(job: BlockJob, options: JobOptions = {}): Promise<CompiledBlock> {
    const known = this.known(job);
    if (known) return known;
    const compiled = this.queue.then(() => {
      options.signal?.throwIfAborted();
      return this.known(job) ?? this.run(job, options);
    });
    this.queue = compiled.catch(() => undefined);
    return compiled;
  }

  /** Ends the thread. A later job starts another. */
  dispose(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private run(job: BlockJob, { signal, onSlow }: JobOptions): Promise<CompiledBlock> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      let cause = 'Its compiler stopped.';
      const stop = (): void => this.dispose();
      const whenSlow = (): void => {
        onSlow?.();
        if (signal?.aborted) stop();
        signal?.addEventListener('abort', stop);
      };
      const finish = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', stop);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
      };
      const onMessage = (message: WorkerMessage): void => {
        if (message === 'started') {
          timer = setTimeout(whenSlow, SLOW_MS);
        } else {
          finish();
          resolve(this.remember(job, message));
        }
      };
      const onError = ({ code, message }: NodeJS.ErrnoException): void => {
        const tooLarge = `Compiling took more than ${MEMORY_LIMIT_MB} MB. Look for a loop that never ends.`;
        cause = code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge : message;
      };
      const onExit = (): void => {
        finish();
        const failed = { result: { error: { message: cause, isLate: true } }, files: new Map() };
        if (signal?.aborted) reject(signal.reason as Error);
        // Not cached if it could import files: one may be the cause, and their list died with the
        // thread.
        else resolve(job.folders ? failed : this.remember(job, failed));
      };
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).ref();
      worker.postMessage(job);
    });
  }

  private start(): Worker {
    const { modulePath, execArgv } = blockWorker();
    const resourceLimits = { maxOldGenerationSizeMb: MEMORY_LIMIT_MB };
    const worker = new Worker(modulePath, { execArgv, resourceLimits });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    // A Stylus plug-in can also end the thread between jobs.
    return worker.on('error', forget).on('exit', forget);
  }

  private remember(job: BlockJob, compiled: CompiledBlock): CompiledBlock {
    const { result, files } = compiled;
    // A block that imports by a glob is not cached, since a new file may come to match.
    if ([...files.keys()].some((path) => GLOB.test(path))) return compiled;
    const key = JSON.stringify(job);
    const size = 'html' in result ? result.html.length : result.error.message.length;
    this.cache.set(key, compiled, key.length + size + 100 * files.size);
    return compiled;
  }
}
