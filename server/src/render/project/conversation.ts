import { normalizePath } from '../../util/paths';
import type { RenderError, EngineResult } from '../engine';
import { limitMessage, MEMORY_LIMIT, OUTPUT_LIMIT } from '../limits';
import { errorOfDiagnostic } from '../locator';
import { failure, placeless, RefusalType, unreadable } from '../errors';
import type { BridgeProcess } from './bridge-process';
import type { ProjectJob } from './engine';
import { errorOfEnding, errorOfFailure } from './errors';
import type { BridgeMessage, BridgeRequest, BridgeResult } from './messages';

const START_LIMIT_MS = 60_000;
/** The bridge keeps the time limit itself, and says where it stood, unless it is stuck in C. */
const GRACE_MS = 2000;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Gives a process its job, serves it templates, and settles once the process is gone. */
export async function converse(
  process: BridgeProcess,
  kind: BridgeRequest['kind'],
  job: ProjectJob,
): Promise<EngineResult> {
  const conversation = new Conversation(process, job);
  const kill = () => process.kill();
  job.signal?.addEventListener('abort', kill);
  try {
    return await conversation.hold(requestFor(kind, job));
  } finally {
    job.signal?.removeEventListener('abort', kill);
  }
}

class Conversation {
  private started = false;
  private result?: BridgeResult;
  /** Why this side ended the process. */
  private error?: RenderError;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly process: BridgeProcess,
    private readonly job: ProjectJob,
  ) {}

  async hold(request: BridgeRequest): Promise<EngineResult> {
    const { process, job } = this;
    const { interpreter } = process.launch;
    const silent = `The Python interpreter ${interpreter} did not answer in ${START_LIMIT_MS / 1000} s.`;
    this.stopAfter(START_LIMIT_MS, placeless(RefusalType.unavailable, silent));
    process.onMessage = (message) => this.hear(message);
    process.send(request);
    const ending = await process.ended;
    clearTimeout(this.timer);
    job.signal?.throwIfAborted();

    const { result, started } = this;
    const { printed } = process;
    if (!result) {
      const error = this.error ?? errorOfEnding(ending, { interpreter, started, printed });
      return { ...failure(error), printed: started ? printed : '' };
    }
    if ('failure' in result || job.trace) await job.loader.loadAll();
    const outcome = {
      printed,
      scenarios: result.scenarios,
      files: result.modules.map(normalizePath),
    };
    if ('failure' in result) {
      return { ...outcome, ok: false, error: errorOfFailure(result.failure, job, interpreter) };
    }
    const bytes = result.bytes === undefined ? undefined : Buffer.from(result.bytes, 'base64');
    return { ...outcome, ok: true, output: result.output, bytes, sourceMarks: [], marks: [] };
  }

  private hear(message: BridgeMessage): void {
    const { loader, timeLimitMs } = this.job;
    switch (message.kind) {
      case 'started': {
        const error = placeless('TimeLimit', limitMessage('TimeLimit', timeLimitMs) ?? '');
        this.started = true;
        return this.stopAfter(timeLimitMs + GRACE_MS, error);
      }
      case 'resolve':
        return this.process.send(loader.resolve(message.from, message.reference));
      case 'load': {
        const source = loader.sourceToRun(message.path);
        if (!source) return this.stop(unreadable(message.path));
        if (source.diagnostic) return this.stop(errorOfDiagnostic(message.path, source.diagnostic));
        return this.process.send(source);
      }
      case 'result':
        this.result = message;
    }
  }

  private stopAfter(delay: number, error: RenderError): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop(error), Math.min(delay, LONGEST_TIMER_MS));
  }

  private stop(error: RenderError): void {
    this.error ??= error;
    this.process.kill();
  }
}

function requestFor(kind: BridgeRequest['kind'], job: ProjectJob): BridgeRequest {
  const { entry, def, context, placeholders, modulePaths, settings } = job;
  return {
    ...{ kind, entry, def, context, placeholders, modulePaths },
    options: {
      default_filters: settings.defaultFilters,
      buffer_filters: settings.bufferFilters,
      imports: settings.imports,
      strict_undefined: settings.strictUndefined && !placeholders,
      enable_loop: settings.enableLoop,
      output_encoding: settings.outputEncoding,
      encoding_errors: settings.encodingErrors,
    },
    preprocessor: settings.preprocessor,
    seconds: Math.min(job.timeLimitMs, LONGEST_TIMER_MS) / 1000,
    memory: MEMORY_LIMIT,
    characters: OUTPUT_LIMIT,
  };
}
