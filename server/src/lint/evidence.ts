/**
 * What the rest of the project says about a suspicious name or path. These questions open other
 * files, so a rule asks them last.
 */
import { isUsedIn, type Role } from '../analysis/code-words';
import { injectedName, passedVariables } from '../analysis/context-variables';
import { callerCallsByScope, type CallerCall, type DefCall } from '../analysis/def-calls';
import { linkedBy } from '../analysis/inheritance';
import { pythonSearch } from '../analysis/python-queries';
import { bindingTarget, type BindingTarget } from '../analysis/target';
import type { LinkKind } from '../compiler/mako/links';
import { importedNames } from '../compiler/mako/names/python-names';
import { attributeOf, isFragment, type Attribute, type Tag } from '../compiler/mako/tree';
import type { PythonNode } from '../compiler/python/ast';
import { distinct } from '../util/lists';
import { remember } from '../util/memo';
import { ancestorsOf, childPath } from '../util/paths';
import type { RuleContext } from './context';
import { firstCandidates, MAX_LINK_DEPTH } from './rule';

const starImportsOf = pythonSearch(
  /import[\s\\]*\*/,
  (node) => node.kind === 'import' && node.names[0]?.name.text === '*',
);
const NEIGHBOURS = 300;
const neighbours = new WeakMap<RuleContext, readonly string[]>();

/** The templates that link or may link to this one, directly or not. Undefined while indexing. */
export function dependentsOf(
  context: RuleContext,
  kinds?: readonly LinkKind[],
): string[] | undefined {
  const { workspace, template } = context;
  const paths = workspace.links.dependentsWithin(template.path, MAX_LINK_DEPTH, kinds);
  if (!paths || !workspace.links.isComplete) return undefined;
  const possible = !kinds || kinds.includes('inherit') ? context.possibleChildren : [];
  return possible.length > 0 ? distinct([...paths, ...possible]) : paths;
}

/**
 * The templates that may use what this one defines: itself, its ancestors, its dependents, and
 * nearby ones, which may reach it by a computed path. Undefined if any of them is unknown.
 */
export function possibleUsersOf(context: RuleContext): string[] | undefined {
  const related = relatedTemplatesOf(context);
  const others = neighboursOf(context);
  return related && others && distinct([...related, ...others]);
}

/** A template, its ancestors and its dependents. Undefined if any of them is unknown. */
export function relatedTemplatesOf(context: RuleContext): string[] | undefined {
  const { template } = context;
  const { templates, complete } = context.ancestors;
  const dependents = complete ? dependentsOf(context) : undefined;
  return dependents && [template.path, ...templates.map(({ path }) => path), ...dependents];
}

/**
 * Whether another template's code has this word, which makes a typo unlikely. True while indexing.
 */
export function mayBeUsedElsewhere(
  context: RuleContext,
  word: string,
  roles?: readonly Role[],
): boolean {
  const others = neighboursOf(context);
  return !others || isUsedIn(context.workspace, others, word, roles);
}

function neighboursOf(context: RuleContext): readonly string[] | undefined {
  const others = neighbours.get(context) ?? nearestOthers(context);
  if (others) neighbours.set(context, others);
  return others;
}

/** In sorted order, the paths around a template's own are those of its folder and the ones nearby. */
function nearestOthers({ workspace, template }: RuleContext): string[] | undefined {
  const paths = workspace.links.allPaths();
  const start = Math.max(0, (paths?.indexOf(template.path) ?? 0) - NEIGHBOURS / 2);
  return paths?.slice(start, start + NEIGHBOURS).filter((path) => path !== template.path);
}

/** Whether the configuration, a framework or a view gives the template this name. */
export function isProvided(context: RuleContext, name: string): boolean {
  const { workspace, template } = context;
  return (
    template.settings.globals.includes(name) ||
    injectedName(workspace, template, name) !== undefined ||
    passedVariables(workspace, template, name).length > 0 ||
    workspace.links.allPaths() === undefined
  );
}

/** Whether an `import *` or an `import="*"` may bring names that we cannot list. */
export function hasUnseenImports({ resolver, template }: RuleContext): boolean {
  return (
    starImportsOf(template.tree).length > 0 ||
    template.settings.imports.some((text) => importedNames(text).includes('*')) ||
    resolver
      .starNamespaces()
      .some(({ chain: [first], complete }) => !complete || (first?.diagnostics.length ?? 0) > 0)
  );
}

/**
 * Whether an application that we do not see may put other files under a tag's `file=`: no one states
 * the lookup roots, and the template is part of a Python package, which may be a plug-in or a base.
 */
export function mayHaveOtherRoots(context: RuleContext, tag: Tag): boolean {
  const { workspace, template } = context;
  const file = attributeOf(tag, 'file');
  if (!file || !workspace.links.resolve(template.path, file).inferred) return false;
  return isInPackage(context);
}

export function isInPackage({ workspace: { project }, template }: RuleContext): boolean {
  return ancestorsOf(template.path).some((each) => project.exists(childPath(each, '__init__.py')));
}

/**
 * The templates that may inherit from this layout though the index has no such link: those with a
 * computed parent, as in `file="${pick(context)}"`, and their descendants.
 */
export function possibleChildrenOf(context: RuleContext): string[] {
  const { links } = context.workspace;
  const own = context.template.path;
  if (!looksLikeLayout(context)) return [];
  const hasComputedParent = (path: string) =>
    links.entryOf(path).scan.links.some(
      ({ kind, file }) =>
        kind === 'inherit' &&
        // The index lists no candidates where there are very many.
        (mayLeadAnywhere(file) ||
          (file.parts?.some(isFragment) && links.resolve(path, file).paths.length === 0)),
    );
  const computedChildren = links
    .withDynamicParent()
    .filter((path) => path !== own && hasComputedParent(path));
  const found = new Set(computedChildren);
  for (const path of found)
    for (const child of links.sourcesOf(path, ['inherit'])) found.add(child);
  found.delete(own);
  return [...found];
}

function looksLikeLayout({ freeNames, members }: RuleContext): boolean {
  return (
    freeNames.has('next') ||
    members.some(
      ({ text, object: { node } }) =>
        text === 'body' && node.kind === 'name' && node.text === 'self',
    )
  );
}

/**
 * Whether a `file=` is too open for the index, which can list `layouts/${name}.mako` or a choice of
 * strings.
 */
function mayLeadAnywhere({ parts = [] }: Attribute): boolean {
  const first = parts.find(({ text }) => text !== '' && text !== '/');
  return first !== undefined && isFragment(first) && !isSpeltOut(first.syntax.nodes[0]);
}

function isSpeltOut(node: PythonNode | undefined): boolean {
  if (node?.kind === 'conditional') return isSpeltOut(node.whenTrue) && isSpeltOut(node.whenFalse);
  return node?.kind === 'string' || node?.kind === 'constant';
}

/**
 * Whether a variable of the body may be read through the context. Mako puts those in the context of the
 * defs that the body calls, from where they reach includes, namespaces and Python functions.
 */
export function mayBeReadFromContext(context: RuleContext, name: string): boolean {
  const { workspace, template, others, freeNames, members } = context;
  if (others.some(({ role, text }) => role === 'context-key' && text === name)) return true;
  if (!template.tree.tags.some(({ type }) => type === 'def')) return false;
  const writes = members.filter(
    ({ text, object: { node } }) =>
      text === 'write' && node.kind === 'name' && node.text === 'context',
  );
  const keys = others.filter(({ role }) => role === 'context-key');
  const isHandedOn = (freeNames.get('context')?.length ?? 0) > writes.length + keys.length;
  if (isHandedOn || others.some(({ role }) => role === 'module' || role === 'template-name'))
    return true;
  const links = others.flatMap((each) => (each.role === 'file' ? each.tag : []));
  if (links.some((tag) => !linkedBy(workspace, template, tag).complete)) return true;
  const reached = workspace.links.reachedWithin(template.path, MAX_LINK_DEPTH);
  return !reached || isUsedIn(workspace, reached, name, ['name']);
}

/** The descendants' defs that a call through `self` may run instead. Undefined while indexing. */
export function overridesOf(
  context: RuleContext,
  { namespace, callee }: DefCall,
): BindingTarget[] | undefined {
  if (namespace?.kind !== 'self' || callee.kind !== 'attribute') return [];
  const name = callee.member.text;
  const paths = dependentsOf(context, ['inherit']);
  if (!paths) return undefined;
  return [...context.workspace.templatesMentioning(name, paths)].flatMap((child) => {
    const binding = child.names.exports.get(name);
    return binding ? bindingTarget(child, binding) : [];
  });
}

/** The calls through `caller` that a def makes itself, not those in a def or call tag inside it. */
export function callerCallsOf(
  context: RuleContext,
  { template, binding }: BindingTarget,
): readonly CallerCall[] {
  const all = remember(context.callerCalls, template.path, () => callerCallsByScope(template));
  return firstCandidates(all.get(binding.inner) ?? []);
}
