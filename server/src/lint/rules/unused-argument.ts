import { ancestorsOf } from '../../analysis/inheritance';
import type { Binding, Scope } from '../../analysis/names/model';
import { attributeOf, declaredName } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import type { Subject } from '../subject';
import { dependentsOf, isWrittenIn } from '../support/evidence';
import { firstSuspects } from '../support/patience';

export const unusedArgument: Rule = {
  code: 'unused-argument',
  level: 'hint',
  summary: 'An argument of a def, block or page is never used.',
  offsets: 'tree',
  needsValidSyntax: true,
  fades: true,
  *check(subject) {
    const suspects = subject.template.names.scopes
      .filter(({ kind }) => kind === 'def' || kind === 'block' || kind === 'body')
      .map((scope) => ({ scope, unused: scope.parameters.filter(isUnused) }))
      .filter(({ unused }) => unused.length > 0);
    for (const { scope, unused } of firstSuspects(suspects)) {
      if (isSignatureFixed(subject, scope)) continue;
      for (const { name } of unused) {
        if (scope.kind === 'body' && isHandedOn(subject, name.text)) continue;
        yield { span: name, message: `The argument "${name.text}" is never used. Remove it.` };
      }
    }
  },
};

function isUnused({ name, occurrences, parameter }: Binding): boolean {
  const isCatchAll = /^(?:variadic|keywords)$/.test(parameter?.node.category ?? '');
  return occurrences.length === 1 && !isCatchAll && !name.text.startsWith('_');
}

/** An empty def, or one on either side of an override, takes what others need. */
function isSignatureFixed(subject: Subject, { tag, start, end }: Scope): boolean {
  const { workspace, template } = subject;
  const body = template.tree.text.slice(start, end);
  if (!body.trim() || /\b(?:locals|vars)\(\)/.test(body)) return true;
  const name = tag && declaredName(tag)?.text;
  if (!name) return false;
  if (attributeOf(tag, 'decorator')) return true;
  const { templates, complete } = ancestorsOf(workspace, template);
  if (!complete || templates.some(({ names }) => names.exports.has(name))) return true;
  const children = dependentsOf(subject, ['inherit']);
  return !children || isWrittenIn(subject, children, name);
}

/** A page's arguments also reach its blocks' arguments, and `context` in its defs. */
function isHandedOn({ template: { names } }: Subject, name: string): boolean {
  return (
    names.scopes.some(({ kind, bindings }) => kind === 'block' && bindings.has(name)) ||
    names.occurrences.some(({ role, text }) => role === 'context-key' && text === name)
  );
}
