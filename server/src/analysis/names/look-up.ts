/** Looks a name up from a scope, as Mako and Python would at run time. */
import type { MakoTree } from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import { touches } from '../../util/span';
import type { Binding, NameOccurrence, Names, Scope } from './model';

/** The binding that a name has in a scope, if this template gives it one. */
export function lookUp(names: Names, from: Scope, text: string): Binding | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.kind === 'class' && scope !== from) continue;
    // What `<%! %>` defines hides a def or namespace of the same name.
    const hiding = scope.kind === 'declarations' ? names.module.bindings.get(text) : undefined;
    const binding = hiding ?? scope.bindings.get(text);
    if (binding) return binding;
  }
  const inBody = names.body.bindings.get(text);
  return inBody && reachesDefs(inBody) && isInTopLevelDef(from) ? inBody : undefined;
}

/** Every binding that `lookUp` can find from a scope, nearest first. */
export function visibleBindings(names: Names, from: Scope): Binding[] {
  const texts = new Set<string>();
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    for (const text of scope.bindings.keys()) texts.add(text);
  }
  for (const text of names.body.bindings.keys()) texts.add(text);
  return [...texts].flatMap((text) => lookUp(names, from, text) ?? []);
}

/** The body hands its page arguments and what its `<% %>` blocks assign to the defs that it calls. */
function reachesDefs({ kind, writes }: Binding): boolean {
  return kind !== 'variable' || writes.some(({ clause }) => !clause);
}

function isInTopLevelDef(scope: Scope): boolean {
  if (!scope.parent) return false;
  return scope.parent.kind === 'declarations'
    ? scope.kind === 'def'
    : isInTopLevelDef(scope.parent);
}

/** The innermost scope at a tree offset. */
export function scopeAt(names: Names, tree: MakoTree, offset: number): Scope {
  const node = pathTo(tree, offset).at(-1);
  const isModuleLevel = node?.kind === 'code' && node.moduleLevel && offset < node.end;
  const scope = names.scopes.findLast((each) => touches(each, offset)) ?? names.body;
  return isModuleLevel && scope.start < node.start + 1 ? names.module : scope;
}

export function isWrite({ use }: NameOccurrence): boolean {
  return use === 'declare' || use === 'write' || use === 'update';
}

/** Where a variable most likely got its value: the loop around `offset`, or the last assignment. */
export function writeBefore(binding: Binding, offset: number): NameOccurrence | undefined {
  const writes = binding.writes.filter(({ use }) => use !== 'update');
  const earlier = writes.filter(({ start }) => start <= offset);
  const inForce = earlier.findLast(({ clause }) => !clause || touches(clause, offset));
  return inForce ?? earlier.at(-1) ?? writes[0];
}
