import type { CompileMemory } from '../compiler/compile';
import type { Project } from '../project/project';
import type { Settings } from '../project/settings';
import { BoundedCache } from '../util/bounded-cache';
import { LinkIndex } from './link-index';
import { PythonModules } from './python-modules';
import { Template } from './template';

/** The cache's size in characters. An analysed template takes some twenty bytes for each. */
const CACHED_TEXT = 2_000_000;
const TEMPLATE_OVERHEAD = 200;

/** The analysed templates of a project, kept in step with it. */
export class Workspace {
  readonly links: LinkIndex;
  readonly pythonModules: PythonModules;
  private readonly templates = new BoundedCache<Template>(CACHED_TEXT);
  /** Templates that were compared with their file and settings since the last change. */
  private current = new WeakSet<Template>();
  /** For each open template, what its last compile saved to speed up the next. */
  private readonly memories = new Map<string, CompileMemory & { readonly settings: Settings }>();

  constructor(readonly project: Project) {
    this.links = new LinkIndex(project, (path) =>
      this.project.isOpen(path) ? this.template(path)?.tree.text : undefined,
    );
    this.pythonModules = new PythonModules(project);
    project.onDidChange(({ paths }) => {
      this.current = new WeakSet();
      // An edited template is dropped at once. Keeping it would double the garbage collector's
      // work.
      for (const path of paths) {
        if (!project.isOpen(path)) this.memories.delete(path);
        const cached = this.templates.get(path);
        if (cached && cached.text !== project.read(path)?.text) this.templates.delete(path);
      }
    });
  }

  /** The template at a path. A file not known as Plim is read as Mako, as `<%include>` reads it. */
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

  /** The templates at these paths, without those that cannot be read. */
  templatesAt(paths: readonly string[]): Template[] {
    return paths.map((path) => this.template(path)).filter((each) => each !== undefined);
  }

  /** The templates at these paths whose text holds a word. The others are not parsed. */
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
