/** Answers questions about the types in a template. Pyright does the work, on a thread that starts at the first question. */
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { FileChange } from '../project/project';
import type { Position } from '../util/line-index';
import type { Answers, PythonLocation, Question, TypeProblem } from './messages';
import { TemplateModules } from './modules';
import { TypeThread, type ThreadState } from './thread';

export interface AskOptions {
  readonly signal?: AbortSignal;
  /** The completion to describe. */
  readonly label?: string;
}

const PYTHON_FILE = /\.pyi?$/;

export class TypeChecker {
  /** Counts the changes to the project, any of which may change a type. */
  revision = 0;
  onStateChange: () => void = () => undefined;
  private readonly modules: TemplateModules;
  private readonly thread: TypeThread;

  constructor(
    private readonly workspace: Workspace,
    onFailure: (error: unknown) => void,
  ) {
    this.modules = new TemplateModules(workspace);
    this.thread = new TypeThread({
      passedTo: (path, name) => this.modules.passedTo(path, name),
      onStateChange: () => this.onStateChange(),
      onFailure,
    });
    workspace.project.onDidChange((change) => this.follow(change));
  }

  get state(): ThreadState {
    return this.thread.state;
  }

  /** `offset` counts in the template's Mako tree. Gives nothing where there is no Python. */
  async ask<Kind extends Exclude<keyof Answers, 'check'>>(
    kind: Kind,
    template: Template,
    offset: number,
    { signal, label }: AskOptions = {},
  ): Promise<Answers[Kind] | undefined> {
    const inModule = this.modules.of(template).python.map.toGenerated(offset);
    if (inModule === undefined) return undefined;
    return this.thread.ask({ ...this.question(kind, template), offset: inModule, label }, signal);
  }

  /** Where the name at a position in a Python file is defined. Imports are found as for `template`. */
  async definitionsInPython(
    path: string,
    position: Position,
    template: Template,
    signal?: AbortSignal,
  ): Promise<readonly PythonLocation[]> {
    const question = { ...this.question('definition', template), inPython: { path, position } };
    return (await this.thread.ask(question, signal)) ?? [];
  }

  /** The spans count in the template's Mako tree. Gives nothing if the check is cancelled or fails. */
  async check(template: Template, signal?: AbortSignal): Promise<TypeProblem[] | undefined> {
    if (template.diagnostics.length > 0) return [];
    const usesObjects =
      template.names.calls.length > 0 ||
      template.names.occurrences.some(({ role }) => role === 'member');
    const typed = usesObjects ? this.modules.of(template) : undefined;
    if (!typed?.hasTypeSources) return [];
    const problems = await this.thread.ask(this.question('check', template), signal);
    return problems?.flatMap((problem) => {
      const span = typed.python.map.toSourceExactly(problem.span);
      return span ? { ...problem, span } : [];
    });
  }

  dispose(): void {
    this.thread.dispose();
  }

  private question<Kind extends keyof Answers>(kind: Kind, template: Template): Question<Kind> {
    const { project } = this.workspace;
    const environment = {
      root: project.rootOf(template.path),
      modulePaths: project.modulePaths(template.path),
      libraryPaths: project.libraryPaths(template.path),
    };
    const { module } = this.modules.of(template);
    return { kind, environment, module, revision: this.revision, offset: 0 };
  }

  private follow({ paths, structural }: FileChange): void {
    const { project } = this.workspace;
    const pythonFiles = paths.filter((path) => PYTHON_FILE.test(path));
    this.revision++;
    this.modules.forget({ includingViews: structural || pythonFiles.length > 0 });
    for (const path of pythonFiles)
      this.thread.fileChanged(
        path,
        project.isOpen(path) ? project.readData(path)?.text : undefined,
      );
    // An edit changes no import, but a file or folder that comes or goes may.
    if (structural && paths.some((path) => !project.isOpen(path) && !project.languageOf(path)))
      this.thread.reset();
  }
}
