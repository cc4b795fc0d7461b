/** The defs and blocks of a template that inherits, as its ancestors see them. */
import { ancestorsOf } from '../../analysis/inheritance';
import type { Binding } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Subject } from '../subject';
import { dependentsOf, isWrittenIn } from './evidence';
import { firstSuspects } from './patience';
import { textMatches } from './text-search';

export interface Additions {
  /** Those that override nothing, and that the template does not call by their plain names. */
  readonly added: readonly Binding[];
  /** The names that could be overridden and are not. */
  readonly inherited: readonly string[];
  readonly ancestors: readonly Template[];
  /** Only what an ancestor calls is shown, since none of them calls the body. */
  readonly hidesBody: boolean;
}

const CALLS_BODY = /[.:]body\b(?<!caller.body)|getattr\(\s*(?:self|next)\b/;

function mayCallBody(template: Template): boolean {
  return textMatches(template.tree, CALLS_BODY);
}

export function additionsOf({ workspace, template }: Subject): Additions {
  const { exports } = template.names;
  const { templates: ancestors, complete } = ancestorsOf(workspace, template);
  const isReadable = ancestors.length > 0 && ancestors.every((each) => each.problems.length === 0);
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
  const asMember = { before: `(?:[.:]|[(,]\\s*["']|import\\s*=\\s*["'][^"']{0,500}\\b)` };
  const family = [subject.template, ...ancestors].map(({ path }) => path);
  if (isWrittenIn(subject, family, name, asMember)) return true;
  const dependents = dependentsOf(subject);
  return !dependents || isWrittenIn(subject, dependents, name);
}

/** A block inside another is shown with that one. */
export function dependsOnBody({ kind, tag }: Binding): boolean {
  for (let outer = tag?.parent; outer; outer = outer.parent) {
    if (outer.attributes.some(({ name }) => name.text === 'name')) return false;
  }
  return kind === 'block';
}
