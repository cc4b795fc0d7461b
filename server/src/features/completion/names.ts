/** Completes Python names: those in scope, and the members after a dot. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { MAKO_NAMES, PYTHON_BUILTINS } from '../../analysis/builtins';
import { inheritTag } from '../../analysis/inheritance';
import { visibleBindings } from '../../analysis/names/look-up';
import type { Binding, Scope } from '../../analysis/names/model';
import { starMembersOf } from '../../analysis/namespaces';
import type { Resolver } from '../../analysis/resolver';
import { importedNames } from '../../compiler/mako/names/python-names';
import { bindingTarget, isSameBinding, type Member, type Target } from '../../analysis/target';
import { pathTo } from '../../compiler/mako/walk';
import { KEYWORDS } from '../../compiler/python/keywords';
import { distinctBy } from '../../util/lists';
import { touches } from '../../util/span';
import { contextVariablesOf } from '../context-names';
import { scopeOf } from '../cursor/calls';
import type { PythonPlace } from '../cursor/place';
import { parseChain } from '../cursor/python-site';
import { documentEntry } from '../glossary/entry';
import { isException, pythonBuiltin } from '../glossary/python-builtins';
import { Rank, suggestMember, type Suggestion } from './suggestion';
import { hasLettersInOrder } from './words';

const EXPRESSION_KEYWORDS = new Set(
  'True False None and or not in is if else for lambda'.split(' '),
);
/** Built-ins that are private, belong to the interactive prompt, or exist only on Windows. */
const UNUSED_BUILTINS = /^(_|(copyright|credits|license|exit|quit|help|WindowsError)$)/;

/** A template with more bindings than this offers only those that match the typed letters. */
const MANY_BINDINGS = 500;

type NameFilter = (name: string) => boolean;

const PYTHON_NAMES: readonly Suggestion[] = [...PYTHON_BUILTINS]
  .filter((name) => !UNUSED_BUILTINS.test(name))
  .map((name) => ({
    label: name,
    kind: isException(name) ? Kind.Class : Kind.Function,
    sortText: /^[A-Z]/.test(name) ? Rank.rare : Rank.python,
    documentation: () => documentEntry(name, pythonBuiltin(name)),
  }));

/** Every name in scope at the cursor. Where several things share a name, the one that Mako would use. */
export function namesInScope(resolver: Resolver, place: PythonPlace, typed: string): Suggestion[] {
  const { tree, names } = resolver.template;
  const letters = names.bindings.length > MANY_BINDINGS ? typed.toLowerCase() : '';
  const fits: NameFilter = (name) => hasLettersInOrder(name.toLowerCase(), letters);
  const node = pathTo(tree, place.inTree - 1).at(-1);
  const isModuleLevel = node?.kind === 'code' && node.moduleLevel;
  const keywords = node?.kind === 'code' ? KEYWORDS : EXPRESSION_KEYWORDS;
  const all = [
    ...ownNames(resolver, place, fits),
    ...(isModuleLevel
      ? []
      : [...makoNames(resolver, place), ...contextNames(resolver, place, fits)]),
    ...PYTHON_NAMES,
    ...[...keywords].map((label) => ({ label, kind: Kind.Keyword, sortText: Rank.python })),
  ];
  return distinctBy(all, ({ label }) => label);
}

/** What the template binds or imports, and what the `imports` setting gives it. */
export function ownNames(
  resolver: Resolver,
  place: PythonPlace,
  fits: NameFilter = () => true,
): Suggestion[] {
  const { template } = resolver;
  const scope = scopeOf(template, place);
  const bound = visibleBindings(template.names, scope)
    .filter(({ name }) => fits(name.text))
    .filter((binding) => !touches(binding.name, place.inTree) || binding.occurrences.length > 1)
    .map((binding) => {
      const isLocal = binding.kind === 'variable' || binding.kind === 'parameter';
      const member = { name: binding.name.text, target: targetOf(resolver, binding) };
      return suggestMember(resolver, member, isLocal ? Rank.local : Rank.template);
    });
  const starred = scope.kind === 'module' ? [] : resolver.starNamespaces();
  const imported = [
    ...template.settings.imports
      .flatMap(importedNames)
      .map((name) => ({ name, target: resolver.free(name) })),
    ...starred.flatMap((namespace) => starMembersOf(namespace)),
  ];
  return [...bound, ...imported.map((member) => suggestMember(resolver, member, Rank.template))];
}

function targetOf(resolver: Resolver, binding: Binding): Target {
  const [declaration] = binding.kind === 'imported-def' ? binding.writes : [];
  const [def] = declaration ? resolver.resolve(declaration) : [];
  return def ?? bindingTarget(resolver.template, binding);
}

function makoNames(resolver: Resolver, { inTree }: PythonPlace): Suggestion[] {
  const { template } = resolver;
  const path = pathTo(template.tree, inTree - 1);
  const conditions: Partial<Record<string, boolean>> = {
    loop: path.some((node) => node.kind === 'control' && node.keyword === 'for'),
    caller: path.some((node) => node.kind === 'tag' && node.type === 'def'),
    parent: inheritTag(template) !== undefined,
  };
  return [...MAKO_NAMES]
    .map((name) => ({ name, target: resolver.free(name) }))
    .filter(({ name, target }) => target.kind === 'mako' && conditions[name] !== false)
    .map((member) =>
      suggestMember(resolver, member, /^[A-Z]/.test(member.name) ? Rank.python : Rank.mako),
    );
}

/** The context variables that views pass, and those that the template already reads elsewhere. */
function contextNames(resolver: Resolver, { inTree }: PythonPlace, fits: NameFilter): Suggestion[] {
  const { workspace, template } = resolver;
  const names = new Set(contextVariablesOf(workspace, template).keys());
  for (const word of template.names.freeWords(inTree)) {
    if (word && fits(word) && resolver.free(word).kind === 'context') names.add(word);
  }
  return [...names].map((name) => ({
    ...suggestMember(resolver, { name, target: { kind: 'context', name } }, Rank.context),
    origin: 'context',
  }));
}

/** How many of the templates that use this one are searched for what they pass as `caller`. */
const NEAREST_CALLERS = 20;

/** The members that may follow `object` and a dot. */
export function membersAfter(resolver: Resolver, object: string, scope: Scope): Suggestion[] {
  const node = parseChain(object);
  const members = [
    ...(node ? resolver.membersAfter(node, scope) : []),
    ...(object === 'caller' ? defsOfCallers(resolver, scope) : []),
  ];
  return distinctBy(members, ({ name }) => name).map((member) => {
    const isRare = member.name.startsWith('_');
    const rank = member.target.kind === 'mako' ? Rank.mako : Rank.template;
    return suggestMember(resolver, member, isRare ? Rank.rare : rank);
  });
}

/** The defs inside the tags that call the def around `scope`. */
function defsOfCallers(resolver: Resolver, scope: Scope): Member[] {
  const { workspace, template } = resolver;
  const binding = scope.tag && template.names.bindingOf.get(scope.tag);
  if (binding?.kind !== 'def') return scope.parent ? defsOfCallers(resolver, scope.parent) : [];
  const def = bindingTarget(template, binding);
  const paths = [template.path, ...workspace.links.sourcesOf(template.path)];
  const users = workspace.templatesMentioning(binding.name.text, paths.slice(0, NEAREST_CALLERS));
  return [...users].flatMap((user) => {
    const theirs = resolver.in(user);
    return user.names.calls.flatMap((call) => {
      const inside = call.tag && user.names.scopeOf.get(call.tag);
      const defs = [...(inside?.bindings.values() ?? [])].filter(({ kind }) => kind === 'def');
      const callees = defs.length > 0 ? theirs.calleesOf(call) : [];
      if (!callees.some((each) => each.kind === 'binding' && isSameBinding(each, def))) return [];
      return defs.map((each) => ({ name: each.name.text, target: bindingTarget(user, each) }));
    });
  });
}
