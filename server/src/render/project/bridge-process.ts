import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pythonDirectory } from '../../installation';
import { normalizePath } from '../../util/paths';
import type { EngineResult, RenderError } from '../engine';
import { errorOfDiagnostic, failedRender, timeLimitError, unreadableFileError } from '../errors';
import { MEMORY_LIMIT, OUTPUT_LIMIT } from '../limits';
import { EngineProcess, type ProcessExit } from '../process/engine-process';
import { LONGEST_DELAY_MS, Watchdog } from '../process/watchdog';
import { errorOfExit, errorOfFailure, noAnswerError } from './errors';
import {
  MESSAGE_PREFIX,
  type BridgeMessage,
  type BridgeRequest,
  type BridgeResult,
  type ProjectJob,
} from './messages';

const START_LIMIT_MS = 60_000;
/**
 * The bridge enforces the time limit itself, since it can say where the template stood. It is
 * killed this much later, in case it is stuck in C code.
 */
const GRACE_MS = 2000;

export interface BridgeLaunch {
  readonly interpreter: string;
  /** The working directory. */
  readonly folder: string;
  /** Modules to import while waiting for the job. */
  readonly preload: readonly string[];
}

/**
 * The project's interpreter running the bridge, `server/python/project_bridge`. It serves one job.
 */
export class BridgeProcess extends EngineProcess<BridgeMessage> {
  private hasStarted = false;
  private result?: BridgeResult;
  /** Why a template that the bridge asked for could not be sent. */
  private loadError?: RenderError;

  constructor(readonly launch: BridgeLaunch) {
    const { interpreter, folder, preload } = launch;
    const args = ['-B', join(pythonDirectory, 'project_bridge'), ...preload];
    // In a process group of its own, what a template starts can be ended with it.
    const detached = process.platform !== 'win32';
    super(spawn(interpreter, args, { cwd: folder, detached, windowsHide: true }), {
      messagePrefix: MESSAGE_PREFIX,
      leadsGroup: detached,
    });
  }

  /** Sends the job and the templates that it asks for, and settles once the process is gone. */
  async run(kind: BridgeRequest['kind'], job: ProjectJob): Promise<EngineResult> {
    const watchdog = new Watchdog(this, START_LIMIT_MS, job.signal);
    this.send(requestFor(kind, job));
    const exit = await new Promise<ProcessExit>((resolve) => {
      this.listen((message) => this.handle(message, job, watchdog), resolve);
    });
    watchdog.dispose();
    job.signal?.throwIfAborted();
    if (this.result) return this.resultOf(this.result, job);

    const { hasStarted, launch } = this;
    const error = !watchdog.hasTimedOut
      ? errorOfExit(exit, launch.interpreter, hasStarted)
      : hasStarted
        ? timeLimitError(job.timeLimitMs)
        : noAnswerError(launch.interpreter, START_LIMIT_MS);
    return { ...failedRender(this.loadError ?? error), printed: hasStarted ? this.stderr : '' };
  }

  private handle(message: BridgeMessage, job: ProjectJob, watchdog: Watchdog): void {
    switch (message.kind) {
      case 'started':
        this.hasStarted = true;
        return watchdog.restart(job.timeLimitMs + GRACE_MS);
      case 'resolve':
        return this.send(job.loader.resolve(message.from, message.reference));
      case 'load': {
        const source = job.loader.sourceToRun(message.path);
        if (source && !source.diagnostic) return this.send(source);
        this.loadError ??= source?.diagnostic
          ? errorOfDiagnostic(message.path, source.diagnostic)
          : unreadableFileError(message.path);
        return this.kill();
      }
      case 'result':
        this.result = message;
    }
  }

  private async resultOf(result: BridgeResult, job: ProjectJob): Promise<EngineResult> {
    if ('failure' in result || job.trace) await job.loader.loadAll();
    const files = result.modules.map(normalizePath);
    const outcome = { files, printed: this.stderr, scenarios: result.scenarios };
    if ('failure' in result) {
      const error = errorOfFailure(result.failure, job, this.launch.interpreter);
      return { ...outcome, ok: false, error };
    }
    const bytes = result.bytes === undefined ? undefined : Buffer.from(result.bytes, 'base64');
    return { ...outcome, ok: true, output: result.output, bytes, sourceMarks: [], marks: [] };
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
    seconds: Math.min(job.timeLimitMs, LONGEST_DELAY_MS) / 1000,
    memory: MEMORY_LIMIT,
    characters: OUTPUT_LIMIT,
  };
}
