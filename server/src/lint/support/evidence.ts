/** What the rest of the project says about a doubtful name. It is costly, so rules ask last. */
import { injectedName, passedVariables } from '../../analysis/context-variables';
import type { LinkKind } from '../../compiler/mako/links';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { ancestorsOf, childPath } from '../../project/paths';
import { escapeRegExp } from '../../project/regexp';
import type { Subject } from '../subject';
import { textMatches } from './text-search';

const STAR_IMPORT = /import\s*\*/;
const NEIGHBOURS = 300;
const neighbours = new WeakMap<Subject, readonly string[]>();

/** The templates that link to this one, directly or not; nothing until the index can tell. */
export function dependentsOf(
  { workspace: { links }, template }: Subject,
  kinds?: readonly LinkKind[],
): string[] | undefined {
  const paths = links.dependentsOf(template.path, kinds);
  return links.isComplete ? paths : undefined;
}

/** Whether one of these files has `word` with this before and after it. */
export function isWrittenIn(
  { workspace: { project } }: Subject,
  paths: readonly string[],
  word: string,
  { before = '(?<!\\w)', after = '(?!\\w)' } = {},
): boolean {
  const pattern = new RegExp(before + escapeRegExp(word) + after);
  return paths.some((path) => {
    const text = project.read(path)?.text;
    return text !== undefined && text.includes(word) && pattern.test(text);
  });
}

/** A slip is made once: a word that other templates have too is meant. Yes, until the index can tell. */
export function mayBeUsedElsewhere(subject: Subject, word: string, before?: string): boolean {
  const others = neighbours.get(subject) ?? nearestOthers(subject);
  if (!others) return true;
  neighbours.set(subject, others);
  return isWrittenIn(subject, others, word, { before });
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
    dependentsOf(subject) === undefined
  );
}

/** Whether an `import *` or an `import="*"` may bring names that we cannot list. */
export function hasUnseenImports({ resolver, template }: Subject): boolean {
  return (
    textMatches(template.tree, STAR_IMPORT) ||
    template.settings.imports.some((text) => STAR_IMPORT.test(text)) ||
    resolver
      .starNamespaces()
      .some(({ chain: [first], complete }) => !complete || (first?.problems.length ?? 0) > 0)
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
