import { isFragment, type Attribute } from '../compiler/mako/tree';
import {
  Configurations,
  isConfigurationFile,
  type ConfigurationProblem,
} from './configuration/configurations';
import {
  explainLayers,
  mergeLayers,
  withAbsolutePaths,
  type ExplainedSetting,
  type Layer,
} from './configuration/merge';
import { isTable, validateOptions } from './configuration/validate';
import { Documents } from './documents';
import type { Source } from './encoding/template';
import type { FileSystem } from './file-system';
import { hostLanguageByName, languageByExtension } from './languages';
import { ancestorsOf, childPath, isInside, parentOf, relativePath } from './paths';
import type { InjectedName, Panel, TemplateMention, View } from './python-side';
import type { Language, Settings } from './settings';
import { findInRoots, joinUri, urisOf } from './template-uri';

export interface ProjectOptions {
  readonly files: FileSystem;
  readonly folders: readonly string[];
  /** The `makoPlim` section of the editor's settings, with only the keys that the user set. */
  readonly editorSettings?: unknown;
}

export interface Change {
  readonly paths: string[];
  /** Lookups or settings may now differ. */
  readonly structural: boolean;
}

export interface Resolution {
  readonly paths: string[];
  readonly dynamic: boolean;
  /** Points into a package or a root that we cannot see. */
  readonly external: boolean;
}

export interface Explanation {
  readonly path: string;
  readonly language?: Language;
  readonly hostLanguage: string;
  readonly settings: readonly ExplainedSetting[];
}

/** Answers which files are templates, which settings govern them, and where their references lead. */
export class Project {
  readonly files: FileSystem;
  private readonly documents: Documents;
  private readonly configurations: Configurations;
  private readonly listeners: ((change: Change) => void)[] = [];
  private readonly settings = new Map<string, Settings>();
  private folders: readonly string[];
  private editorSettings: unknown;

  constructor({ files, folders, editorSettings }: ProjectOptions) {
    this.files = files;
    this.folders = folders;
    this.editorSettings = editorSettings;
    this.documents = new Documents(files);
    this.configurations = new Configurations(this.documents);
  }

  open(path: string, text: string, language?: Language): void {
    const isNew = !this.documents.exists(path);
    this.documents.open(path, text, language);
    this.announce([path], isNew || isConfigurationFile(path));
  }

  close(path: string): void {
    this.documents.close(path);
    this.announce([path], !this.documents.exists(path) || isConfigurationFile(path));
  }

  filesChanged(paths: string[]): void {
    this.documents.forget((path) => paths.some((changed) => isInside(changed, path)));
    this.announce(paths, true);
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.announce([], true);
  }

  setEditorSettings(settings: unknown): void {
    this.editorSettings = settings;
    this.announce([], true);
  }

  onDidChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  read(path: string): Source | undefined {
    return this.documents.template(path, this.settingsFor(path).inputEncoding);
  }

  languageOf(path: string): Language | undefined {
    return this.documents.chosenLanguage(path) ?? languageByExtension(path);
  }

  hostLanguageOf(path: string): string {
    return hostLanguageByName(path) ?? 'html';
  }

  settingsFor(path: string): Settings {
    const settings = this.settings.get(parentOf(path)) ?? mergeLayers(this.layersOf(path));
    this.settings.set(parentOf(path), settings);
    return settings;
  }

  resolveTemplate(from: string, reference: string): string | undefined {
    const roots = this.settingsFor(from).directories;
    return urisOf(from, roots)
      .flatMap((uri) => joinUri(uri, reference) ?? [])
      .map((uri) => findInRoots(uri, roots, (path) => this.documents.exists(path)))
      .find(Boolean);
  }

  resolveFileAttribute(from: string, attribute: Attribute): Resolution {
    if (attribute.parts?.some(isFragment)) return { paths: [], dynamic: true, external: false };
    const path = this.resolveTemplate(from, attribute.value.text);
    const external = !path && attribute.value.text.includes(':');
    return { paths: path ? [path] : [], dynamic: false, external };
  }

  referenceTo(from: string, target: string, like = ''): string | undefined {
    const absolute = urisOf(target, this.settingsFor(from).directories);
    const relative = relativePath(parentOf(from), target);
    const choices = like.startsWith('/') ? [...absolute, relative] : [relative, ...absolute];
    return choices.find((reference) => this.resolveTemplate(from, reference) === target);
  }

  resolveModule(from: string, dottedName: string): string | undefined {
    const stem = dottedName.replaceAll('.', '/');
    return ancestorsOf(from)
      .flatMap((folder) => [
        childPath(folder, `${stem}/__init__.py`),
        childPath(folder, `${stem}.py`),
      ])
      .find((path) => this.documents.exists(path));
  }

  index(_progress?: (done: number, total: number) => void): Promise<void> {
    return Promise.resolve();
  }

  templates(): string[] {
    const below = (folder: string): string[] =>
      this.files.list(folder).flatMap(({ name, kind, isLink }) => {
        if (kind === 'file') return childPath(folder, name);
        return isLink || /^\.|^node_modules$/.test(name) ? [] : below(childPath(folder, name));
      });
    const paths = new Set([...this.folders.flatMap(below), ...this.documents.openPaths()]);
    return [...paths].filter((path) => this.languageOf(path)).sort();
  }

  configurationProblems(): ConfigurationProblem[] {
    return this.configurations.known().flatMap(({ problems }) => problems);
  }

  explain(path: string): Explanation {
    const settings = explainLayers(this.layersOf(path));
    return {
      path,
      language: this.languageOf(path),
      hostLanguage: this.hostLanguageOf(path),
      settings,
    };
  }

  templateMentions(_pythonPath: string): TemplateMention[] {
    return [];
  }

  viewsOf(_template: string): View[] {
    return [];
  }

  injectedNames(_template: string): InjectedName[] {
    return [];
  }

  panels(_template: string): Panel[] {
    return [];
  }

  private layersOf(path: string): Layer[] {
    const folder = this.folders.find((candidate) => isInside(candidate, path)) ?? parentOf(path);
    const configuration = this.configurations.governing(path);
    const editor = validateOptions(isTable(this.editorSettings) ? this.editorSettings : {}).options;
    const directories = ancestorsOf(path)
      .filter((above) => isInside(folder, above))
      .reverse();
    return [
      {
        options: configuration
          ? withAbsolutePaths(configuration.options, parentOf(configuration.path))
          : {},
        origin: { kind: 'configuration', label: 'configuration' },
      },
      {
        options: withAbsolutePaths(editor, folder),
        origin: { kind: 'editor', label: 'editor settings' },
      },
      { options: { directories }, origin: { kind: 'inferred', label: 'the folders above' } },
    ];
  }

  private announce(paths: string[], structural: boolean): void {
    if (structural) {
      this.configurations.clear();
      this.settings.clear();
    }
    for (const listener of this.listeners) listener({ paths, structural });
  }
}
