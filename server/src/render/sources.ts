import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { Compiled } from '../compiler/compile';
import type { CompileDiagnostic } from '../compiler/diagnostic';
import { attributeOf } from '../compiler/mako/tree';
import type { DataText } from '../project/encoding/data-file';
import { baseName, extensionOf, joinPath } from '../util/paths';
import type { Project } from '../project/project';
import type { Language } from '../project/settings';
import { joinUri, urisOf } from '../project/lookup/uri';
import type { LoadedTemplate, TemplateLoader } from './engine';
import {
  withoutBlocks,
  type FullTemplate,
  type ReadOptions,
  type TemplateCompiler,
} from './template-compiler';

/** A template as written, for an engine that compiles it itself. */
export interface TemplateSource {
  readonly uri: string;
  readonly language: Language;
  readonly text: string;
  /** Why the file cannot be read. */
  readonly diagnostic?: CompileDiagnostic;
}

/** The files of one render. Each is read once, so that an edit cannot shift offsets midway. */
export class Sources implements TemplateLoader {
  readonly project: Project;
  private readonly templates = new Map<string, Template | undefined>();
  private readonly compiledTemplates = new Map<string, FullTemplate>();
  private readonly dataTexts = new Map<string, DataText | undefined>();
  /** The paths that were tried for templates that were not found. */
  private readonly missing = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly compiler: TemplateCompiler,
    private readonly entry: string,
    private readonly readOptions: ReadOptions,
    private readonly signal?: AbortSignal,
  ) {
    this.project = workspace.project;
  }

  /** Every file that was asked for, whether or not it exists. */
  get paths(): string[] {
    const imported = [...this.compiledTemplates.values()].flatMap(({ imports }) => imports);
    return [...this.templates.keys(), ...this.dataTexts.keys(), ...this.missing, ...imported];
  }

  /** Whether this file was read, and now holds something else. */
  isOutdatedBy(path: string): boolean {
    if (this.templates.has(path)) return this.textOf(path) !== this.project.read(path)?.text;
    return this.dataTexts.has(path) && this.textOf(path) !== this.readData(path)?.text;
  }

  textOf(path: string): string | undefined {
    return (this.templates.get(path) ?? this.data(path))?.text;
  }

  data(path: string): DataText | undefined {
    if (!this.dataTexts.has(path)) this.dataTexts.set(path, this.readData(path));
    return this.dataTexts.get(path);
  }

  source(path: string): TemplateSource | undefined {
    const template = this.template(path);
    if (!template) return undefined;
    const roots = this.project.settingsFor(this.entry).directories;
    return {
      uri: urisOf(path, roots)[0] ?? `/${baseName(path)}`,
      language: this.readOptions.language ?? template.language,
      text: template.text,
      diagnostic: template.source.diagnostic,
    };
  }

  /**
   * Like `source`, with blank lines in place of front matter, which the project's Plim would not
   * skip.
   */
  sourceToRun(path: string): TemplateSource | undefined {
    const source = this.source(path);
    const end = source?.language === 'plim' && this.compiled(path)?.plim?.tree.frontMatter?.end;
    if (!end) return source;
    return {
      ...source,
      text: source.text.slice(0, end).replace(/[^\n]/g, '') + source.text.slice(end),
    };
  }

  /** Until `load` has run, Plim's blocks such as `-scss` are left out, except for their `${…}`. */
  compiled(path: string): (LoadedTemplate & Pick<Compiled, 'plim'>) | undefined {
    const [template, source] = [this.template(path), this.source(path)];
    if (!template || !source) return undefined;
    const full = this.compiledTemplates.get(path);
    const compiled = full?.compiled ?? withoutBlocks(template, this.readOptions);
    return {
      path,
      uri: source.uri,
      tree: compiled.tree,
      plim: compiled.plim,
      diagnostics: source.diagnostic ? [source.diagnostic] : compiled.diagnostics,
      failedBlocks: full?.failedBlocks,
      toSource: compiled.toSource,
    };
  }

  async load(path: string): Promise<ReturnType<Sources['compiled']>> {
    const template = this.template(path);
    if (template && !this.compiledTemplates.has(path)) {
      const full = await this.compiler.compile(template, this.readOptions, this.signal);
      this.compiledTemplates.set(path, full);
    }
    return this.compiled(path);
  }

  /**
   * Compiles the Plim blocks after a project engine's render, to locate errors and learn imports.
   */
  async loadAll(): Promise<void> {
    for (const path of this.templates.keys()) await this.load(path);
  }

  resolve(from: string, reference: string): string | undefined {
    const path = this.project.resolveTemplate(from, reference);
    if (path !== undefined) return path;
    const roots = this.project.settingsFor(from).directories;
    for (const uri of urisOf(from, roots).flatMap((own) => joinUri(own, reference) ?? [])) {
      for (const root of roots) this.missing.add(joinPath(root, uri));
    }
    return undefined;
  }

  candidate(from: string, tagStart: number): string | undefined {
    const tag = this.compiled(from)?.tree.tags.find(({ start }) => start === tagStart);
    const file = tag && attributeOf(tag, 'file');
    return file && this.project.resolveFileAttribute(from, file).paths.find((to) => to !== from);
  }

  panel(from: string, name: string): string | undefined {
    return this.project.panels(from).find((panel) => panel.name === name)?.template;
  }

  private readData(path: string): DataText | undefined {
    const data = this.project.readData(path);
    // A Python file may name its encoding in a comment, as a template does.
    const declared =
      data?.diagnostic && extensionOf(path) === '.py' ? this.project.read(path) : undefined;
    return declared && !declared.diagnostic ? { text: declared.text } : data;
  }

  private template(path: string): Template | undefined {
    if (!this.templates.has(path)) this.templates.set(path, this.workspace.template(path));
    return this.templates.get(path);
  }
}
