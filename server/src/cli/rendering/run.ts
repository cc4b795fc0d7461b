import { delimiter } from 'node:path';
import { Workspace } from '../../analysis/workspace';
import { createProject } from '../../application/create-project';
import type { ConfigurationOptions } from '../../project/configuration/keys';
import { withAbsolutePaths } from '../../project/configuration/merge';
import { decodeDataFile } from '../../project/encoding/data-file';
import { decodeTemplate } from '../../project/encoding/template';
import { NodeFileSystem } from '../../project/node-file-system';
import type { Project } from '../../project/project';
import type { Language } from '../../project/settings';
import type { RenderSuccess } from '../../render/engine';
import { omissionsIn } from '../../render/omissions';
import { scenariosOf } from '../../render/preview';
import { Renderer, type RenderRequest, type Request } from '../../render/renderer';
import { LineIndex } from '../../util/line-index';
import { extensionOf, parentOf, pathToUri } from '../../util/paths';
import {
  configurationFailure,
  headline,
  printError,
  templateFailure,
  usageFailure,
} from '../failure';
import { absolutePath, type Input } from '../files';
import type { EngineFlags } from './options';

/** Compiles or renders one template, for the `compile` and `render` commands. */
export class TemplateRun {
  private readonly project: Project;
  private readonly workspace: Workspace;
  private readonly renderer: Renderer;
  private readonly request: Request;

  /** `settings` come from flags, and win over the project's. */
  constructor(
    template: Input,
    flags: EngineFlags & { placeholders?: boolean },
    settings: ConfigurationOptions,
  ) {
    const folder = absolutePath('.');
    const engine = flags.engine ?? (flags.python ? 'project' : settings.engine);
    const overrides = withAbsolutePaths({ ...settings, engine, python: flags.python }, folder);
    this.project = projectFor(template.path, overrides, !flags.placeholders);
    if (template.bytes) {
      const { inputEncoding } = this.project.settingsFor(template.path);
      const { text, diagnostic } = decodeTemplate(template.bytes, inputEncoding);
      if (diagnostic) throw usageFailure(diagnostic.message);
      this.project.open(template.path, text);
    }
    const timeLimitMs = flags.timeLimit === 0 ? Infinity : flags.timeLimit * 1000;
    const options = { trusted: true, folder, timeLimitMs };
    this.workspace = new Workspace(this.project);
    this.renderer = new Renderer(this.workspace, options);
    const pythonPath = process.env.PYTHONPATH?.split(delimiter).filter(Boolean) ?? [];
    // In a project a `.slim` file may be Ruby's, but whoever names one here means it as Plim.
    const isSlim =
      extensionOf(template.path) === '.slim' && !this.project.languageOf(template.path);
    this.request = {
      entry: template.path,
      language: isSlim ? 'plim' : undefined,
      interpreter: process.env.VIRTUAL_ENV,
      modulePaths: [folder, ...pythonPath.map(absolutePath)],
    };
  }

  get language(): Language {
    return this.request.language ?? this.project.languageOf(this.request.entry) ?? 'mako';
  }

  /** Makes a data file readable, even if it came through a pipe, and gives its path. */
  addData({ path, bytes }: Input): string {
    if (!bytes) return path;
    const { text, diagnostic } = decodeDataFile(bytes);
    if (diagnostic) throw usageFailure(diagnostic.message);
    this.project.open(path, text);
    return path;
  }

  async compile(to: 'mako' | 'python', language?: Language): Promise<string> {
    const result = await this.finishing(this.renderer.compile({ ...this.request, language }, to));
    if ('error' in result) throw templateFailure(result.error);
    const { entry } = this.request;
    if (this.project.settingsFor(entry).engine === 'builtin') {
      process.stderr.write(omissionsIn(this.workspace, [entry], language));
    }
    return result.text;
  }

  async render(request: Omit<RenderRequest, 'entry'>): Promise<RenderSuccess> {
    const rendition = await this.finishing(this.renderer.render({ ...this.request, ...request }));
    const { result, locator } = rendition;
    process.stderr.write(result.printed);
    const scenarios = scenariosOf(rendition);
    const { scenario } = request;
    if (!result.ok) throw templateFailure(locator.error(result.error));
    if (scenario !== undefined && !scenarios.includes(scenario)) {
      const known = scenarios.map((name) => `"${name}"`).join(', ') || 'none';
      throw usageFailure(`there is no scenario "${scenario}". The data files define ${known}.`);
    }
    const failures = result.marks.flatMap((mark) =>
      mark.kind === 'failure' ? headline(locator.error(mark.error)) : [],
    );
    for (const failure of new Set(failures)) printError(failure);
    return result;
  }

  private finishing<Result>(work: Promise<Result>): Promise<Result> {
    return work.finally(() => this.renderer.dispose());
  }
}

/**
 * The project of a template named on the command line. With `ownFolderFirst`, guessed lookup roots
 * come after the template's folder, which is the only root of mako-render and plimc.
 */
function projectFor(
  template: string,
  overrides: ConfigurationOptions,
  ownFolderFirst: boolean,
): Project {
  const options = { files: new NodeFileSystem(), folders: [absolutePath('.')] };
  const project = createProject({ ...options, overrides });
  refuseInvalidConfiguration(project, template);
  const roots = project.explain(template).settings.find(({ key }) => key === 'directories');
  if (!ownFolderFirst || roots?.origin.kind !== 'inferred') return project;
  const directories = new Set([parentOf(template), ...project.settingsFor(template).directories]);
  return createProject({ ...options, overrides: { ...overrides, directories: [...directories] } });
}

/** Ignoring an invalid setting, such as `defaultFilters`, would silently change the output. */
function refuseInvalidConfiguration(project: Project, template: string): void {
  const [diagnostic] = project.configurationDiagnostics([template]);
  if (!diagnostic) return;
  const { path, span, message } = diagnostic;
  const range = new LineIndex(project.readData(path)?.text ?? '').rangeOf(span);
  throw configurationFailure({ uri: pathToUri(path), range }, message);
}
