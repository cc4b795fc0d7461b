import { attributeOf } from '../../server/src/compiler/mako/tree';
import { parseMako } from '../../server/src/compiler/mako/parse';
import { MemoryFileSystem } from './memory-file-system';
import { relativePath, resolvePath } from '../../server/src/util/paths';
import { createProject } from '../../server/src/application/create-project';
import type { Project, ProjectOptions } from '../../server/src/project/project';
import type { FileSpan } from '../../server/src/project/python-side';
import { dedent, ROOT } from './fixture';

export type Files = Record<string, string | Uint8Array>;

/** A project in memory, asked and answered in paths that count from its folder. */
export class Site {
  readonly disk = new MemoryFileSystem();
  readonly project: Project;

  constructor(files: Files, options: Partial<ProjectOptions> = {}) {
    for (const [name, content] of Object.entries(files)) {
      this.disk.write(path(name), typeof content === 'string' ? dedent(content) : content);
    }
    this.project = createProject({ files: this.disk, folders: [ROOT], ...options });
  }

  save(name: string, text: string): void {
    this.disk.write(path(name), dedent(text));
    this.project.filesChanged([path(name)]);
  }

  remove(name: string): void {
    this.disk.delete(path(name));
    this.project.filesChanged([path(name)]);
  }

  /** Each as `name`, or as `name (plim)`. */
  templates(): string[] {
    const { project } = this;
    return project
      .templates()
      .map((each) => short(each) + (project.languageOf(each) === 'plim' ? ' (plim)' : ''));
  }

  settings(name: string) {
    return this.project.settingsFor(path(name));
  }

  roots(name: string): string[] {
    return this.settings(name).directories.map(short);
  }

  /** The files that `file="…"` leads to, or else how sure it is that there is none. */
  resolve(from: string, file: string): string {
    const [tag] = parseMako(`<%include file="${file}"/>`).tags;
    const found = this.project.resolveFileAttribute(path(from), attributeOf(tag!, 'file')!);
    if (found.paths.length > 0) return found.paths.map(short).join(' ');
    if (found.dynamic) return 'unknown';
    return found.external ? 'out of sight' : found.inferred ? 'probably missing' : 'missing';
  }

  /** `written → template`, for each name of a template in a Python file. */
  mentions(name: string): string[] {
    return this.project.templateMentions(path(name)).map(({ span, template, def }) => {
      const target = template ? short(template) : 'nothing';
      return `${this.textAt({ path: path(name), span })} → ${target}${def ? ` ${def}()` : ''}`;
    });
  }

  /** `file: text`, at each place that passes a variable to the template. */
  variables(name: string): string[] {
    return this.project
      .viewsOf(path(name))
      .flatMap((view) => view.variables.map(({ span }) => this.show({ path: view.path, span })));
  }

  injected(name: string, variable: string) {
    return this.project.injectedNames(path(name)).find((each) => each.name === variable);
  }

  show(location: FileSpan | undefined): string {
    return location ? `${short(location.path)}: ${this.textAt(location)}` : 'nowhere';
  }

  private textAt({ path: file, span }: FileSpan): string | undefined {
    return this.project.readData(file)?.text.slice(span.start, span.end);
  }
}

export function path(name: string): string {
  return resolvePath(ROOT, name);
}

export function short(file: string): string {
  return relativePath(ROOT, file) || '.';
}
