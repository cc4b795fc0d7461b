import { isDeepStrictEqual } from 'node:util';
import { isFile, type FileSystem } from '../../project/file-system';
import { ancestorsOf, isAbsolute, joinPath, normalizePath } from '../../util/paths';
import type { Engine, EngineResult } from '../engine';
import { JobQueue } from '../process/job-queue';
import { BridgeProcess, type BridgeLaunch } from './bridge-process';
import type { BridgeRequest, ProjectJob } from './messages';

const ENVIRONMENT_NAMES = ['.venv', 'venv', 'env'];
const IN_ENVIRONMENT = ['bin/python', 'Scripts/python.exe', 'python.exe'];

/** Renders with the project's own interpreter, Mako and Plim, in a new process for each job. */
export class ProjectEngine implements Engine {
  /** The process of the running job, or between jobs the spare one. */
  private process?: BridgeProcess;
  private readonly queue = new JobQueue();

  /**
   * A spare process is started after each job, so that the next does not wait for Python's imports.
   */
  constructor(private readonly keepsSpare: boolean) {}

  render(job: ProjectJob): Promise<EngineResult> {
    return this.enqueue('render', job);
  }

  /** The output is the Mako text that the project's Plim preprocessor makes of the entry. */
  preprocess(job: ProjectJob): Promise<EngineResult> {
    return this.enqueue('preprocess', job);
  }

  dispose(): void {
    this.queue.cancelAll();
    this.process?.kill();
  }

  private enqueue(kind: BridgeRequest['kind'], job: ProjectJob): Promise<EngineResult> {
    return this.queue.add(job, async (wasCancelled) => {
      const launch = launchFor(job);
      if (!this.process?.isRunning || !isDeepStrictEqual(this.process.launch, launch)) {
        this.process?.kill();
        this.process = new BridgeProcess(launch);
      }
      try {
        return await this.process.run(kind, job);
      } finally {
        if (this.keepsSpare && !wasCancelled()) this.process = new BridgeProcess(launch);
      }
    });
  }
}

function launchFor({ entry, loader, settings, interpreter, folder }: ProjectJob): BridgeLaunch {
  return {
    interpreter: chooseInterpreter(loader.project.files, entry, [settings.python, interpreter]),
    folder,
    preload: ['mako.template', ...(loader.source(entry)?.language === 'plim' ? ['plim'] : [])],
  };
}

/**
 * The first of the `choices` that is set, else the Python of the nearest virtual environment above
 * the template, else the Python on the PATH. A choice is a command, a program or an environment's
 * folder.
 */
function chooseInterpreter(
  files: FileSystem,
  template: string,
  choices: readonly (string | undefined)[],
): string {
  const inside = (folder: string) =>
    IN_ENVIRONMENT.map((name) => joinPath(folder, name)).find((path) => isFile(files, path));
  const chosen = choices.find(Boolean);
  if (chosen) return (isAbsolute(chosen) ? inside(normalizePath(chosen)) : undefined) ?? chosen;
  // Anyone may have put an environment in a shared folder such as /tmp.
  const environments = ancestorsOf(template)
    .filter((folder) => !files.sharedFolders.includes(folder))
    .flatMap((folder) => ENVIRONMENT_NAMES.map((name) => joinPath(folder, name)));
  const onPath = process.platform === 'win32' ? 'python' : 'python3';
  return environments.map(inside).find(Boolean) ?? onPath;
}
