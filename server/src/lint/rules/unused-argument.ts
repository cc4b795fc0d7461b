import { hasWord, isUsedIn, someCode, wholeWord } from '../../analysis/code-words';
import type { Binding, Scope } from '../../analysis/names/model';
import { reflectionsOf, spanOf } from '../../analysis/python-queries';
import { attributeOf, declaredName } from '../../compiler/mako/tree';
import { once } from '../../util/memo';
import { encloses } from '../../util/span';
import type { RuleContext } from '../context';
import { familyOf, isInPackage, mayBeReadFromContext, possibleUsersOf } from '../evidence';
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
    const family = familyOf(context);
    const users = possibleUsersOf(context);
    if (!family || !users) return;
    const mayCallAnyDef = once(() =>
      someCode(context.workspace, family, /\(/, ({ takesAnyDef }) => takesAnyDef),
    );
    for (const { scope, unused } of firstCandidates(candidates)) {
      if (isOverridden(context, scope, family)) continue;
      const callers = isNested(scope) ? [context.template.path] : scope.tag ? users : family;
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

/** A template's body is called by that name. */
function nameOf({ tag }: Scope): string {
  return (tag && declaredName(tag)?.text) ?? 'body';
}

/** A def inside another is a local function. */
function isNested({ kind, parent }: Scope): boolean {
  return kind === 'def' && (parent?.kind === 'def' || parent?.kind === 'block');
}

/** An empty def is a hook. A decorator, or the def that a call tag runs, passes what it likes. */
function isSignatureFixed({ template: { tree } }: RuleContext, scope: Scope): boolean {
  const { tag, parent, start, end } = scope;
  if (!tree.text.slice(start, end).trim() || parent?.kind === 'call') return true;
  if (tag && attributeOf(tag, 'decorator')) return true;
  return reflectionsOf(tree).some((call) => encloses(scope, spanOf(call)));
}

/** Both sides of an override have to take the same. */
function isOverridden(
  { workspace, template }: RuleContext,
  scope: Scope,
  family: string[],
): boolean {
  if (!scope.tag || isNested(scope)) return false;
  const others = family.filter((path) => path !== template.path);
  return isUsedIn(workspace, others, nameOf(scope), ['definition']);
}

/** Calls are matched by name alone: a hint that is missed costs less than one that breaks a caller. */
function mayBePassed({ workspace }: RuleContext, parameter: Binding, callers: string[]): boolean {
  const { scope } = parameter;
  const name = nameOf(scope);
  const position = scope.parameters.indexOf(parameter);
  const clue = scope.tag ? wholeWord(name) : /body|include/;
  return someCode(workspace, callers, clue, (words) => {
    if (words.values.has(name) || (scope.tag && hasWord(words, name, ['string']))) return true;
    const { positions = 0, keywords } = words.passed.get(name) ?? {};
    return positions > position || !!keywords?.has(parameter.name.text) || !!keywords?.has('**');
  });
}

/** Python can render a single def, and what a package never calls is there for other projects. */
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
    (isInPackage(context) && !isCalledHere()) || project.viewsOf(template.path).some(takesDefs)
  );
}

/** A page's arguments also reach its blocks' arguments. Without one, `pageargs` would have its value. */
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
