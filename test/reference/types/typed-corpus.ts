/** Opens a corpus package with its libraries, and asks about its members as the editor does. */
import { filesUnder } from '../../../scripts/files';
import { corpusEnvironment } from '../../../scripts/setup/corpus';
import { namespaceIn } from '../../../server/src/analysis/def-calls';
import type { MemberOccurrence } from '../../../server/src/analysis/names/model';
import { Resolver } from '../../../server/src/analysis/resolver';
import type { Template } from '../../../server/src/analysis/template';
import { Workspace } from '../../../server/src/analysis/workspace';
import { createProject } from '../../../server/src/application/create-project';
import { parseModule } from '../../../server/src/compiler/python/parse';
import { walk } from '../../../server/src/compiler/python/walk';
import { findDefinitions } from '../../../server/src/features/definition';
import { TypedPython } from '../../../server/src/features/typed-python';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { diagnose } from '../../../server/src/lint/diagnose';
import type { LintDiagnostic } from '../../../server/src/lint/rule';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { TypeChecker } from '../../../server/src/types/checker';
import { normalizePath } from '../../../server/src/util/paths';
import { corpusFolder, corpusTemplates, type CorpusPackage } from '../../support/corpus';

/** One `name.member` in a template. */
export interface MemberUse {
  readonly template: Template;
  readonly name: string;
  readonly member: MemberOccurrence;
}

const MAKO_NAMES = ['self', 'local', 'parent', 'next', 'caller', 'loop', 'context'];
const RULES = ['unknown-member', 'python-arguments'];

class FilesWithLibraries extends NodeFileSystem {
  override readonly activeEnvironment = normalizePath(corpusEnvironment());
}

function fail(error: unknown): never {
  throw error;
}

export class TypedCorpus {
  readonly templates: Template[];
  private readonly checker: TypeChecker;

  private constructor(
    private readonly name: CorpusPackage,
    private readonly workspace: Workspace,
  ) {
    this.templates = corpusTemplates(name).flatMap((path) => workspace.template(path) ?? []);
    this.checker = new TypeChecker(workspace, fail);
  }

  static async open(name: CorpusPackage): Promise<TypedCorpus> {
    const folders = [normalizePath(corpusFolder(name))];
    const workspace = new Workspace(createProject({ files: new FilesWithLibraries(), folders }));
    await workspace.links.complete();
    return new TypedCorpus(name, workspace);
  }

  close(): void {
    this.checker.dispose();
  }

  /** How many of the functions outside its tests have any annotation. */
  annotatedFunctions(): { annotated: number; total: number } {
    const { project } = this.workspace;
    const counts = { annotated: 0, total: 0 };
    const folder = corpusFolder(this.name);
    for (const file of filesUnder(folder)) {
      if (!file.endsWith('.py') || /(^|\/)tests?\//.test(file)) continue;
      const path = normalizePath(`${folder}/${file}`);
      walk(parseModule(project.readData(path)?.text ?? '').body, (node) => {
        if (node.kind !== 'function') return;
        counts.total++;
        if (node.returns ?? node.parameters.some(({ annotation }) => annotation))
          counts.annotated++;
      });
    }
    return counts;
  }

  /** Leaves out the members of Mako's own objects and of its namespaces. */
  memberUses(): MemberUse[] {
    return this.templates.flatMap((template) => {
      const resolver = new Resolver(this.workspace, template);
      return template.names.occurrences.flatMap((member) => {
        if (member.role !== 'member' || template.text[member.start - 1] !== '.') return [];
        const { node } = member.object;
        if (node.kind !== 'name' || MAKO_NAMES.includes(node.text)) return [];
        const isNamespace =
          template.names.declarations.bindings.get(node.text)?.kind === 'namespace' ||
          namespaceIn(resolver, node, member.scope);
        return isNamespace ? [] : { template, name: node.text, member };
      });
    });
  }

  async reachesPython({ template, member }: MemberUse): Promise<boolean> {
    const { workspace, checker } = this;
    const offset = member.start;
    const resolver = new Resolver(workspace, template);
    const cursor = { resolver, template, offset, printsHtml: true, format: 'plaintext' } as const;
    const own = findDefinitions(workspace, template, offset);
    const found = await new TypedPython(checker, cursor).definitions(own);
    return found.some(({ path }) => /\.pyi?$/.test(path));
  }

  /** The rules are silent, by design, about a type that is partly unknown. */
  async hasPartlyUnknownType({ template, member }: MemberUse): Promise<boolean> {
    const { node, base } = member.object;
    const hover = await this.checker.ask('hover', template, base + node.end - 1);
    return /\| (Unknown|Any)\b|: (Unknown|Any) \|/.test(hover?.code ?? '');
  }

  async findings(template: Template): Promise<LintDiagnostic[]> {
    const typeProblems = (await this.checker.check(template)) ?? fail(new Error(template.path));
    if (typeProblems.length === 0) return [];
    return diagnose(this.workspace, template, { typeProblems, onFailure: fail }).filter(
      ({ code }) => RULES.includes(code),
    );
  }

  /** Whether the member gets a warning once it is spelled as `text`. */
  async warnsOf({ template, member }: MemberUse, text: string): Promise<boolean> {
    const { project, links } = this.workspace;
    project.open(template.path, applyFixes(template.text, [{ title: '', span: member, text }]));
    await links.complete();
    const findings = await this.findings(this.workspace.template(template.path)!);
    project.close(template.path);
    await links.complete();
    return findings.some(({ span }) => span.start === member.start);
  }
}
