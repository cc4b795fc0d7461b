import fs from 'node:fs';
import type { Template } from '../../analysis/template';
import { Workspace } from '../../analysis/workspace';
import { applyFixes, safeFixesOf } from '../../lint/apply-fixes';
import { diagnose } from '../../lint/diagnose';
import type { Finding } from '../../lint/rule';
import { RULE_CODES } from '../../lint/rules';
import { Project } from '../../project/project';
import { SteadyFileSystem } from '../../project/steady-file-system';
import { absolutePath, causeOf } from '../rendering/files';
import { displayPath, toDiagnostics, type Diagnostic, type Outcome } from './outcome';
import type { Progress } from './progress';
import { saveTemplate } from './save';

/** One fix can uncover a mistake that has another. */
const FIX_ROUNDS = 5;

/** One run of `check`, over the files and folders on the command line. */
export class CheckRun {
  private readonly workspace: Workspace;
  private readonly paths: readonly string[];
  private readonly failures = new Set<string>();
  private readonly folders: string[] = [];
  private fixCount = 0;

  constructor(
    names: readonly string[],
    private readonly progress: Progress,
  ) {
    const files: string[] = [];
    for (const name of names.length > 0 ? names : ['.']) this.sortOut(name, files);
    const project = new Project({
      files: new SteadyFileSystem(),
      folders: [...new Set([absolutePath('.'), ...this.folders])],
      ruleCodes: RULE_CODES,
    });
    this.workspace = new Workspace(project);
    const found = this.folders.flatMap((folder) => project.templates(folder));
    this.paths = [...new Set([...files, ...found])].sort();
  }

  async check(fix: boolean): Promise<Outcome> {
    let diagnostics = await this.checkAll(fix);
    for (let round = 1, settled = 0; this.fixCount > settled; round++) {
      settled = this.fixCount;
      diagnostics = await this.checkAll(round < FIX_ROUNDS);
    }
    const faults = this.configurationFaults();
    return {
      diagnostics: [...faults, ...diagnostics],
      templateCount: this.paths.length,
      fixCount: this.fixCount,
      failures: [...this.failures],
      isMisconfigured: faults.length > 0,
    };
  }

  private sortOut(name: string, files: string[]): void {
    try {
      fs.accessSync(name, fs.constants.R_OK);
      const stats = fs.statSync(name);
      if (stats.isDirectory()) this.folders.push(absolutePath(name));
      else if (stats.isFile()) files.push(absolutePath(name));
      else this.failures.add(`cannot check ${name}: it is neither a file nor a folder`);
    } catch (error) {
      this.failures.add(`cannot read ${name}: ${causeOf(error)}`);
    }
  }

  private async checkAll(fix: boolean): Promise<Diagnostic[]> {
    const diagnostics: Diagnostic[][] = [];
    const saved: string[] = [];
    for (const [done, path] of this.paths.entries()) {
      this.progress.show(done, this.paths.length);
      const template = this.workspace.template(path);
      if (!template) {
        this.failures.add(`cannot read ${displayPath(path)}`);
        continue;
      }
      const findings = await this.findingsOf(template);
      if (fix && this.fix(template, findings)) saved.push(path);
      diagnostics.push(toDiagnostics(path, template.text, findings));
    }
    this.workspace.project.filesChanged(saved);
    return diagnostics.flat();
  }

  /** The rest of the project is indexed only once a rule has asked about it. */
  private async findingsOf(template: Template): Promise<Finding[]> {
    const { workspace } = this;
    const options = { onFailure: ({ message }: Error) => this.failures.add(message) };
    const before = workspace.links.partialAnswers;
    const findings = diagnose(workspace, template, options);
    if (workspace.links.partialAnswers === before) return findings;
    await workspace.links.complete();
    return diagnose(workspace, template, options);
  }

  private fix({ path, source }: Template, findings: readonly Finding[]): boolean {
    const fixes = safeFixesOf(findings);
    if (fixes.length === 0) return false;
    try {
      saveTemplate(path, source, applyFixes(source.text, fixes));
      this.fixCount += fixes.length;
      return true;
    } catch (error) {
      this.failures.add(`cannot fix ${displayPath(path)}: ${causeOf(error)}`);
      return false;
    }
  }

  private configurationFaults(): Diagnostic[] {
    const { project } = this.workspace;
    const governed = [...this.paths, ...this.folders.map((folder) => `${folder}/*`)];
    return project
      .configurationProblems(governed)
      .flatMap(({ path, span, message }) =>
        toDiagnostics(path, project.readData(path)?.text ?? '', [
          { code: 'configuration', severity: 'error', span, message },
        ]),
      );
  }
}
