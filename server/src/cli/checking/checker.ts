import type { IndexEntry } from '../../analysis/link-index';
import type { Template } from '../../analysis/template';
import { Workspace } from '../../analysis/workspace';
import { applyFixes, safeFixesOf, isInProject } from '../../lint/fixes/apply';
import { diagnose } from '../../lint/diagnose';
import type { LintDiagnostic } from '../../lint/rule';
import { RULE_CODES } from '../../lint/rules';
import { createProject } from '../../application/create-project';
import type { Project } from '../../project/project';
import { TypeChecker } from '../../types/checker';
import type { TypeProblem } from '../../types/messages';
import { CachingFileSystem } from '../../project/node-file-system';
import { causeOf } from '../files';
import { displayPath, toDiagnostics, type Diagnostic } from './outcome';
import { hasHardLinks, saveTemplate } from './save';

/** The result of checking one template. */
export interface FileResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly failures: readonly string[];
  readonly fixCount: number;
  /** Why its fixes were not applied. */
  readonly warning?: string;
}

/** Indexes, checks and fixes single files. Each thread has its own checker and workspace. */
export class Checker {
  readonly project: Project;
  /** What a template's `types` setting means when it is unset. */
  checksTypes = false;
  private readonly workspace: Workspace;
  private types?: TypeChecker;
  private typeFailures: string[] = [];

  constructor(readonly folders: readonly string[]) {
    this.project = createProject({
      files: new CachingFileSystem(),
      folders,
      ruleCodes: RULE_CODES,
    });
    this.workspace = new Workspace(this.project);
  }

  /** Gives nothing for a file that is no template. */
  index(path: string): IndexEntry | undefined {
    return this.project.isListable(path) ? this.workspace.links.entryOf(path) : undefined;
  }

  adopt(index: ReadonlyMap<string, IndexEntry>): Promise<void> {
    return this.workspace.links.adopt(index);
  }

  /**
   * Checks a file, and also fixes it if `fixIn` is given and the file lies in one of those folders.
   */
  async check(path: string, fixIn?: readonly string[]): Promise<FileResult> {
    const template = this.workspace.template(path);
    if (!template)
      return { diagnostics: [], failures: [`cannot read ${displayPath(path)}`], fixCount: 0 };
    const failures: string[] = [];
    const diagnostics = await this.diagnosticsOf(template, failures);
    const unfixed = {
      diagnostics: toDiagnostics(path, template.text, diagnostics),
      failures,
      fixCount: 0,
    };
    const fixes = safeFixesOf(diagnostics);
    if (!fixIn || fixes.length === 0) return unfixed;
    try {
      const reason = this.reasonToDecline(path, fixIn);
      if (reason) return declined(unfixed, `did not fix ${displayPath(path)}: ${reason}`);
      saveTemplate(path, template.source, applyFixes(template.text, fixes));
      return { ...unfixed, fixCount: fixes.length };
    } catch (error) {
      const failure = `cannot fix ${displayPath(path)}: ${causeOf(error)}`;
      return { ...unfixed, failures: [...failures, failure] };
    }
  }

  private async typeProblemsOf(
    template: Template,
    failures: string[],
  ): Promise<TypeProblem[] | undefined> {
    if (!(template.settings.types ?? this.checksTypes)) return undefined;
    await this.workspace.links.complete();
    this.typeFailures = failures;
    this.types ??= new TypeChecker(this.workspace, (error) =>
      this.typeFailures.push(causeOf(error)),
    );
    const problems = await this.types.check(template);
    if (!problems) failures.push(`cannot check the types of ${displayPath(template.path)}`);
    return problems ?? [];
  }

  private reasonToDecline(path: string, folders: readonly string[]): string | undefined {
    if (!isInProject(this.project, folders, path))
      return `the file itself is outside the project, at ${this.project.files.realPath(path)}`;
    return hasHardLinks(path) ? 'it has other hard links, which would change with it' : undefined;
  }

  /**
   * If a rule needed the index before it was complete, this completes it and runs the rules again.
   */
  private async diagnosticsOf(template: Template, failures: string[]): Promise<LintDiagnostic[]> {
    const { workspace } = this;
    const typeProblems = await this.typeProblemsOf(template, failures);
    const options = { typeProblems, onFailure: ({ message }: Error) => failures.push(message) };
    const before = workspace.links.partialAnswers;
    const diagnostics = diagnose(workspace, template, options);
    if (workspace.links.partialAnswers === before) return diagnostics;
    await workspace.links.complete();
    return diagnose(workspace, template, options);
  }
}

/** Records why a file was not fixed, and drops its fixes so the summary does not offer `--fix`. */
function declined(result: FileResult, warning: string): FileResult {
  const diagnostics = result.diagnostics.map((each) => ({ ...each, fix: undefined }));
  return { ...result, diagnostics, warning };
}
