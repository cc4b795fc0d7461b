import type { IndexEntry } from '../../analysis/link-index';
import type { Template } from '../../analysis/template';
import { Workspace } from '../../analysis/workspace';
import { applyFixes, safeFixesOf } from '../../lint/apply-fixes';
import { diagnose } from '../../lint/diagnose';
import type { Finding } from '../../lint/rule';
import { RULE_CODES } from '../../lint/rules';
import { Project } from '../../project/project';
import { SteadyFileSystem } from '../../project/steady-file-system';
import { causeOf } from '../rendering/files';
import { displayPath, toDiagnostics, type Diagnostic } from './outcome';
import { saveTemplate } from './save';

/** What came of checking one template. */
export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly failures: readonly string[];
  readonly fixCount: number;
}

/** One thread's view of the workspace, and the work that it does on a single file. */
export class Checker {
  readonly project: Project;
  private readonly workspace: Workspace;

  constructor(readonly folders: readonly string[]) {
    this.project = new Project({ files: new SteadyFileSystem(), folders, ruleCodes: RULE_CODES });
    this.workspace = new Workspace(this.project);
  }

  /** Gives nothing for a file that is no template. */
  index(path: string): IndexEntry | undefined {
    return this.project.isListable(path) ? this.workspace.links.entryOf(path) : undefined;
  }

  adopt(index: ReadonlyMap<string, IndexEntry>): Promise<void> {
    return this.workspace.links.adopt(index);
  }

  async check(path: string, fix = false): Promise<Verdict> {
    const template = this.workspace.template(path);
    if (!template)
      return { diagnostics: [], failures: [`cannot read ${displayPath(path)}`], fixCount: 0 };
    const failures: string[] = [];
    const findings = await this.findingsOf(template, failures);
    const fixCount = fix ? saveFixed(template, findings, failures) : 0;
    return { diagnostics: toDiagnostics(path, template.text, findings), failures, fixCount };
  }

  /** The rest of the project is indexed only once a rule has asked about it. */
  private async findingsOf(template: Template, failures: string[]): Promise<Finding[]> {
    const { workspace } = this;
    const options = { onFailure: ({ message }: Error) => failures.push(message) };
    const before = workspace.links.partialAnswers;
    const findings = diagnose(workspace, template, options);
    if (workspace.links.partialAnswers === before) return findings;
    await workspace.links.complete();
    return diagnose(workspace, template, options);
  }
}

/** Returns how many fixes were saved. */
function saveFixed(
  { path, source }: Template,
  findings: readonly Finding[],
  failures: string[],
): number {
  const fixes = safeFixesOf(findings);
  if (fixes.length === 0) return 0;
  try {
    saveTemplate(path, source, applyFixes(source.text, fixes));
    return fixes.length;
  } catch (error) {
    failures.push(`cannot fix ${displayPath(path)}: ${causeOf(error)}`);
    return 0;
  }
}
