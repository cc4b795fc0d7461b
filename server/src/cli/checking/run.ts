import fs from 'node:fs';
import { distinct } from '../../util/lists';
import { parentOf } from '../../util/paths';
import { describePin, otherPlimPin } from '../../application/plim-pin';
import { diagnoseViews } from '../../lint/rules/missing-view-template';
import { describeSkipped } from '../../project/file-system';
import { absolutePath, causeOf } from '../files';
import { Checker, type FileResult } from './checker';
import { oncePerFile, pathsByFile } from './linked-files';
import { displayPath, toDiagnostics, type Diagnostic, type Outcome } from './outcome';
import type { ProgressLine } from './progress';
import { threadCountFor } from './threads/count';
import { ThreadPool } from './threads/pool';

/** A fix can uncover another fixable mistake, so fixing is repeated up to this many times. */
const FIX_ROUNDS = 5;

export interface RunOptions {
  readonly fix: boolean;
  /** Runs the rules that need types, unless a template's `types` setting is `false`. */
  readonly types: boolean;
  /** How many threads to use. By default, it depends on the machine and the number of templates. */
  readonly jobs?: number;
}

/** One run of `check`, over the files and folders on the command line. */
export class CheckRun {
  private readonly checker: Checker;
  private readonly files: string[] = [];
  private readonly folders: string[] = [];
  private readonly failures = new Set<string>();
  private paths: readonly string[] = [];
  private byFile: readonly string[][] = [];
  private fixCount = 0;

  constructor(
    names: readonly string[],
    private readonly progress: ProgressLine,
  ) {
    for (const name of names.length > 0 ? names : ['.']) this.addArgument(name);
    this.checker = new Checker(distinct([absolutePath('.'), ...this.folders]));
  }

  async check({ fix, types, jobs }: RunOptions): Promise<Outcome> {
    const { project } = this.checker;
    const found = this.folders.flatMap((folder) => project.filesIn(folder));
    // Fixing uses one thread, because a fix would change files that other threads have read.
    // Each thread would start a type checker of its own, so `--types` uses one too.
    this.checker.checksTypes = types;
    const threads = fix || types ? 1 : (jobs ?? threadCountFor([...this.files, ...found]));
    const results = await (threads > 1
      ? this.checkInParallel(found, threads)
      : this.checkSerially(found, fix));
    const byPath = new Map(this.paths.map((path, at) => [path, results[at]?.diagnostics]));
    const diagnostics = this.configurationDiagnostics();
    const warnings = [...this.reportSkipped(), ...results.flatMap(({ warning }) => warning ?? [])];
    const pin = otherPlimPin(project, this.paths);
    if (pin) warnings.push(describePin(pin, displayPath(pin.path)));
    return {
      diagnostics: [
        ...diagnostics,
        ...oncePerFile(project, this.byFile, (path) => byPath.get(path) ?? []),
        ...this.viewDiagnostics(found, types),
      ],
      templateCount: this.byFile.length,
      fixCount: this.fixCount,
      failures: [...this.failures],
      warnings,
      isMisconfigured: diagnostics.length > 0,
    };
  }

  private addArgument(name: string): void {
    try {
      fs.accessSync(name, fs.constants.R_OK);
      const stats = fs.statSync(name);
      if (stats.isDirectory()) this.folders.push(absolutePath(name));
      else if (stats.isFile()) this.files.push(absolutePath(name));
      else this.failures.add(`cannot check ${name}: it is neither a file nor a folder`);
    } catch (error) {
      this.failures.add(`cannot read ${name}: ${causeOf(error)}`);
    }
  }

  private async checkInParallel(found: readonly string[], threads: number): Promise<FileResult[]> {
    const pool = new ThreadPool(this.checker, threads);
    try {
      const index = await pool.index(this.checker.project.filesIn().sort());
      this.selectTemplates(found.filter((path) => index.has(path)));
      const showProgress = (done: number) => this.progress.show(done, this.paths.length);
      return this.tally(await pool.check(this.paths, index, showProgress));
    } finally {
      pool.terminate();
    }
  }

  private async checkSerially(found: readonly string[], fix: boolean): Promise<FileResult[]> {
    this.selectTemplates(found.filter((path) => this.checker.project.isListable(path)));
    for (let round = 0; ; round++) {
      const settled = this.fixCount;
      const results = this.tally(await this.checkEach(fix && round < FIX_ROUNDS));
      if (this.fixCount === settled) return results;
    }
  }

  private async checkEach(fix: boolean): Promise<FileResult[]> {
    const results: FileResult[] = [];
    const named = distinct([...this.checker.folders, ...this.files.map(parentOf)]);
    const fixable = new Set(fix ? this.byFile.map(([first]) => first) : []);
    for (const path of this.paths) {
      this.progress.show(results.length, this.paths.length);
      results.push(await this.checker.check(path, fixable.has(path) ? named : undefined));
    }
    this.checker.project.filesChanged(this.paths.filter((_, at) => results[at]?.fixCount));
    return results;
  }

  private selectTemplates(templates: readonly string[]): void {
    this.paths = distinct([...this.files, ...templates]).sort();
    this.byFile = pathsByFile(this.checker.project, this.paths);
  }

  private tally(results: FileResult[]): FileResult[] {
    for (const { failures, fixCount } of results) {
      for (const failure of failures) this.failures.add(failure);
      this.fixCount += fixCount;
    }
    return results;
  }

  /** Records unreadable folders as failures, and returns warnings for the other skipped paths. */
  private reportSkipped(): string[] {
    const warnings: string[] = [];
    for (const skipped of this.checker.project.skipped(this.folders)) {
      const message = describeSkipped(skipped, displayPath(skipped.path) || '.');
      if (skipped.kind === 'folder') this.failures.add(message);
      else warnings.push(message);
    }
    return warnings;
  }

  /** What is wrong with the names of templates in the Python files. */
  private viewDiagnostics(found: readonly string[], types: boolean): Diagnostic[] {
    const { project } = this.checker;
    const checked = found.filter(
      (path) => path.endsWith('.py') && (project.checksTypes(path) ?? types),
    );
    return distinct(checked.map((path) => project.shownPath(path)))
      .sort()
      .flatMap((path) =>
        toDiagnostics(path, project.readData(path)?.text ?? '', diagnoseViews(project, path)),
      );
  }

  private configurationDiagnostics(): Diagnostic[] {
    const { project } = this.checker;
    const governed = [...this.paths, ...this.folders.map((folder) => `${folder}/*`)];
    return project
      .configurationDiagnostics(governed)
      .flatMap(({ path, span, message }) =>
        toDiagnostics(path, project.readData(path)?.text ?? '', [
          { code: 'configuration', severity: 'error', span, message },
        ]),
      );
  }
}
