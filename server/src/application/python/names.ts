/** Follows names in a project's Python to their values, through scopes, classes and imports. */
import type { Name } from '../../compiler/python/ast';
import type { NamedLocation } from '../../project/python-side';
import { choose, withinBudget } from './evaluation';
import {
  enclosingClass,
  inScopeOf,
  type PythonBinding,
  type PythonFile,
  type PythonScope,
  type ScopedNode,
} from './file';

/**
 * How many assignments of one name are considered. An evaluation tries fewer branches than this.
 */
const MAX_CANDIDATES = 40;

/** Where a name or an attribute gets its value, through imports of the project's own modules. */
export function bindingOf(site: ScopedNode): PythonBinding | undefined {
  return withinBudget(undefined, () => {
    const { node, scope } = site;
    if (node.kind === 'name') return throughImports(chosen(localBindings(node, scope)));
    if (node.kind !== 'attribute') return undefined;
    const isOwn = ['self', 'cls'].includes(scope.file.written(node.object));
    const owner = isOwn ? enclosingClass(scope) : classOf(inScopeOf(site, node.object));
    if (owner) return memberOf(owner, node.member.text);
    return startsWithImport(site) ? importedBinding(scope.file, dottedNameOf(site)) : undefined;
  });
}

/** What a name stands for, or what a call of one of the project's own functions returns. */
export function valueOf(site: ScopedNode): ScopedNode | undefined {
  if (site.node.kind !== 'call') return bindingOf(site)?.value;
  const [first] = site.node.arguments;
  if (first && calledName(site) === 'staticmethod') return inScopeOf(site, first.value);
  const { node, scope } = follow(inScopeOf(site, site.node.callee));
  const body = node.kind === 'function' ? scope.file.bodyOf(node) : undefined;
  const result = body && choose(node, body.returns.toReversed());
  return body && result && { node: result, scope: body };
}

/** The expression at the end of a chain of names. */
export function follow(site: ScopedNode): ScopedNode {
  return withinBudget(site, () => {
    const value = valueOf(site);
    return value ? follow(value) : site;
  });
}

/** `os.path.join` for `join` after `from os.path import join`. Empty for what is no dotted name. */
export function dottedNameOf(site: ScopedNode): string {
  return withinBudget('', () => {
    const { node, scope } = site;
    if (node.kind === 'attribute') {
      return `${dottedNameOf(inScopeOf(site, node.object))}.${node.member.text}`;
    }
    if (node.kind !== 'name') return '';
    const { imported, value } = localBindings(node, scope)[0]?.binding ?? {};
    return imported ?? ((value && dottedNameOf(value)) || node.text);
  });
}

/** The last part of the name that is called: `add_view` for `config.add_view(…)`. */
export function calledName(site: ScopedNode): string {
  if (site.node.kind !== 'call') return '';
  const { callee } = site.node;
  const name =
    callee.kind === 'attribute' ? callee.member.text : dottedNameOf(inScopeOf(site, callee));
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The object that a string such as `app.views.home` or `.views:home` names. */
export function importObject(from: PythonFile, dottedName: string): ScopedNode | undefined {
  return importedBinding(from, dottedName.replace(':', '.'))?.value;
}

/** The body of the class that `site` names, or is an instance of. */
export function classOf(site: ScopedNode): PythonScope | undefined {
  const value = follow(site);
  const { node, scope } =
    value.node.kind === 'call' ? follow(inScopeOf(value, value.node.callee)) : value;
  return node.kind === 'class' ? scope.file.bodyOf(node) : undefined;
}

/** A class's body, then those of the ancestors that we can see. */
export function lineageOf(body: PythonScope): PythonScope[] {
  const lineage = new Set([body]);
  for (const { owner, parent } of lineage) {
    if (owner?.kind !== 'class' || !parent) continue;
    for (const { value } of owner.bases) {
      const base = classOf({ node: value, scope: parent });
      if (base) lineage.add(base);
    }
  }
  return [...lineage];
}

export function memberOf(body: PythonScope, name: string): PythonBinding | undefined {
  const holder = lineageOf(body).find(({ bindings }) => bindings.has(name));
  return holder && chosen(possible(holder.bindings.get(name), holder.file))?.binding;
}

/** The public methods and attributes of a class, inherited ones too. */
export function membersOf(body: PythonScope): NamedLocation[] {
  const members = new Map<string, NamedLocation>();
  for (const { bindings, file } of lineageOf(body)) {
    for (const [name, [first]] of bindings) {
      if (!first || name.startsWith('_') || members.has(name)) continue;
      members.set(name, { name, ...file.locate(first.name) });
    }
  }
  return [...members.values()];
}

/** A module-level name, which may come from an import. */
export function globalBinding(file: PythonFile, name: string): PythonBinding | undefined {
  return throughImports(chosen(moduleBindings(file, name)));
}

interface BindingInFile {
  readonly binding: PythonBinding;
  readonly file: PythonFile;
}

/** Whether another branch may have given a name another value. */
export function dependsOnBranch(site: ScopedNode): boolean {
  const { node, scope } = site;
  if (node.kind === 'name' && localBindings(node, scope).length > 1) return true;
  const binding = bindingOf(site);
  const isOwn = node.kind === 'name' && binding?.value?.scope.file === scope.file;
  return !isOwn && binding?.isConditional === true;
}

/** The bindings that may be in force after all of these have run, the last one first. */
function possible(bindings: readonly PythonBinding[] = [], file: PythonFile): BindingInFile[] {
  const lastSure = bindings.findLastIndex(({ isConditional }) => !isConditional);
  return bindings
    .slice(Math.max(0, lastSure, bindings.length - MAX_CANDIDATES))
    .reverse()
    .map((binding) => ({ binding, file }));
}

function chosen(candidates: readonly BindingInFile[]): BindingInFile | undefined {
  return candidates[0] && choose(candidates[0].binding, candidates);
}

function localBindings({ text, start }: Name, from: PythonScope): BindingInFile[] {
  // A function's body runs later, so it sees the last value of each name in the scopes around it.
  let isDeferred = false;
  for (let scope: PythonScope | undefined = from; scope; scope = scope.parent) {
    const isVisible = !isDeferred || scope.owner?.kind !== 'class';
    const all = isVisible ? scope.bindings.get(text) : undefined;
    const bindings = isDeferred ? all : all?.filter(({ from }) => from <= start);
    if (bindings?.length) return withStarred(possible(bindings, from.file), text, scope);
    isDeferred ||= scope.owner?.kind === 'function';
  }
  return starredBindings(from.file, text);
}

/** Where a module assigns a name only in branches, it may otherwise come from `import *`. */
function withStarred(own: BindingInFile[], name: string, scope: PythonScope): BindingInFile[] {
  const isSure = scope.parent !== undefined || own.some(({ binding }) => !binding.isConditional);
  return isSure ? own : [...own, ...starredBindings(scope.file, name)];
}

function startsWithImport({ node, scope }: ScopedNode): boolean {
  if (node.kind === 'attribute') return startsWithImport({ node: node.object, scope });
  return node.kind === 'name' && localBindings(node, scope)[0]?.binding.imported !== undefined;
}

function moduleBindings(file: PythonFile, name: string): BindingInFile[] {
  return withStarred(possible(file.scope.bindings.get(name), file), name, file.scope);
}

function starredBindings(file: PythonFile, name: string): BindingInFile[] {
  return withinBudget([], () => {
    for (const module of file.starImports.toReversed()) {
      const source = file.importer.load(file.path, module);
      const found = source ? moduleBindings(source, name) : [];
      if (found.length > 0) return found;
    }
    return [];
  });
}

function throughImports(found: BindingInFile | undefined): PythonBinding | undefined {
  if (found?.binding.imported === undefined) return found?.binding;
  return importedBinding(found.file, found.binding.imported);
}

function importedBinding(from: PythonFile, dottedName: string): PythonBinding | undefined {
  return withinBudget(undefined, () => {
    const [, dots = '', module = '', name] = /^(\.*)(?:(.+)\.)?([^.]+)$/.exec(dottedName) ?? [];
    const file = dots + module ? from.importer.load(from.path, dots + module) : undefined;
    return file && name ? globalBinding(file, name) : undefined;
  });
}
