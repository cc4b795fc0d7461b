/** The built-in engine over templates in memory. The tests of one `describe` share its process. */
import assert from 'node:assert/strict';
import { Workspace } from '../../server/src/analysis/workspace';
import type { ConfigurationOptions } from '../../server/src/project/configuration/keys';
import { MemoryFileSystem } from './memory-file-system';
import { normalizePath } from '../../server/src/util/paths';
import { createProject } from '../../server/src/application/create-project';
import { BuiltinEngine } from '../../server/src/render/builtin/engine';
import type {
  RenderError,
  RenderJob,
  EngineResult,
  RenderSuccess,
} from '../../server/src/render/engine';
import { Sources } from '../../server/src/render/sources';
import { TemplateCompiler } from '../../server/src/render/template-compiler';
import { ROOT, type Files } from './fixture';
import { temporaryFolder } from './temporary-folder';

export interface Scene extends Partial<Omit<RenderJob, 'settings' | 'loader'>> {
  readonly data?: Record<string, unknown>;
  readonly settings?: ConfigurationOptions;
}

/**
 * A lone text is `main.mako`. Unless `entry` names another, the first file is rendered. Python
 * modules go to a real folder.
 */
export function jobFor(
  templates: Files | string,
  { data = {}, settings, ...job }: Scene = {},
): RenderJob {
  const files = typeof templates === 'string' ? { 'main.mako': templates } : templates;
  const disk = new MemoryFileSystem();
  for (const [name, text] of Object.entries(files)) disk.write(`${ROOT}/${name}`, text);
  const project = createProject({
    files: disk,
    folders: [ROOT],
    overrides: { directories: [ROOT], ...settings },
  });
  const entry = `${ROOT}/${job.entry ?? Object.keys(files)[0]}`;
  const modules = Object.entries(files).filter(([name]) => name.endsWith('.py'));
  return {
    context: [{ kind: 'values', json: JSON.stringify(data) }],
    placeholders: false,
    trace: false,
    modulePaths:
      modules.length > 0 ? [normalizePath(temporaryFolder(Object.fromEntries(modules)))] : [],
    timeLimitMs: 50_000,
    ...job,
    entry,
    settings: project.settingsFor(entry),
    loader: new Sources(new Workspace(project), new TemplateCompiler(), entry, {}),
  };
}

export class TestEngine extends BuiltinEngine {
  /** Call this inside `describe`. */
  static forSuite(): TestEngine {
    const engine = new TestEngine();
    after(() => engine.dispose());
    return engine;
  }

  result(templates: Files | string, scene?: Scene): Promise<EngineResult> {
    return this.render(jobFor(templates, scene));
  }

  async success(templates: Files | string, scene?: Scene): Promise<RenderSuccess> {
    const result = await this.result(templates, scene);
    if (!result.ok) assert.fail(`${result.error.type}: ${result.error.message}`);
    return result;
  }

  async output(templates: Files | string, scene?: Scene): Promise<string> {
    return (await this.success(templates, scene)).output;
  }

  async error(templates: Files | string, scene?: Scene): Promise<RenderError> {
    const result = await this.result(templates, scene);
    if (result.ok) assert.fail(`It rendered: ${result.output}`);
    return result.error;
  }
}
