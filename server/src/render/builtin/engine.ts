import { BoundedCache } from '../../util/bounded-cache';
import type { Engine, RenderError, RenderFailure, RenderJob, EngineResult } from '../engine';
import { limitMessage, MEMORY_LIMIT, OUTPUT_LIMIT, PRINTED_LIMIT } from '../limits';
import { Answers } from './answers';
import { errorOf } from './errors';
import { PyodideProcess } from './pyodide-process';
import { marksOf } from './marks';
import type { Finished, Job, EngineReply, TemplateQuery } from './messages';
import { Programs } from './programs';
import { toPythonPath } from './python-paths';
import { Watchdog } from '../process/watchdog';

/** WebAssembly never gives memory back, so a process that has grown past this is replaced. */
const MEMORY_WORTH_FREEING = MEMORY_LIMIT / 4;
const QUESTIONS_REMEMBERED = 5000;

/** Runs our own Python for a template on Pyodide. */
export class BuiltinEngine implements Engine {
  private host?: PyodideProcess;
  private queue: Promise<unknown> = Promise.resolve();
  private disposals = 0;
  private readonly programs = new Programs();
  /** What each template's last render asked. */
  private readonly lastQuestions = new BoundedCache<readonly TemplateQuery[]>(QUESTIONS_REMEMBERED);

  render(job: RenderJob): Promise<EngineResult> {
    const { disposals } = this;
    const result = this.queue
      .then(() => this.run(job, () => disposals === this.disposals && !job.signal?.aborted))
      .catch((error: unknown) => {
        const message = error instanceof Error ? error.message : String(error);
        return failure(job, { type: 'EngineError', message, traceback: [] });
      });
    this.queue = result;
    return job.signal ? unlessAborted(result, job.signal) : result;
  }

  dispose(): void {
    this.disposals++;
    this.host?.kill();
  }

  private liveHost(): PyodideProcess {
    if (!this.host?.isAlive) this.host = new PyodideProcess();
    return this.host;
  }

  private async run(job: RenderJob, isWanted: () => boolean): Promise<EngineResult> {
    const checkWanted = (): void => {
      if (!isWanted()) throw new Error('The render was cancelled.');
    };
    checkWanted();
    const host = this.liveHost();
    const answers = new Answers(job, this.programs);
    // A first render does this while Python starts.
    const likely = this.lastQuestions.get(job.entry) ?? (await answers.foresee());

    host.keepParentAlive(true);
    try {
      await host.ready;
      checkWanted();
      const finished = await supervised(host, answers, likely);
      if (!finished) return failure(job, { type: 'TimeLimit', message: '', traceback: [] });
      const { report, state } = finished;
      if (state.memory > MEMORY_WORTH_FREEING) host.kill();
      this.lastQuestions.set(job.entry, report.questions, report.questions.length + 1);
      return resultOf(job, report, state.files, answers);
    } finally {
      host.keepParentAlive(false);
    }
  }
}

/** Gives nothing if the job was late and ended only with its process. */
async function supervised(
  host: PyodideProcess,
  answers: Answers,
  likely: readonly TemplateQuery[],
): Promise<Finished | undefined> {
  const { job } = answers;
  const watchdog = new Watchdog(host, job.timeLimitMs);
  const stop = (): void => watchdog.stopJob();
  job.signal?.addEventListener('abort', stop);
  try {
    const [finished] = await Promise.all([
      host.run(describe(job), job.modulePaths, (question) =>
        watchdog.excusing(() => answers.to([question])),
      ),
      // The `REPLIES_AHEAD`.
      watchdog.excusing(async () => {
        host.reply(await answers.to([['entry']]));
        host.reply(await answers.to(likely));
      }),
    ]);
    return finished;
  } catch (error) {
    host.kill();
    if (watchdog.isLate) return undefined;
    throw error;
  } finally {
    watchdog.dismiss();
    job.signal?.removeEventListener('abort', stop);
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

function resultOf(
  job: RenderJob,
  report: EngineReply,
  modules: readonly string[],
  answers: Answers,
): EngineResult {
  const files = [...new Set([job.entry, ...answers.pathsFor(report.questions), ...modules])];
  const outcome = { files, printed: report.printed, scenarios: report.scenarios };
  if ('error' in report) return { ...failure(job, errorOf(report.error, answers)), ...outcome };
  const bytes = report.bytes === undefined ? undefined : Buffer.from(report.bytes, 'base64');
  return { ok: true, output: report.output, bytes, ...marksOf(report, answers), ...outcome };
}

function failure(job: RenderJob, error: RenderError): RenderFailure {
  const message = limitMessage(error.type, job.timeLimitMs) ?? error.message;
  return {
    ok: false,
    error: { ...error, message },
    files: [job.entry],
    printed: '',
    scenarios: [],
  };
}

function unlessAborted<Result>(result: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void result.then(resolve).finally(() => signal.removeEventListener('abort', abort));
  });
}
