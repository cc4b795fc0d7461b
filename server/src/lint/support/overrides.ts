/** The defs and blocks of a template that inherits, as its ancestors see them. */
import { lastWordOf } from '../../analysis/idioms';
import type { Binding, Scope } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Tag } from '../../compiler/mako/tree';
import type { Subject } from '../subject';
import { isUsedIn } from './code-words';
import { dependentsOf } from './evidence';
import { firstSuspects } from './patience';
import { isCallOf, pythonSearch } from './python-search';

export interface Additions {
  /** Those that override nothing, and that the template does not call by their plain names. */
  readonly added: readonly Binding[];
  /** The names that could be overridden and are not. */
  readonly inherited: readonly string[];
  readonly ancestors: readonly Template[];
  /** Only what an ancestor calls is shown, since none of them calls the body. */
  readonly hidesBody: boolean;
}

const bodyCallsOf = pythonSearch(/body|getattr/, (node) => {
  if (node.kind === 'attribute')
    return node.member.text === 'body' && lastWordOf(node.object) !== 'caller';
  const object = isCallOf(node, 'getattr') ? node.arguments[0]?.value : undefined;
  return object !== undefined && /^(?:self|next)$/.test(lastWordOf(object) ?? '');
});

function mayCallBody({ tree }: Template): boolean {
  const isBodyTag = ({ name }: Tag) => name.text.endsWith(':body') && name.text !== 'caller:body';
  return bodyCallsOf(tree).length > 0 || tree.tags.some(isBodyTag);
}

export function additionsOf(subject: Subject): Additions {
  const { exports } = subject.template.names;
  const { templates: ancestors, complete } = subject.ancestors;
  const isReadable =
    ancestors.length > 0 && ancestors.every((each) => each.diagnostics.length === 0);
  const added = [...(isReadable ? exports.values() : [])].filter(
    (binding) =>
      !ancestors.some(({ names }) => names.exports.has(binding.name.text)) &&
      binding.occurrences.length === 1,
  );
  if (added.length === 0) return { added, inherited: [], ancestors, hidesBody: false };
  const inherited = ancestors.flatMap(({ names }) => [...names.exports.keys()]);
  return {
    added: firstSuspects(added),
    inherited: inherited.filter((name) => !exports.has(name)),
    ancestors,
    hidesBody: complete && !ancestors.some(mayCallBody),
  };
}

/** Whether a template that can reach this def may call it. Yes, until the index can tell. */
export function mayBeCalled(subject: Subject, { ancestors }: Additions, name: string): boolean {
  const { workspace, template } = subject;
  const family = [template, ...ancestors].map(({ path }) => path);
  if (isUsedIn(workspace, family, name, ['member', 'string', 'import'])) return true;
  const dependents = dependentsOf(subject);
  return !dependents || isUsedIn(workspace, dependents, name);
}

/** Whether a def or block takes what is passed to the ancestors' one of this name, and so can override it. */
export function canOverride({ ancestors }: Additions, { inner }: Binding, name: string): boolean {
  const signature = (scope: Scope | undefined) =>
    (scope?.parameters ?? [])
      .map(
        ({ name, parameter }) =>
          `${parameter?.node.category ?? ''} ${name.text} ${String(!parameter?.node.defaultValue)}`,
      )
      .join();
  return ancestors
    .flatMap(({ names }) => names.exports.get(name) ?? [])
    .every((other) => signature(other.inner) === signature(inner));
}

/** A block inside another is shown with that one. */
export function dependsOnBody({ kind, tag }: Binding): boolean {
  for (let outer = tag?.parent; outer; outer = outer.parent) {
    if (outer.attributes.some(({ name }) => name.text === 'name')) return false;
  }
  return kind === 'block';
}
