/** What the rest of the project says about a doubtful name. It is costly, so rules ask last. */
import { injectedName, passedVariables } from '../../analysis/context-variables';
import type { LinkKind } from '../../compiler/mako/links';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { distinct } from '../../util/lists';
import { ancestorsOf, childPath } from '../../util/paths';
import type { Subject } from '../subject';
import { isUsedIn, type Role } from './code-words';
import { MOST_LINKS } from './patience';
import { pythonSearch } from './python-search';

const STAR_IMPORT = /import\s*\*/;
const starImportsOf = pythonSearch(
  /import[\s\\]*\*/,
  (node) => node.kind === 'import' && node.names[0]?.name.text === '*',
);
const NEIGHBOURS = 300;
const neighbours = new WeakMap<Subject, readonly string[]>();

/** The templates that link, or may link, to this one, directly or not; nothing until the index can tell. */
export function dependentsOf(subject: Subject, kinds?: readonly LinkKind[]): string[] | undefined {
  const { workspace, template } = subject;
  const paths = workspace.links.dependentsWithin(template.path, MOST_LINKS, kinds);
  if (!paths || !workspace.links.isComplete) return undefined;
  const possible = !kinds || kinds.includes('inherit') ? subject.possibleChildren : [];
  return possible.length > 0 ? distinct([...paths, ...possible]) : paths;
}

/**
 * The templates that may use what this one defines: itself, its ancestors, its dependents, and those
 * nearby, which may reach it by a computed path. Nothing while we cannot tell.
 */
export function possibleUsersOf(subject: Subject): string[] | undefined {
  const family = familyOf(subject);
  const others = neighboursOf(subject);
  return family && others && distinct([...family, ...others]);
}

/** A template, its ancestors and its dependents. Nothing while one of them may be out of sight. */
export function familyOf(subject: Subject): string[] | undefined {
  const { template } = subject;
  const { templates, complete } = subject.ancestors;
  const dependents = complete ? dependentsOf(subject) : undefined;
  return dependents && [template.path, ...templates.map(({ path }) => path), ...dependents];
}

/** Whether another template's code has this word, which makes a typo unlikely. Yes, until the index can tell. */
export function mayBeUsedElsewhere(
  subject: Subject,
  word: string,
  roles?: readonly Role[],
): boolean {
  const others = neighboursOf(subject);
  return !others || isUsedIn(subject.workspace, others, word, roles);
}

function neighboursOf(subject: Subject): readonly string[] | undefined {
  const others = neighbours.get(subject) ?? nearestOthers(subject);
  if (others) neighbours.set(subject, others);
  return others;
}

/** In sorted order, the paths around a template's own are those of its folder and the ones nearby. */
function nearestOthers({ workspace, template }: Subject): string[] | undefined {
  const paths = workspace.links.allPaths();
  const start = Math.max(0, (paths?.indexOf(template.path) ?? 0) - NEIGHBOURS / 2);
  return paths?.slice(start, start + NEIGHBOURS).filter((path) => path !== template.path);
}

/** Whether the configuration, a framework or a view gives the template this name. */
export function isProvided(subject: Subject, name: string): boolean {
  const { workspace, template } = subject;
  return (
    template.settings.globals.includes(name) ||
    injectedName(workspace, template, name) !== undefined ||
    passedVariables(workspace, template, name).length > 0 ||
    workspace.links.allPaths() === undefined
  );
}

/** Whether an `import *` or an `import="*"` may bring names that we cannot list. */
export function hasUnseenImports({ resolver, template }: Subject): boolean {
  return (
    starImportsOf(template.tree).length > 0 ||
    template.settings.imports.some((text) => STAR_IMPORT.test(text)) ||
    resolver
      .starNamespaces()
      .some(({ chain: [first], complete }) => !complete || (first?.diagnostics.length ?? 0) > 0)
  );
}

/**
 * Whether an application that we do not see may put other files under a tag's `file=`: no one states
 * the lookup roots, and the template is part of a Python package, which may be a plug-in or a base.
 */
export function mayHaveOtherRoots(subject: Subject, tag: Tag): boolean {
  const { workspace, template } = subject;
  const file = attributeOf(tag, 'file');
  if (!file || !workspace.links.resolve(template.path, file).inferred) return false;
  return isInPackage(subject);
}

export function isInPackage({ workspace: { project }, template }: Subject): boolean {
  return ancestorsOf(template.path).some((each) => project.exists(childPath(each, '__init__.py')));
}
