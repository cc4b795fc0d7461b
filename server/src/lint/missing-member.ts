/** Judges a name that a namespace lacks, for the rules missing-def and missing-import. */
import { isUsedIn } from '../analysis/code-words';
import { inheritTag } from '../analysis/inheritance';
import { membersOf, type Namespace } from '../analysis/namespaces';
import { isCallOf, perTree, walkPython } from '../analysis/python-queries';
import type { Template } from '../analysis/template';
import type { PythonNode } from '../compiler/python/ast';
import { remember } from '../util/memo';
import { baseName } from '../util/paths';
import { encloses, type Identifier } from '../util/span';
import { isNearMiss, isOneEditApart, suggest } from '../util/spelling';
import type { RuleContext } from './context';
import { dependentsOf, mayBeUsedElsewhere, mayHaveOtherRoots } from './evidence';
import { withSuggestion } from './fixes/suggestion';
import type { Missing, RuleDiagnostic, Severity } from './rule';

/** What every Python object has, and what Mako keeps on a namespace for itself. */
const INTERNAL = /^__\w+__$|^_(?:templateuri|populate|get_star)$/;

export function checkMissingMember(
  context: RuleContext,
  namespace: Namespace,
  name: Identifier,
): RuleDiagnostic[] {
  const { chain, module, kind } = namespace;
  if (!name.text || INTERNAL.test(name.text)) return [];
  if (chain.some(hasBrokenStructure) || hasBrokenTag(namespace)) return [];
  // To Mako, any `render_x` in a template's module is its def `x`.
  if (chain.some(({ names }) => names.module.bindings.has(`render_${name.text}`))) return [];
  const isOpen = kind === 'self' || kind === 'next';
  const children = isOpen ? dependentsOf(context, ['inherit']) : [];
  if (!children) return [];
  const unlinked = isOpen ? context.possibleChildren : [];
  if (isUsedIn(context.workspace, unlinked, name.text, ['definition'])) return [];
  const level = namespace.complete
    ? levelWhenSure(context, namespace, name.text)
    : levelWhenOpen(context, namespace, name.text, children.length > unlinked.length);
  if (!level || (level === 'warning' && mayComeFromAnotherRoot(context, namespace, name.text)))
    return [];
  if (isSetByCode(context, [context.template, ...chain], children, name.text)) return [];
  const [home] = chain;
  const missing: Missing | undefined =
    home && kind !== 'next'
      ? { kind: 'def', path: home.path, name: name.text, at: name.start }
      : undefined;
  const message = `${describe(namespace)} no ${module ? 'function' : 'def or block'} "${name.text}".`;
  const advice = isOpen
    ? 'Define it, or test for it with hasattr() first.'
    : 'Define it there, or correct the name.';
  const meant = suggest(name.text, namesIn(context, namespace));
  return [withSuggestion({ span: name, message, level, missing }, meant, advice)];
}

/** Bad Python in an expression hides no def, but a broken tag may. */
function hasBrokenStructure({ diagnostics }: Template): boolean {
  return diagnostics.some(({ code }) => code !== 'python-syntax');
}

/** The defs inside a `<%namespace>` that is not closed are a guess. */
function hasBrokenTag({ owner, tag }: Namespace): boolean {
  return !!tag && owner.tree.diagnostics.some(({ span }) => encloses(tag, span));
}

/** The members that each template assigns; `undefined` among them stands for a `setattr`. */
const assignedMembers = perTree((tree) => {
  const members = new Set<string | undefined>();
  const add = (target: PythonNode): void => {
    if (target.kind === 'attribute') members.add(target.member.text);
    else if (target.kind === 'tuple' || target.kind === 'list') target.items.forEach(add);
  };
  walkPython(tree, (node) => {
    if (node.kind === 'assignment') node.targets.forEach(add);
    else if (node.kind === 'for') add(node.target);
    else if (isCallOf(node, 'setattr')) members.add(undefined);
  });
  return members;
});

function isSetByCode(
  { workspace }: RuleContext,
  chain: readonly Template[],
  children: readonly string[],
  name: string,
): boolean {
  return [...chain, ...workspace.templatesMentioning(name, children)].some((template) => {
    const members = assignedMembers(template.tree);
    return members.has(name) || members.has(undefined);
  });
}

/**
 * Whether the def exists in a file that a different order of lookup directories may put on this
 * chain.
 */
function mayComeFromAnotherRoot(
  context: RuleContext,
  { tag, owner, chain }: Namespace,
  name: string,
): boolean {
  const link = tag ?? inheritTag(owner);
  const isUnsure =
    (link && owner === context.template && mayHaveOtherRoots(context, link)) ||
    chain.some((each) => inheritsByOtherRoots(context, each));
  if (!isUnsure) return false;
  return mayBeUsedElsewhere(context, name, ['definition']);
}

/**
 * Whether an ancestor in another package inherits too. Mako resolves that link by the page's lookup
 * directories, and we by that package's.
 */
function inheritsByOtherRoots(
  { workspace: { project }, template }: RuleContext,
  ancestor: Template,
): boolean {
  return !!inheritTag(ancestor) && project.rootOf(ancestor.path) !== project.rootOf(template.path);
}

/** The severity when we see every file that the namespace looks in. */
function levelWhenSure(context: RuleContext, namespace: Namespace, name: string): Severity {
  const { module, tag, owner } = namespace;
  // A package also has the modules in it that have been imported.
  if (module) return baseName(module.path) === '__init__.py' ? 'warning' : 'error';
  const link = tag ?? inheritTag(owner);
  const mayDiffer = link && owner === context.template && mayHaveOtherRoots(context, link);
  const mayBeElsewhere =
    mayDiffer && !namesIn(context, namespace).some((each) => isOneEditApart(name, each));
  return mayBeElsewhere ? 'warning' : 'error';
}

/** The severity, if any, when a child template or a file that we cannot see may have the member. */
function levelWhenOpen(
  context: RuleContext,
  namespace: Namespace,
  name: string,
  hasChildren: boolean,
): Severity | undefined {
  const { template, freeNames } = context;
  const seesAncestors = namespace.kind === 'self' && context.ancestors.complete;
  // A page at the end of a chain that we see whole has no one left to supply the def.
  const isPage = !hasChildren && inheritTag(template) && !freeNames.has('next');
  if (seesAncestors && isPage) return 'warning';
  const isSuspicious =
    (seesAncestors && hasChildren) ||
    namesIn(context, namespace).some((each) => isNearMiss(name, each));
  return isSuspicious && !mayBeUsedElsewhere(context, name) ? 'warning' : undefined;
}

const memberNames = new WeakMap<Namespace, readonly string[]>();

function namesIn({ workspace }: RuleContext, namespace: Namespace): readonly string[] {
  return remember(memberNames, namespace, () =>
    membersOf(workspace, namespace).map(({ name }) => name),
  );
}

function describe({ kind, chain: [first], module }: Namespace): string {
  if (kind === 'self') return 'This template, its parents and its children have';
  if (kind === 'next') return 'The templates that inherit from this one have';
  const path = module?.path ?? first?.path;
  return path === undefined ? 'This namespace has' : `${baseName(path)} has`;
}
