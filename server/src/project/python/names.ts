import type { Name } from '../../compiler/python/ast';
import type { NamedLocation } from '../python-side';
import { withinEffort } from './effort';
import {
  beside,
  enclosingClass,
  type Binding,
  type PythonFile,
  type Scope,
  type Site,
} from './file';

/** Where a name or an attribute gets its value, through imports of the project's own modules. */
export function bindingOf(site: Site): Binding | undefined {
  return withinEffort(undefined, () => {
    const { node, scope } = site;
    if (node.kind === 'name') return throughImports(localBinding(node, scope));
    if (node.kind !== 'attribute') return undefined;
    const isOwn = ['self', 'cls'].includes(scope.file.written(node.object));
    const owner = isOwn ? enclosingClass(scope) : classOf(beside(site, node.object));
    if (owner) return memberOf(owner, node.member.text);
    return startsWithImport(site) ? importedBinding(scope.file, dotted(site)) : undefined;
  });
}

/** What a name stands for, or what a call of one of the project's own functions returns. */
export function valueOf(site: Site): Site | undefined {
  if (site.node.kind !== 'call') return bindingOf(site)?.value;
  const [first] = site.node.arguments;
  if (first && calledName(site) === 'staticmethod') return beside(site, first.value);
  const { node, scope } = follow(beside(site, site.node.callee));
  const body = node.kind === 'function' ? scope.file.bodyOf(node) : undefined;
  const result = body?.returns.at(-1);
  return body && result && { node: result, scope: body };
}

/** The expression at the end of a chain of names. */
export function follow(site: Site): Site {
  return withinEffort(site, () => {
    const value = valueOf(site);
    return value ? follow(value) : site;
  });
}

/** `os.path.join` for `join` after `from os.path import join`. Empty for what is no dotted name. */
export function dotted(site: Site): string {
  return withinEffort('', () => {
    const { node, scope } = site;
    if (node.kind === 'attribute') {
      return `${dotted(beside(site, node.object))}.${node.member.text}`;
    }
    if (node.kind !== 'name') return '';
    const { imported, value } = localBinding(node, scope)?.binding ?? {};
    return imported ?? ((value && dotted(value)) || node.text);
  });
}

/** The last part of the name that is called: `add_view` for `config.add_view(…)`. */
export function calledName(site: Site): string {
  if (site.node.kind !== 'call') return '';
  const { callee } = site.node;
  const name = callee.kind === 'attribute' ? callee.member.text : dotted(beside(site, callee));
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The object that a string such as `app.views.home` or `.views:home` names. */
export function importObject(from: PythonFile, dottedName: string): Site | undefined {
  return importedBinding(from, dottedName.replace(':', '.'))?.value;
}

/** The body of the class that `site` names, or is an instance of. */
function classOf(site: Site): Scope | undefined {
  const value = follow(site);
  const { node, scope } =
    value.node.kind === 'call' ? follow(beside(value, value.node.callee)) : value;
  return node.kind === 'class' ? scope.file.bodyOf(node) : undefined;
}

/** A class's body, then those of the ancestors that we can see. */
export function lineageOf(body: Scope): Scope[] {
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

export function memberOf(body: Scope, name: string): Binding | undefined {
  const holder = lineageOf(body).find(({ bindings }) => bindings.has(name));
  return holder?.bindings.get(name)?.at(-1);
}

/** The public methods and attributes of a class, inherited ones too. */
export function membersOf(body: Scope): NamedLocation[] {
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
export function globalBinding(file: PythonFile, name: string): Binding | undefined {
  return throughImports(moduleBinding(file, name));
}

interface Found {
  readonly binding: Binding;
  readonly file: PythonFile;
}

function localBinding({ text, start }: Name, from: Scope): Found | undefined {
  // A function runs later, so it sees the last value of what is around it.
  let isDeferred = false;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const isVisible = !isDeferred || scope.owner?.kind !== 'class';
    const bindings = isVisible ? scope.bindings.get(text) : undefined;
    const binding = isDeferred ? bindings?.at(-1) : bindings?.findLast(({ from }) => from <= start);
    if (binding) return { binding, file: from.file };
    isDeferred ||= scope.owner?.kind === 'function';
  }
  return starredBinding(from.file, text);
}

function startsWithImport({ node, scope }: Site): boolean {
  if (node.kind === 'attribute') return startsWithImport({ node: node.object, scope });
  return node.kind === 'name' && localBinding(node, scope)?.binding.imported !== undefined;
}

function moduleBinding(file: PythonFile, name: string): Found | undefined {
  const binding = file.scope.bindings.get(name)?.at(-1);
  return binding ? { binding, file } : starredBinding(file, name);
}

function starredBinding(file: PythonFile, name: string): Found | undefined {
  return withinEffort(undefined, () => {
    for (const module of file.starImports.toReversed()) {
      const source = file.importer.load(file.path, module);
      const found = source && moduleBinding(source, name);
      if (found) return found;
    }
    return undefined;
  });
}

function throughImports(found: Found | undefined): Binding | undefined {
  if (found?.binding.imported === undefined) return found?.binding;
  return importedBinding(found.file, found.binding.imported);
}

function importedBinding(from: PythonFile, dottedName: string): Binding | undefined {
  return withinEffort(undefined, () => {
    const [, dots = '', module = '', name] = /^(\.*)(?:(.+)\.)?([^.]+)$/.exec(dottedName) ?? [];
    const file = dots + module ? from.importer.load(from.path, dots + module) : undefined;
    return file && name ? globalBinding(file, name) : undefined;
  });
}
