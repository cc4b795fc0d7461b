/** A renderer over real files, for tests of what lies below the server and the command line. */
import { Workspace } from '../../server/src/analysis/workspace';
import type { ConfigurationOptions } from '../../server/src/project/configuration/keys';
import { NodeFileSystem } from '../../server/src/project/node-file-system';
import { joinPath, normalizePath, pathFromUri, relativePath } from '../../server/src/util/paths';
import { createProject } from '../../server/src/application/create-project';
import type { Project } from '../../server/src/project/project';
import { Renderer, type RenderRequest } from '../../server/src/render/renderer';
import type { Location, TemplateError } from '../../server/src/protocol/render';
import { temporaryFolder } from './temporary-folder';

export class RenderedProject {
  readonly folder: string;
  readonly project: Project;
  readonly renderer: Renderer;

  constructor(
    files: Parameters<typeof temporaryFolder>[0],
    settings: ConfigurationOptions,
    timeLimitMs = 50_000,
  ) {
    this.folder = normalizePath(temporaryFolder(files));
    const folders = [this.folder];
    this.project = createProject({ files: new NodeFileSystem(), folders, overrides: settings });
    this.renderer = new Renderer(new Workspace(this.project), { trusted: true, timeLimitMs });
  }

  path(name: string): string {
    return joinPath(this.folder, name);
  }

  async render(
    name: string,
    request: Partial<RenderRequest> = {},
  ): Promise<{ output?: string; error?: TemplateError; printed: string }> {
    const entry = this.path(name);
    const { result, locator } = await this.renderer.render({
      entry,
      previewData: true,
      ...request,
    });
    const { printed } = result;
    return result.ok
      ? { output: result.output, printed }
      : { error: locator.error(result.error), printed };
  }

  /** `page.mako:2 ${x}`: the file, the line from 1, and the text in the range. */
  describe({ uri = '', range }: Partial<Location> = {}): string {
    const path = pathFromUri(uri) ?? '';
    if (!range) return 'nowhere';
    const line = this.project.readData(path)?.text.split(/\r?\n/)[range.start.line];
    const end = range.end.line === range.start.line ? range.end.character : undefined;
    const text = line?.slice(range.start.character, end);
    return `${relativePath(this.folder, path)}:${range.start.line + 1} ${text}`;
  }
}
