/** The call that the cursor is writing the arguments of. */
import { linkedBy } from '../../analysis/inheritance';
import { scopeAt } from '../../analysis/names/look-up';
import type { Scope } from '../../analysis/names/model';
import type { Resolver } from '../../analysis/resolver';
import type { Target } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import type { PythonPlace } from './place';
import { parseChain, type Bracket } from './python-site';

export interface OpenCall {
  readonly callees: readonly Target[];
  /** The tokens of each argument up to the cursor, which is in the last. */
  readonly arguments: readonly (readonly string[])[];
}

export function scopeOf({ names, tree }: Template, { inTree }: { inTree: number }): Scope {
  return scopeAt(names, tree, inTree);
}

/** The call that a bracket belongs to. `capture(f, …)` is one of `f` once that is written. */
export function callOf(
  resolver: Resolver,
  place: PythonPlace,
  { opener, owner, items }: Bracket,
): OpenCall | undefined {
  const { workspace, template } = resolver;
  if (!opener && place.role === 'arguments' && place.tag) {
    const { templates } = linkedBy(workspace, template, place.tag);
    return {
      callees: templates.map((each) => ({ kind: 'template', template: each })),
      arguments: items,
    };
  }
  if (opener !== '(' || !owner) return undefined;
  const [first = [], ...rest] = items;
  const isCaptured = owner === 'capture' && rest.length > 0;
  const callees = calleesNamed(
    resolver,
    isCaptured ? first.join('') : owner,
    scopeOf(template, place),
  );
  return { callees, arguments: isCaptured ? rest : items };
}

/** What a `<%ns:def>` tag calls, by the name after its `<%`. */
export function calleesOfTag(resolver: Resolver, name: string, inTree: number): Target[] {
  if (!name.includes(':')) return [];
  const { template } = resolver;
  // Mako may read a half-typed tag as Python, in which `ui:card` makes `ui` a variable.
  const scopes = [scopeOf(template, { inTree }), template.names.declarations];
  const found = scopes.map((scope) => calleesNamed(resolver, name.replace(':', '.'), scope));
  return found.find((callees) => callees.length > 0) ?? [];
}

function calleesNamed(resolver: Resolver, chain: string, scope: Scope): Target[] {
  const node = parseChain(chain);
  if (!node) return [];
  return resolver.calleesOf({ ...node, scope, callee: { node, base: 0 }, arguments: [] });
}
