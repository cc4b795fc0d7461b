/**
 * Finds the names that look reachable but are not. Mako starts each function that it generates by
 * fetching the context variables, defs and namespaces that it reads, and its search for them differs
 * from Python's rules of scope. A name that it misses raises `NameError`, whatever the context holds.
 */
import type { FunctionScope } from '../compiler/mako/names/function-scope';
import type { MakoTree } from '../compiler/mako/tree';
import { BUILTIN_FILTERS } from '../compiler/mako/vocabulary';
import { pathTo } from '../compiler/mako/walk';
import { encloses, type Span } from '../util/span';
import { words } from '../util/words';
import { PYTHON_BUILTINS } from './builtins';
import type { Binding, NameOccurrence, Scope } from './names/model';
import { surroundingsOf } from './surroundings';
import type { Template } from './template';

export interface UnreachableName {
  readonly use: NameOccurrence;
  readonly cause:
    /** A variable of a comprehension or block has the same name, and Mako takes it for this one. */
    | 'shadowed'
    /** It stands where Mako does not look for names, such as the default of a lambda. */
    | 'overlooked'
    /** It is in a def inside `<%namespace>`, which sees nothing of the template around it. */
    | 'in-namespace';
  /** For `shadowed`, the variable that hides it. */
  readonly shadowedBy?: Binding;
}

/** The generated code has these without a fetch, or else provides them by rules of their own. */
const NEVER_FETCHED = words(
  'context caller loop pageargs UNDEFINED STOP_RENDERING runtime filters cache',
);

export function* unreachableNamesIn(template: Template): Generator<UnreachableName> {
  for (const use of candidatesIn(template)) {
    const { binding, text } = use;
    const kind = binding?.scope.kind;
    const needsFetch = !binding || kind === 'declarations' || use.throughContext === true;
    if ((!needsFetch && kind !== 'module') || PYTHON_BUILTINS.has(text) || NEVER_FETCHED.has(text))
      continue;
    const owner = makoScopeAround(use.scope);
    if (!owner) continue;
    const scope = template.functionScopes.of(owner.tag);
    if (!scope.fetches(text)) {
      if (needsFetch) yield* explain(template, use, scope);
    } else if (isInNamespace(owner) && (kind === 'module' || binding?.inner)) {
      yield { use, cause: 'in-namespace' };
    }
  }
}

/** The reads that Mako may miss. Most templates have none, and then no function's scope is built. */
function candidatesIn({ tree, names }: Template): NameOccurrence[] {
  const shadowing = new Set(names.bindings.filter(canShadow).map(({ name }) => name.text));
  // Mako skips parts of Python functions and classes, of signatures and of a namespace's content.
  const regions: Span[] = [
    ...names.scopes
      .filter(({ kind }) => kind === 'function' || kind === 'class')
      .map((scope) => surroundingsOf(tree, scope).fragment ?? scope),
    ...tree.tags.flatMap((tag): Span[] =>
      tag.type === 'namespace' ? [tag] : tag.attributes.filter(({ python }) => python),
    ),
  ].sort((a, b) => a.start - b.start);
  let [next, reach] = [0, -1];
  return names.occurrences.filter((use): use is NameOccurrence => {
    if (use.role !== 'name' || use.use !== 'read' || use.inClosingTag) return false;
    for (let region = regions[next]; region && region.start <= use.start; region = regions[++next])
      reach = Math.max(reach, region.end);
    return (
      use.start < reach ||
      shadowing.has(use.text) ||
      (BUILTIN_FILTERS.has(use.text) && isInFilterList(tree, use))
    );
  });
}

/** Mako counts the variables of a comprehension or a block as those of the function around it. */
function canShadow({ scope }: Binding): boolean {
  return scope.kind === 'comprehension' || scope.kind === 'block';
}

/** In a list of filters, Mako fetches no name that one of its own filters has. */
function isInFilterList(tree: MakoTree, { start }: Span): boolean {
  const node = pathTo(tree, start).at(-1);
  return node?.kind === 'expression' && start >= node.code.end;
}

function explain(template: Template, use: NameOccurrence, scope: FunctionScope): UnreachableName[] {
  const { text } = use;
  const { fragment } = surroundingsOf(template.tree, use);
  const isTakenAsBound = !scope.lacks(text);
  const shadowedBy = template.names.bindings.find(
    (binding) =>
      binding.name.text === text &&
      canShadow(binding) &&
      (isTakenAsBound || (fragment && encloses(fragment, binding.name))),
  );
  if (shadowedBy) return [{ use, cause: 'shadowed', shadowedBy }];
  // Mako rewrites a call of one of its own filters, as in `${x | trim()}`.
  const isOwnFilter = BUILTIN_FILTERS.has(text) && template.callOn(use) !== undefined;
  return isTakenAsBound || isOwnFilter ? [] : [{ use, cause: 'overlooked' }];
}

/** The body, def, block or call tag that a scope is or lies in. Nothing for module-level code. */
function makoScopeAround(scope: Scope | undefined): Scope | undefined {
  switch (scope?.kind) {
    case 'body':
    case 'def':
    case 'block':
    case 'call':
      return scope;
    case 'function':
    case 'class':
    case 'comprehension':
      return makoScopeAround(scope.parent);
    default:
      return undefined;
  }
}

function isInNamespace(scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.kind === 'namespace' || isInNamespace(scope.parent));
}
