/** What a framework's module is given to search: a project's files, and the paths in its code. */
import type { Documents } from '../../project/documents';
import type { FileTree } from '../../project/index/file-tree';
import { isAssetSpecification, moduleNameOf, type Modules } from '../../project/lookup/modules';
import type { FileSpan, PythonProject } from '../../project/python-side';
import { groupBy } from '../../util/lists';
import { once } from '../../util/memo';
import {
  ancestorsOf,
  baseName,
  isAbsolute,
  isInside,
  joinPath,
  nearestFirst,
  normalizePath,
  relativePath,
} from '../../util/paths';
import { span } from '../../util/span';
import { fits, hasKnownName, isKnown, UNKNOWN } from '../../util/string-pattern';
import { itemsOf } from '../python/collections';
import type { PythonFile, ScopedNode } from '../python/file';
import { patternOf } from '../python/strings';

/** A Python, INI or TOML file whose text matches some framework's prefilter. */
export interface RelevantFile {
  readonly path: string;
  readonly text: string;
  /** The file parsed without the functions that no prefilter matches, which is quicker. */
  readonly excerpt: () => PythonFile;
  readonly whole: () => PythonFile;
}

export interface SourceFile extends RelevantFile {
  readonly isPython: boolean;
  readonly isTest: boolean;
  locate(pattern: RegExp): FileSpan;
}

export interface CodebaseParts {
  readonly tree: FileTree;
  readonly documents: Documents;
  readonly modules: Modules;
  readonly ifRelevant: (path: string, isDetailed: boolean) => RelevantFile | undefined;
}

/** The files of one Python project, with the searches that each framework's module needs. */
export class Codebase implements PythonProject {
  readonly modules: Modules;
  private readonly byName = once(() => groupBy(this.files, baseName));
  /** The same project, with the files that add only routes or attributes. Finding those reads every file again. */
  readonly detailed = once((): Codebase => new Codebase(this.root, this.files, this.parts, true));
  private readonly sourceFiles = once(() => this.readSources());

  constructor(
    readonly root: string,
    readonly files: readonly string[],
    private readonly parts: CodebaseParts,
    private readonly isDetailed = false,
  ) {
    this.modules = parts.modules;
  }

  /** The relevant files that match all these patterns. Tests come last. */
  sources(...patterns: RegExp[]): SourceFile[] {
    return this.sourceFiles().filter(({ text }) => patterns.every((pattern) => pattern.test(text)));
  }

  python(...patterns: RegExp[]): PythonFile[] {
    return this.sources(...patterns)
      .filter(({ isPython }) => isPython)
      .map((source) => source.excerpt());
  }

  /** Like `python`, but without tests, which set up applications of their own. */
  applicationPython(...patterns: RegExp[]): PythonFile[] {
    return this.sources(...patterns)
      .filter(({ isPython, isTest }) => isPython && !isTest)
      .map((source) => source.excerpt());
  }

  /** Like `python`, but no function is left out, so that a class has all its members. */
  wholePython(...patterns: RegExp[]): PythonFile[] {
    return this.sources(...patterns)
      .filter(({ isPython }) => isPython)
      .map((source) => source.whole());
  }

  named(name: string): readonly string[] {
    return this.byName().get(name) ?? [];
  }

  moduleName(path: string): string {
    return moduleNameOf(this.parts.tree, path);
  }

  read(path: string): string | undefined {
    return this.parts.documents.data(path)?.text;
  }

  isFolder(path: string): boolean {
    return this.parts.tree.isFolder(path);
  }

  isTest(path: string): boolean {
    return /(^|\/)(tests?(ing)?([/_.])|conftest\.)|_tests?\.py$/.test(
      relativePath(this.root, path),
    );
  }

  /** The folders that a list of paths in code stands for. A part that is unknown is `UNKNOWN`. */
  folders(list: ScopedNode): string[] {
    return itemsOf(list).map((item) => this.folder(patternOf(item), list.scope.file.path));
  }

  /**
   * The folder that a path or `package:path` in the file `from` stands for. It may be partly
   * `UNKNOWN`.
   */
  folder(pattern: string, from: string): string {
    const path = this.anchored(pattern, from, (candidate) => this.isFolder(candidate));
    const isThere = !isKnown(path) || isInside(this.root, path) || this.isFolder(path);
    // A missing folder is probably on the production server, and one here has the same name.
    return isThere ? path : `${UNKNOWN}/${baseName(path)}`;
  }

  /** The existing file that a path in the file `from` stands for. */
  file(pattern: string, from: string): string | undefined {
    const exists = (path: string) => this.parts.documents.exists(path);
    const path = this.anchored(pattern, from, exists);
    if (isKnown(path)) return exists(path) ? path : undefined;
    return nearestFirst(
      from,
      this.named(baseName(path)).filter((file) => fits(path, file)),
    )[0];
  }

  private anchored(pattern: string, from: string, exists: (path: string) => boolean): string {
    if (!hasKnownName(pattern) && !isKnown(pattern)) return UNKNOWN;
    if (isAbsolute(pattern)) return normalizePath(pattern);
    if (isAssetSpecification(pattern)) return this.modules.asset(from, pattern) ?? UNKNOWN;
    if (pattern.startsWith(UNKNOWN)) {
      // The parent of an unknown folder is unknown too, and so is the folder of an unknown package.
      const known = pattern.replace(/^\0(\/?\.\.?(?=\/|$))*:?/, '');
      return UNKNOWN + (known && normalizePath(`/${known}`));
    }
    // A relative path starts at the working directory, which is usually somewhere above the code.
    const above = ancestorsOf(from).filter((folder) => isInside(this.root, folder));
    const isRunFrom = (folder: string) => pattern !== '.' || !this.parts.tree.isPackage(folder);
    const found = above
      .filter(isRunFrom)
      .map((folder) => joinPath(folder, pattern))
      .find(exists);
    return found ?? UNKNOWN + normalizePath(`/${pattern}`);
  }

  private readSources(): SourceFile[] {
    const sources = this.files.flatMap((path): SourceFile[] => {
      const file = this.parts.ifRelevant(path, this.isDetailed);
      if (!file) return [];
      const locate = (pattern: RegExp) => {
        const { index = 0, 0: match = '' } = pattern.exec(file.text) ?? {};
        return { path, span: span(index, index + match.length) };
      };

      // Flask runs a `.cfg` file as Python. A `.cfg` file for `configparser` has a `[section]`.
      const isPython = path.endsWith('.py') || (path.endsWith('.cfg') && !/^\[/m.test(file.text));
      return [{ ...file, isPython, isTest: this.isTest(path), locate }];
    });
    return sources.sort((one, other) => Number(one.isTest) - Number(other.isTest));
  }
}
