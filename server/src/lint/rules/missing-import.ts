import { isGuarded } from '../../analysis/guards';
import type { AttributeOccurrence, Binding } from '../../analysis/names/model';
import { membersOf } from '../../analysis/namespaces';
import { baseName, parentOf } from '../../util/paths';
import { suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { withSuggestion } from '../fixes/suggestion';
import { checkMissingMember } from '../missing-member';
import { firstCandidates, type Rule, type RuleDiagnostic } from '../rule';

export const missingImport: Rule = {
  code: 'missing-import',
  level: 'error',
  summary: 'An import names something that its template or module does not have.',
  offsets: 'tree',
  *check(context) {
    const { resolver, template, workspace } = context;
    const imports = template.names.bindings.filter(
      ({ kind }) => kind === 'python-import' || kind === 'imported-def',
    );
    for (const binding of firstCandidates(imports)) {
      if (binding.kind === 'python-import') yield* checkPythonImport(context, binding);
      if (binding.kind !== 'imported-def' || !binding.tag) continue;
      const namespace = resolver.namespace(binding.tag);
      if (membersOf(workspace, namespace, binding.name.text).length > 0) continue;
      yield* checkMissingMember(context, namespace, binding.name);
    }
    for (const occurrence of context.others) {
      if (occurrence.role === 'module') yield* checkModule(context, occurrence);
    }
  },
};

/** Only a warning, since the module that Python finds may be another copy than the project's. */
function checkPythonImport(
  { workspace, template }: RuleContext,
  { origin, name }: Binding,
): RuleDiagnostic[] {
  const { project, pythonModules } = workspace;
  if (origin?.member === undefined || origin.member.startsWith('__')) return [];
  const { member } = origin;
  const path = project.resolveModule(template.path, origin.module);
  // Parsing is slow, and a module that has the word nearly always defines it.
  if (!path || new RegExp(`\\b${member}\\b`).test(project.readData(path)?.text ?? '')) return [];
  const module = pythonModules.at(path);
  if (!module?.complete || isGuarded(template.tree, name)) return [];
  const inPackage = baseName(path) === '__init__.py' ? modulesBeside(workspace, path) : [];
  if (inPackage.includes(member)) return [];
  const message = `The module ${origin.module} has no "${member}".`;
  const meant = suggest(member, [...module.definitions.keys(), ...inPackage]);
  const diagnostic = { span: name, message, level: 'warning' } as const;
  const withAdvice = withSuggestion(diagnostic, meant, 'Define it there, or correct the name.');
  return [name.text === member ? withAdvice : { ...withAdvice, fixes: undefined }];
}

/** Any module may be installed, so it is missed only in a package of the project's own. */
function checkModule(
  { workspace, template }: RuleContext,
  name: AttributeOccurrence,
): RuleDiagnostic[] {
  const { project } = workspace;
  const dot = name.text.lastIndexOf('.');
  if (dot < 0 || project.resolveModule(template.path, name.text)) return [];
  const parent = name.text.slice(0, dot);
  const path = project.resolveModule(template.path, parent);
  if (!path || baseName(path) !== '__init__.py') return [];
  const known = modulesBeside(workspace, path).map((each) => `${parent}.${each}`);
  const isSplit = /__path__|declare_namespace/.test(project.readData(path)?.text ?? '');
  if (isSplit || known.includes(name.text)) return [];
  const message = `There is no module "${name.text}".`;
  const diagnostic = { span: name, message, level: 'warning' } as const;
  return [withSuggestion(diagnostic, suggest(name.text, known), 'Create it, or correct the name.')];
}

function modulesBeside({ project }: RuleContext['workspace'], path: string): string[] {
  return project.files.list(parentOf(path)).map(({ name }) => name.replace(/\..*/, ''));
}
