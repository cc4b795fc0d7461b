import type { IndexEntry } from '../../analysis/link-index';
import type { Template } from '../../analysis/template';
import { Workspace } from '../../analysis/workspace';
import { applyFixes, safeFixesOf, isInProject } from '../../lint/fixes/apply';
import { diagnose } from '../../lint/diagnose';
import type { LintDiagnostic } from '../../lint/rule';
import { RULE_CODES } from '../../lint/rules';
import { createProject } from '../../application/create-project';
import type { Project } from '../../project/project';
import { SteadyFileSystem } from '../../project/node-file-system';
import { causeOf } from '../rendering/files';
import { displayPath, toDiagnostics, type Diagnostic } from './outcome';
import { hasHardLinks, saveTemplate } from './save';

/** What came of checking one template. */
export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly failures: readonly string[];
  readonly fixCount: number;
  /** Why its fixes were not applied. */
  readonly warning?: string;
}

/** One thread's view of the workspace, and the work that it does on a single file. */
export class Checker {
  readonly project: Project;
  private readonly workspace: Workspace;

  constructor(readonly folders: readonly string[]) {
    this.project = createProject({ files: new SteadyFileSystem(), folders, ruleCodes: RULE_CODES });
    this.workspace = new Workspace(this.project);
  }

  /** Gives nothing for a file that is no template. */
  index(path: string): IndexEntry | undefined {
    return this.project.isListable(path) ? this.workspace.links.entryOf(path) : undefined;
  }

  adopt(index: ReadonlyMap<string, IndexEntry>): Promise<void> {
    return this.workspace.links.adopt(index);
  }

  /** `fixIn` is the folders whose files may be fixed. Without it, nothing is. */
  async check(path: string, fixIn?: readonly string[]): Promise<Verdict> {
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

  private reasonToDecline(path: string, folders: readonly string[]): string | undefined {
    if (!isInProject(this.project, folders, path))
      return `the file itself is outside the project, at ${this.project.files.realPath(path)}`;
    return hasHardLinks(path) ? 'it has other hard links, which would change with it' : undefined;
  }

  /** The rest of the project is indexed only once a rule has asked about it. */
  private async diagnosticsOf(template: Template, failures: string[]): Promise<LintDiagnostic[]> {
    const { workspace } = this;
    const options = { onFailure: ({ message }: Error) => failures.push(message) };
    const before = workspace.links.partialAnswers;
    const diagnostics = diagnose(workspace, template, options);
    if (workspace.links.partialAnswers === before) return diagnostics;
    await workspace.links.complete();
    return diagnose(workspace, template, options);
  }
}

/** The report must not go on to say that `--fix` would fix these. */
function declined(verdict: Verdict, warning: string): Verdict {
  const diagnostics = verdict.diagnostics.map((each) => ({ ...each, fix: undefined }));
  return { ...verdict, diagnostics, warning };
}
