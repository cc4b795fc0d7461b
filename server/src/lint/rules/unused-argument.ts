import { hasWord, isUsedIn, someCode, wholeWord } from '../../analysis/code-words';
import type { Binding, Scope } from '../../analysis/names/model';
import { reflectionsOf, spanOf } from '../../analysis/python-queries';
import { attributeOf, declaredName } from '../../compiler/mako/tree';
import { once } from '../../util/memo';
import { encloses } from '../../util/span';
import type { RuleContext } from '../context';
import {
  relatedTemplatesOf,
  isInPackage,
  mayBeReadFromContext,
  possibleUsersOf,
} from '../evidence';
import { firstCandidates, type Rule } from '../rule';

export const unusedArgument: Rule = {
  code: 'unused-argument',
  level: 'hint',
  summary: 'An argument of a def, block or page is never used, and nothing passes it.',
  offsets: 'tree',
  needsValidSyntax: true,
  fades: true,
  *check(context) {
    const candidates = context.template.names.scopes
      .filter(({ kind }) => kind === 'def' || kind === 'block' || kind === 'body')
      .map((scope) => ({ scope, unused: scope.parameters.filter(isUnused) }))
      .filter(({ scope, unused }) => unused.length > 0 && !isSignatureFixed(context, scope));
    if (candidates.length === 0) return;
    const related = relatedTemplatesOf(context);
    const users = possibleUsersOf(context);
    if (!related || !users) return;
    const mayCallAnyDef = once(() =>
      someCode(context.workspace, related, /\(/, ({ takesAnyDef }) => takesAnyDef),
    );
    for (const { scope, unused } of firstCandidates(candidates)) {
      if (isOverridden(context, scope, related)) continue;
      const callers = isNested(scope) ? [context.template.path] : scope.tag ? users : related;
      for (const parameter of unused) {
        const { name } = parameter;
        if (scope.kind === 'body' && isHandedOn(context, name.text)) continue;
        if (mayBePassed(context, parameter, callers)) continue;
        if (
          !isNested(scope) &&
          (mayCallAnyDef() || mayBePassedFromOutside(context, parameter, callers))
        )
          continue;
        const message = `The argument "${name.text}" is never used, and nothing passes it. Remove it.`;
        yield { span: name, message };
      }
    }
  },
};

function isUnused({ name, occurrences, parameter }: Binding): boolean {
  const isCatchAll = /^(?:variadic|keywords)$/.test(parameter?.node.category ?? '');
  return occurrences.length === 1 && !isCatchAll && !name.text.startsWith('_');
}

/** The name that a scope is called by: that of its def or block, or `body`. */
function nameOf({ tag }: Scope): string {
  return (tag && declaredName(tag)?.text) ?? 'body';
}

/** A def inside another is a local function. */
function isNested({ kind, parent }: Scope): boolean {
  return kind === 'def' && (parent?.kind === 'def' || parent?.kind === 'block');
}

/**
 * Whether the parameters must stay: the def is an empty hook, is decorated, is called by another
 * def through `caller`, or reads `locals()`.
 */
function isSignatureFixed({ template: { tree } }: RuleContext, scope: Scope): boolean {
  const { tag, parent, start, end } = scope;
  if (!tree.text.slice(start, end).trim() || parent?.kind === 'call') return true;
  if (tag && attributeOf(tag, 'decorator')) return true;
  return reflectionsOf(tree).some((call) => encloses(scope, spanOf(call)));
}

/** Whether a related template defines the same name. An override must keep the same parameters. */
function isOverridden(
  { workspace, template }: RuleContext,
  scope: Scope,
  related: string[],
): boolean {
  if (!scope.tag || isNested(scope)) return false;
  const others = related.filter((path) => path !== template.path);
  return isUsedIn(workspace, others, nameOf(scope), ['definition']);
}

/**
 * Whether some call may pass the parameter. Calls are matched by name alone, to err towards
 * silence.
 */
function mayBePassed({ workspace }: RuleContext, parameter: Binding, callers: string[]): boolean {
  const { scope } = parameter;
  const name = nameOf(scope);
  const position = scope.parameters.indexOf(parameter);
  const prefilter = scope.tag ? wholeWord(name) : /body|include/;
  return someCode(workspace, callers, prefilter, (words) => {
    if (words.values.has(name) || (scope.tag && hasWord(words, name, ['string']))) return true;
    const { positions = 0, keywords } = words.passed.get(name) ?? {};
    return positions > position || !!keywords?.has(parameter.name.text) || !!keywords?.has('**');
  });
}

/**
 * Whether Python may render the def with `get_def`, or another project may call this package's def.
 */
function mayBePassedFromOutside(
  context: RuleContext,
  { scope }: Binding,
  callers: string[],
): boolean {
  const { workspace, template } = context;
  const { project } = workspace;
  if (!scope.tag) return false;
  const takesDefs = ({ path }: { path: string }) =>
    /_def\b/.test(project.readData(path)?.text ?? '');
  const name = nameOf(scope);
  const isCalledHere = () =>
    someCode(workspace, callers, wholeWord(name), ({ passed }) => passed.has(name));
  return (
    (isInPackage(context) && !isCalledHere()) || project.viewsNaming(template.path).some(takesDefs)
  );
}

/** Whether a page argument is used indirectly: by `pageargs`, a block's argument or the context. */
function isHandedOn(context: RuleContext, name: string): boolean {
  const { template, freeNames } = context;
  return (
    freeNames.has('pageargs') ||
    template.names.body.parameters.some(
      ({ parameter }) => parameter?.node.category === 'keywords',
    ) ||
    template.names.scopes.some(({ kind, bindings }) => kind === 'block' && bindings.has(name)) ||
    mayBeReadFromContext(context, name)
  );
}
