import { isDeepStrictEqual } from 'node:util';
import type { Engine, RenderJob, EngineResult } from '../engine';
import type { Sources } from '../sources';
import { BridgeProcess, type Launch } from './bridge-process';
import { converse } from './conversation';
import { chooseInterpreter } from './interpreter';
import type { BridgeRequest } from './messages';

export interface ProjectJob extends RenderJob {
  readonly loader: Sources;
  /** The working directory. */
  readonly folder: string;
  /** Used when the `python` setting names none. */
  readonly interpreter?: string;
}

/** Renders with the project's own interpreter, Mako and Plim, in a new process for each job. */
export class ProjectEngine implements Engine {
  private readonly processes = new Set<BridgeProcess>();
  /** Started ahead of the next job, so that the job does not wait for Python's imports. */
  private spare?: BridgeProcess;
  private queue: Promise<unknown> = Promise.resolve();
  /** Counts the calls of `dispose`, after which waiting jobs must start nothing. */
  private generation = 0;

  constructor(private readonly keepsSpare: boolean) {}

  render(job: ProjectJob): Promise<EngineResult> {
    return this.enqueue('render', job);
  }

  /** The output is the Mako text that the project's Plim preprocessor makes of the entry. */
  preprocess(job: ProjectJob): Promise<EngineResult> {
    return this.enqueue('preprocess', job);
  }

  dispose(): void {
    this.generation++;
    this.spare = undefined;
    for (const process of this.processes) process.kill();
  }

  private enqueue(kind: BridgeRequest['kind'], job: ProjectJob): Promise<EngineResult> {
    const { generation } = this;
    const result = this.queue.then(async () => {
      job.signal?.throwIfAborted();
      if (generation !== this.generation) throw new Error('The render engine has been shut down.');
      const launch = launchFor(job);
      try {
        return await converse(this.take(launch), kind, job);
      } finally {
        if (this.keepsSpare && generation === this.generation) this.spare = this.start(launch);
      }
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private take(launch: Launch): BridgeProcess {
    const { spare } = this;
    this.spare = undefined;
    if (spare?.isRunning && isDeepStrictEqual(spare.launch, launch)) return spare;
    spare?.kill();
    return this.start(launch);
  }

  private start(launch: Launch): BridgeProcess {
    const process = new BridgeProcess(launch);
    this.processes.add(process);
    void process.ended.then(() => this.processes.delete(process));
    return process;
  }
}

function launchFor({ entry, loader, settings, interpreter, folder }: ProjectJob): Launch {
  return {
    interpreter: chooseInterpreter(loader.project.files, entry, [settings.python, interpreter]),
    folder,
    preload: ['mako.template', ...(loader.source(entry)?.language === 'plim' ? ['plim'] : [])],
  };
}
