import { BoundedCache } from '../../util/bounded-cache';
import type { Engine, EngineResult, RenderJob } from '../engine';
import { failedRender, timeLimitError, withLimitMessage } from '../errors';
import { MEMORY_LIMIT, OUTPUT_LIMIT, PRINTED_LIMIT } from '../limits';
import { JobQueue } from '../process/job-queue';
import { Watchdog } from '../process/watchdog';
import { errorOf } from './errors';
import { marksOf } from './marks';
import { toPythonPath, type Finished, type Job, type TemplateQuery } from './messages';
import { ProgramCache, ProgramLoader } from './programs';
import { PyodideProcess } from './pyodide-process';

/** WebAssembly never gives memory back, so a process that has grown past this is replaced. */
const MEMORY_WORTH_FREEING = MEMORY_LIMIT / 4;
const QUERIES_REMEMBERED = 5000;

/**
 * Renders by running the Python that our compiler generates on Pyodide, in one long-lived process.
 */
export class BuiltinEngine implements Engine {
  private process?: PyodideProcess;
  private readonly queue = new JobQueue();
  private readonly programs = new ProgramCache();
  /**
   * By the path of a page, the templates that its last render asked for. The next gets them
   * unasked.
   */
  private readonly lastQueries = new BoundedCache<readonly TemplateQuery[]>(QUERIES_REMEMBERED);

  render(job: RenderJob): Promise<EngineResult> {
    return this.queue.add(job, () => this.run(job));
  }

  dispose(): void {
    this.queue.cancelAll();
    this.process?.kill();
  }

  private async run(job: RenderJob): Promise<EngineResult> {
    if (!this.process?.isRunning) this.process = new PyodideProcess();
    const { process } = this;
    const programs = new ProgramLoader(job, this.programs);
    // On a first render, these templates are compiled while Python starts.
    const likely = this.lastQueries.get(job.entry) ?? (await programs.predictQueries());

    process.keepParentAlive(true);
    try {
      await process.ready;
      job.signal?.throwIfAborted();
      const finished = await runWithWatchdog(process, programs, likely);
      if (!finished) return failedRender(timeLimitError(job.timeLimitMs), [job.entry]);
      const { report, state } = finished;
      if (state.memory > MEMORY_WORTH_FREEING) process.kill();
      this.lastQueries.set(job.entry, report.questions, report.questions.length + 1);
      return resultOf(finished, programs);
    } finally {
      process.keepParentAlive(false);
    }
  }
}

/** Gives nothing if the job passed its time limit and the process had to be killed. */
async function runWithWatchdog(
  process: PyodideProcess,
  programs: ProgramLoader,
  likely: readonly TemplateQuery[],
): Promise<Finished | undefined> {
  const { job } = programs;
  const watchdog = new Watchdog(process, job.timeLimitMs, job.signal);
  try {
    const [finished] = await Promise.all([
      process.run(describe(job), job.modulePaths, (question) =>
        watchdog.pausedFor(() => programs.answer([question])),
      ),
      // The worker expects exactly `REPLIES_AHEAD` replies that it has not asked for.
      watchdog.pausedFor(async () => {
        process.send(await programs.answer([['entry']]));
        process.send(await programs.answer(likely));
      }),
    ]);
    return finished;
  } catch (error) {
    process.kill();
    if (watchdog.hasTimedOut) return undefined;
    throw error;
  } finally {
    watchdog.dispose();
  }
}

function describe(job: RenderJob): Job {
  const { def, context, placeholders, trace, modulePaths, settings } = job;
  const { directories, strictUndefined, enableLoop, outputEncoding, encodingErrors } = settings;
  return {
    ...{ def, context, placeholders, trace },
    modulePaths: modulePaths.map(toPythonPath),
    limits: { output: OUTPUT_LIMIT, printed: PRINTED_LIMIT },
    settings: { directories, strictUndefined, enableLoop, outputEncoding, encodingErrors },
  };
}

function resultOf({ report, state }: Finished, programs: ProgramLoader): EngineResult {
  const { entry, timeLimitMs } = programs.job;
  const files = [...new Set([entry, ...programs.pathsFor(report.questions), ...state.files])];
  const outcome = { files, printed: report.printed, scenarios: report.scenarios };
  if ('error' in report) {
    const error = withLimitMessage(errorOf(report.error, programs), timeLimitMs);
    return { ok: false, error, ...outcome };
  }
  const bytes = report.bytes === undefined ? undefined : Buffer.from(report.bytes, 'base64');
  return { ok: true, output: report.output, bytes, ...marksOf(report, programs), ...outcome };
}
