import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { MAKO_NAMES, PYTHON_BUILTINS } from '../../analysis/builtins';
import { inheritTag } from '../../analysis/inheritance';
import { visibleBindings } from '../../analysis/names/look-up';
import type { Binding } from '../../analysis/names/model';
import { starMembersOf } from '../../analysis/namespaces';
import { importedNames, type Resolver } from '../../analysis/resolver';
import { bindingTarget, type Target } from '../../analysis/target';
import { pathTo } from '../../compiler/mako/walk';
import { KEYWORDS } from '../../compiler/python/keywords';
import { touches } from '../../util/span';
import { distinctBy } from '../../util/lists';
import { contextVariablesOf } from '../context-names';
import { scopeOf } from '../cursor/calls';
import type { PythonPlace } from '../cursor/place';
import { documentEntry } from '../glossary/entry';
import { isException, pythonBuiltin } from '../glossary/python-builtins';
import { hasLettersInOrder } from '../letters-in-order';
import { Rank, suggestMember, type Suggestion } from './suggestion';

const EXPRESSION_KEYWORDS = new Set(
  'True False None and or not in is if else for lambda'.split(' '),
);
/** Those of the interactive prompt, and of one platform. */
const UNUSED_BUILTINS = /^(_|(copyright|credits|license|exit|quit|help|WindowsError)$)/;

/** Of a template with more, only the names that fit the typed letters are worth describing and sending. */
const MANY_BINDINGS = 500;

type Choice = (name: string) => boolean;

const PYTHON_NAMES: readonly Suggestion[] = [...PYTHON_BUILTINS]
  .filter((name) => !UNUSED_BUILTINS.test(name))
  .map((name) => ({
    label: name,
    kind: isException(name) ? Kind.Class : Kind.Function,
    sortText: /^[A-Z]/.test(name) ? Rank.rare : Rank.python,
    documentation: () => documentEntry(name, pythonBuiltin(name)),
  }));

/** Every bare name that means something at a place, each as what Mako would take it for. */
export function namesInScope(resolver: Resolver, place: PythonPlace, typed: string): Suggestion[] {
  const { tree, names } = resolver.template;
  const letters = names.bindings.length > MANY_BINDINGS ? typed.toLowerCase() : '';
  const fits: Choice = (name) => hasLettersInOrder(name.toLowerCase(), letters);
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
  fits: Choice = () => true,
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

/** Those that Python is known to pass, and those that the template already reads elsewhere. */
function contextNames(resolver: Resolver, { inTree }: PythonPlace, fits: Choice): Suggestion[] {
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
