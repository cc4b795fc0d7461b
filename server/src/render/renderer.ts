import type { Workspace } from '../analysis/workspace';
import { LOOP_LIMIT_MS } from '../compiler/plim/blocks/block-compiler';
import { pathToUri } from '../util/paths';
import { importFoldersOf } from './blocks/import-folders';
import { BuiltinEngine } from './builtin/engine';
import { compiledText } from './compiled-text';
import { layersOf, readDataFile, valuesLayer, type DataFile } from './data/data-file';
import { findDataFiles } from './data/locations';
import type { EngineResult } from './engine';
import { PREVIEW_TIME_LIMIT_MS } from './limits';
import { Locator } from './locator';
import { omissionsIn } from './omissions';
import type { Rendition } from './preview';
import { ProjectEngine } from './project/engine';
import type { ProjectJob } from './project/messages';
import { errorOfDiagnostic, failedRender, Refusal, unreadableFileError, UNTRUSTED } from './errors';
import type { CompileResult } from '../protocol/render';
import { Sources } from './sources';
import { TemplateCompiler, type ReadOptions } from './template-compiler';

export interface RendererOptions {
  /** If false, none of the workspace's code runs. */
  readonly trusted: boolean;
  /** More renders will follow, so it pays to keep an interpreter ready. */
  readonly keepWarm?: boolean;
  readonly timeLimitMs?: number;
  /**
   * The working directory of the project engine and of imports; by default, the project's folder.
   */
  readonly folder?: string;
  /** The folders that are open in the editor, where `plimc` may be run too. */
  readonly workspaceFolders?: () => readonly string[];
  /** Gives the URI of a file as the editor spells it. */
  readonly uriOf?: (path: string) => string;
}

export interface Request extends ReadOptions {
  /** The path of the template. */
  readonly entry: string;
  /** The project engine's interpreter, when the `python` setting names none. */
  readonly interpreter?: string;
  /** Folders to import Python modules from, before the project's own. */
  readonly modulePaths?: readonly string[];
  readonly signal?: AbortSignal;
}

export interface RenderRequest extends Request {
  readonly def?: string;
  readonly placeholders?: boolean;
  /** Whether to work out where the output came from. */
  readonly trace?: boolean;
  /** Whether the template's own data file and the shared ones apply. */
  readonly previewData?: boolean;
  /** Further data files, whose values override the preview data. */
  readonly contextFiles?: readonly string[];
  readonly scenario?: string;
  /** These override the values of every data file. */
  readonly variables?: Readonly<Record<string, unknown>>;
}

/** The one way in to rendering, for the server and the command line. Rejects only when aborted. */
export class Renderer {
  private readonly compiler: TemplateCompiler;
  private readonly builtin = new BuiltinEngine();
  private readonly projectEngine: ProjectEngine;
  private readonly running = new Map<Sources, AbortController>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: RendererOptions,
  ) {
    const loopLimitMs = options.keepWarm ? LOOP_LIMIT_MS : undefined;
    const importFolders = (path: string) =>
      importFoldersOf(workspace.project, path, options.folder, options.workspaceFolders?.());
    this.compiler = new TemplateCompiler(options.trusted ? importFolders : undefined, loopLimitMs);
    this.projectEngine = new ProjectEngine(options.keepWarm ?? false);
    workspace.project.onDidChange(({ paths }) => {
      for (const [sources, attempt] of this.running) {
        if (paths.some((path) => sources.isOutdatedBy(path))) attempt.abort();
      }
    });
  }

  /**
   * Starts over when a file that it has read is edited, so fixing an endless loop takes effect at
   * once.
   */
  async render(request: RenderRequest): Promise<Rendition> {
    for (;;) {
      request.signal?.throwIfAborted();
      const attempt = new AbortController();
      const signal = AbortSignal.any([attempt.signal, ...(request.signal ? [request.signal] : [])]);
      const { engine } = this.workspace.project.settingsFor(request.entry);
      const marksFailedBlocks = request.placeholders === true && engine === 'builtin';
      const sources = this.sourcesFor({ ...request, marksFailedBlocks, signal });
      this.running.set(sources, attempt);
      try {
        return await this.attempt({ ...request, signal }, sources);
      } catch (error) {
        if (!attempt.signal.aborted) throw error;
      } finally {
        this.running.delete(sources);
      }
    }
  }

  /** In an untrusted workspace, our own Plim compiler is used in place of the project's. */
  async compile(request: Request, to: 'mako' | 'python'): Promise<CompileResult> {
    const sources = this.sourcesFor({ ...request, keepsFrontMatter: to === 'mako' });
    try {
      const engine = this.options.trusted ? this.projectEngine : undefined;
      return { text: await compiledText(this.jobFor(request, sources), to, engine) };
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return { error: this.locatorFor(sources).error(refusal.error) };
    }
  }

  /** Ends the child processes. */
  dispose(): void {
    this.compiler.dispose();
    this.builtin.dispose();
    this.projectEngine.dispose();
  }

  private async attempt(request: RenderRequest, sources: Sources): Promise<Rendition> {
    const { entry, scenario, variables, contextFiles = [] } = request;
    const search = request.previewData
      ? findDataFiles(sources.project, entry)
      : { found: [], tried: [] };
    const dataFiles: DataFile[] = [];
    const rendition = {
      entry,
      scenario,
      sources,
      search,
      dataFiles,
      locator: this.locatorFor(sources),
    };
    try {
      if (!this.options.trusted) throw new Refusal(UNTRUSTED);
      for (const path of [...search.found, ...contextFiles]) {
        dataFiles.push(readDataFile(sources, path));
      }
      const context = layersOf(dataFiles, scenario);
      if (variables) context.push(valuesLayer(JSON.stringify(variables)));
      return {
        ...rendition,
        result: await this.run({ ...this.jobFor(request, sources), context }, request),
      };
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return { ...rendition, result: failedRender(refusal.error) };
    }
  }

  private async run(job: ProjectJob, { language }: ReadOptions): Promise<EngineResult> {
    const { entry, loader, settings } = job;
    if (!loader.source(entry)) throw new Refusal(unreadableFileError(entry));
    if (settings.engine === 'project') return this.projectEngine.render(job);
    // Half-typed text is the usual input, and its syntax error can be reported without Python.
    const diagnostic = (await loader.load(entry))?.diagnostics[0];
    if (diagnostic) throw new Refusal(errorOfDiagnostic(entry, diagnostic));
    const result = await this.builtin.render(job);
    const omissions = omissionsIn(this.workspace, result.files, language);
    return { ...result, printed: omissions + result.printed };
  }

  private sourcesFor(request: Request): Sources {
    return new Sources(this.workspace, this.compiler, request.entry, request, request.signal);
  }

  private locatorFor(sources: Sources): Locator {
    return new Locator(sources, this.options.uriOf ?? pathToUri);
  }

  private jobFor(request: RenderRequest, loader: Sources): ProjectJob {
    const { entry, def, interpreter, signal, placeholders = false, trace = false } = request;
    const { project } = this.workspace;
    return {
      ...{ entry, def, interpreter, signal, placeholders, trace, loader },
      context: [],
      folder: this.options.folder ?? project.rootOf(entry),
      settings: project.settingsFor(entry),
      modulePaths: [...new Set([...(request.modulePaths ?? []), ...project.modulePaths(entry)])],
      timeLimitMs: this.options.timeLimitMs ?? PREVIEW_TIME_LIMIT_MS,
    };
  }
}
