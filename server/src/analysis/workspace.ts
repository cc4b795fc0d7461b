import type { CompileMemory } from '../compiler/compile';
import type { Project } from '../project/project';
import type { Settings } from '../project/settings';
import { BoundedCache } from '../util/bounded-cache';
import { LinkIndex } from './link-index';
import { PythonModules } from './python-modules';
import { Template } from './template';

/** In characters. A template with its names takes some twenty times as many bytes. */
const CACHED_TEXT = 2_000_000;
const TEMPLATE_OVERHEAD = 200;

/** The analysed templates of a project, kept in step with it. */
export class Workspace {
  readonly links: LinkIndex;
  readonly pythonModules: PythonModules;
  private readonly templates = new BoundedCache<Template>(CACHED_TEXT);
  /** Templates that were compared with their file and settings since the last change. */
  private current = new WeakSet<Template>();
  /** What the last version of each open template left for the next. */
  private readonly memories = new Map<string, CompileMemory & { readonly settings: Settings }>();

  constructor(readonly project: Project) {
    this.links = new LinkIndex(project, (path) =>
      this.project.isOpen(path) ? this.template(path)?.tree.text : undefined,
    );
    this.pythonModules = new PythonModules(project);
    project.onDidChange(({ paths }) => {
      this.current = new WeakSet();
      // Kept until its successor is built, an edited template would double the collector's work.
      for (const path of paths) {
        if (!project.isOpen(path)) this.memories.delete(path);
        const cached = this.templates.get(path);
        if (cached && cached.text !== project.read(path)?.text) this.templates.delete(path);
      }
    });
  }

  /** Any readable file; one that is not known as Plim is read as Mako, as an `<%include>` would. */
  template(path: string): Template | undefined {
    const template = this.templateInPassing(path);
    if (!template || this.current.has(template)) return template;
    this.templates.set(path, template, template.text.length + TEMPLATE_OVERHEAD);
    this.current.add(template);
    return template;
  }

  /** Like `template`, but keeps nothing new: a long search would push out what the user works on. */
  templateInPassing(path: string): Template | undefined {
    const cached = this.templates.get(path);
    if (cached && this.current.has(cached)) return cached;
    const source = this.project.read(path);
    if (!source) return undefined;
    const language = this.project.languageOf(path) ?? 'mako';
    const settings = this.project.settingsFor(path);
    const isSame =
      cached?.text === source.text &&
      cached.source.diagnostic?.message === source.diagnostic?.message &&
      cached.language === language &&
      cached.settings === settings;
    if (isSame) return cached;
    return new Template(path, language, source, settings, this.memoryOf(path, settings));
  }

  /** Those of the paths that can be read. */
  templatesAt(paths: readonly string[]): Template[] {
    return paths.map((path) => this.template(path)).filter((each) => each !== undefined);
  }

  /** Those of the paths whose text holds a word. Only they are parsed, one at a time. */
  *templatesMentioning(word: string, paths: Iterable<string>): Generator<Template> {
    for (const path of paths) {
      const template = this.project.read(path)?.text.includes(word) && this.template(path);
      if (template) yield template;
    }
  }

  private memoryOf(path: string, settings: Settings): CompileMemory | undefined {
    if (!this.project.isOpen(path)) return undefined;
    if (this.memories.get(path)?.settings !== settings) this.memories.set(path, { settings });
    return this.memories.get(path);
  }
}
