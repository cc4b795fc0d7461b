/** Judges a name that a namespace was asked for and does not have. */
import { ancestorsOf, inheritTag } from '../../analysis/inheritance';
import { membersOf, type Namespace } from '../../analysis/namespaces';
import type { Identifier } from '../../compiler/span';
import { baseName } from '../../project/paths';
import type { Missing, Report, Severity } from '../rule';
import type { Subject } from '../subject';
import { dependentsOf, isWrittenIn, mayBeUsedElsewhere, mayHaveOtherRoots } from './evidence';
import { isNearMiss, isOneSlip, suggest, withSuggestion, type Suggestion } from './spelling';

/** What every Python object has, and what Mako keeps on a namespace for itself. */
const INTERNAL = /^__\w+__$|^_(?:templateuri|populate|get_star)$/;

export function reportMissingMember(
  subject: Subject,
  namespace: Namespace,
  name: Identifier,
): Report[] {
  const { workspace, template } = subject;
  const { chain, module, kind } = namespace;
  if (!name.text || INTERNAL.test(name.text)) return [];
  if ([namespace.owner, ...chain].some(hasBrokenStructure)) return [];
  const isOpen = kind === 'self' || kind === 'next';
  const children = isOpen ? dependentsOf(subject, ['inherit']) : [];
  if (!children) return [];
  const related = [template.path, ...chain.map(({ path }) => path), ...children];
  if (isSetByCode(subject, related, name.text)) return [];
  if (workspace.templatesAt(children.slice(0, 1)).some(hasBrokenStructure)) return [];
  const names = membersOf(workspace, namespace).map((member) => member.name);
  const meant = suggest(name.text, names);
  const level = levelOf(subject, namespace, name.text, meant);
  if (!level) return [];
  const [home] = chain;
  const missing: Missing | undefined =
    home && kind !== 'next'
      ? { kind: 'def', path: home.path, name: name.text, at: name.start }
      : undefined;
  const message = `${describe(namespace)} no ${module ? 'function' : 'def or block'} "${name.text}".`;
  const advice = isOpen
    ? 'Define it, or test for it with hasattr() first.'
    : 'Define it there, or correct the name.';
  return [withSuggestion({ span: name, message, level, missing }, meant, advice)];
}

/** Bad Python in an expression hides no def, but a broken tag may. */
function hasBrokenStructure({ problems }: Namespace['owner']): boolean {
  return problems.some(({ code }) => code !== 'python-syntax');
}

function isSetByCode(subject: Subject, paths: readonly string[], name: string): boolean {
  return (
    isWrittenIn(subject, paths, name, {
      before: '\\.',
      after: '\\s*(?:,[\\w\\s,.]{0,200})?=(?!=)',
    }) || isWrittenIn(subject, paths, 'setattr')
  );
}

function levelOf(
  subject: Subject,
  namespace: Namespace,
  name: string,
  meant: Suggestion | undefined,
): Severity | undefined {
  const { workspace, template } = subject;
  const isSlip = meant !== undefined && isOneSlip(name, meant.text);
  if (namespace.complete) {
    if (namespace.module)
      return baseName(namespace.module.path) === '__init__.py' ? 'warning' : 'error';
    const link = namespace.tag ?? inheritTag(template);
    const mayDiffer = link && namespace.owner === template && mayHaveOtherRoots(subject, link);
    return mayDiffer && !isSlip ? 'warning' : 'error';
  }
  const seesAncestors = namespace.kind === 'self' && ancestorsOf(workspace, template).complete;
  const hasChildren = seesAncestors && dependentsOf(subject, ['inherit'])?.length !== 0;
  // A page at the end of a chain that we see whole has no one left to supply the def.
  const isPage = !hasChildren && inheritTag(template) && !subject.freeNames.has('next');
  if (seesAncestors && isPage) return 'warning';
  const isTypo = meant !== undefined && isNearMiss(name, meant.text);
  const isSuspect = isTypo || hasChildren;
  return isSuspect && !mayBeUsedElsewhere(subject, name) ? 'warning' : undefined;
}

function describe({ kind, chain: [first], module }: Namespace): string {
  if (kind === 'self') return 'This template, its parents and its children have';
  if (kind === 'next') return 'The templates that inherit from this one have';
  const path = module?.path ?? first?.path;
  return path === undefined ? 'This namespace has' : `${baseName(path)} has`;
}
