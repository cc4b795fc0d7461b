/**
 * Finds the names that look reachable but are not. Mako starts each function that it generates by
 * fetching the context variables, defs and namespaces that it reads, and its search for them differs
 * from Python's rules of scope. A name that it misses raises `NameError`, whatever the context holds.
 */
import type { FunctionScope } from '../compiler/mako/names/function-scope';
import { BUILTIN_FILTERS } from '../compiler/mako/vocabulary';
import { encloses } from '../util/span';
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
  for (const use of template.names.occurrences) {
    if (use.role !== 'name' || use.use !== 'read' || use.inClosingTag) continue;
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

function explain(template: Template, use: NameOccurrence, scope: FunctionScope): UnreachableName[] {
  const { text } = use;
  const { fragment } = surroundingsOf(template.tree, use);
  const isTakenAsBound = !scope.lacks(text);
  const shadowedBy = template.names.bindings.find(
    ({ name, scope: { kind } }) =>
      name.text === text &&
      (kind === 'comprehension' || kind === 'block') &&
      (isTakenAsBound || (fragment && encloses(fragment, name))),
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
