/**
 * Evaluates Python lists and dictionaries without running the code, with what is added to them
 * later.
 */
import type { Argument, Comprehension, PythonNode } from '../../compiler/python/ast';
import type { FileSpan } from '../../project/python-side';
import type { Span } from '../../util/span';
import { isTryingEveryBranch, withinBudget } from './evaluation';
import {
  inScopeOf,
  locationOf,
  type Mutation,
  type PythonFile,
  type PythonScope,
  type ScopedNode,
} from './file';
import { bindingOf, calledName, dependsOnBranch, valueOf } from './names';

/** A longer loop is not unrolled, and its variable stays unknown. */
const MAX_ITERATIONS = 200;

export interface DictEntry {
  readonly key: FileSpan;
  readonly value: ScopedNode;
}

/**
 * The items of a list, with those that are added to it later. What is not a list that we can see
 * counts as one item, so a string gives itself and an unknown list gives one unknown.
 */
export function itemsOf(site: ScopedNode): ScopedNode[] {
  return withinBudget([site], () => {
    const { node } = site;
    const within = (inner: PythonNode) => itemsOf(inScopeOf(site, inner));
    switch (node.kind) {
      case 'list':
      case 'tuple':
      case 'set':
        return node.items.flatMap((item) =>
          isStarred(item) ? within(item) : inScopeOf(site, item),
        );
      case 'comprehension':
        return comprehensionItems({ node, scope: site.scope });
      case 'conditional':
        return [node.whenTrue, node.whenFalse].flatMap(within);
      case 'constant':
        return node.value === null ? [] : [site];
      case 'operation': {
        const operands = node.operands.map(within);
        const isList = node.operands.some((operand, at) => operands[at]?.[0]?.node !== operand);
        const joins =
          isStarred(node) || node.operator === 'or' || (node.operator === '+' && isList);
        return joins ? operands.flat() : [site];
      }
      default:
        return variableItems(site);
    }
  });
}

/** The entries of a dictionary whose keys are plain strings, with those that are added later. */
export function entriesOf(site: ScopedNode): Map<string, DictEntry> {
  return withinBudget(new Map<string, DictEntry>(), () => {
    const value = entryValue(site) ?? valueOf(site);
    const initial = value ? entriesOf(value) : writtenEntries(site);
    return new Map([...initial, ...mutationsOf(site).flatMap(addedEntries)]);
  });
}

/** What `table['key']` stands for. */
export function entryValue(site: ScopedNode): ScopedNode | undefined {
  const { node } = site;
  if (node.kind !== 'subscript' || node.indices[0]?.kind !== 'string') return undefined;
  return entriesOf(inScopeOf(site, node.object)).get(node.indices[0].value)?.value;
}

/** The entries of every dictionary that a function returns. */
export function returnedEntries(definition: ScopedNode | undefined): [string, DictEntry][] {
  const scope = definition?.scope.file.bodyOf(definition.node);
  return scope?.returns.flatMap((node) => [...entriesOf({ node, scope })]) ?? [];
}

/** The keyword arguments of a call, and the entries of the dictionaries that it is given. */
export function argumentEntries(
  site: ScopedNode,
  list: readonly Argument[],
): [string, DictEntry][] {
  return list.flatMap(({ keyword, value }): [string, DictEntry][] =>
    keyword
      ? [[keyword.text, { key: site.scope.file.locate(keyword), value: inScopeOf(site, value) }]]
      : [...entriesOf(inScopeOf(site, value))],
  );
}

/** The entries that `d[key] = value`, `d |= …`, `d.update(…)` or `d.setdefault(…)` adds. */
export function addedEntries(site: ScopedNode): [string, DictEntry][] {
  const { node } = site;
  if (node.kind === 'assignment') {
    if (node.operator === '|=' && node.value) return [...entriesOf(inScopeOf(site, node.value))];
    return node.targets.flatMap((target) =>
      target.kind === 'subscript' ? entry(site, target.indices[0], node.value) : [],
    );
  }
  if (node.kind !== 'call') return [];
  const [key, value] = node.arguments;
  const method = calledName(site);
  if (method === 'setdefault') return entry(site, key?.value, value?.value);
  return method === 'update' ? argumentEntries(site, node.arguments) : [];
}

function writtenEntries(site: ScopedNode): Iterable<[string, DictEntry]> {
  const { node } = site;
  const within = (inner: PythonNode) => [...entriesOf(inScopeOf(site, inner))];
  switch (node.kind) {
    case 'dictionary':
      return node.entries.flatMap(({ key, value }) =>
        key ? entry(site, key, value) : within(value),
      );
    case 'conditional':
      return [node.whenFalse, node.whenTrue].flatMap(within);
    case 'operation':
      return ['|', 'or'].includes(node.operator) ? node.operands.flatMap(within) : [];
    case 'call':
      if (calledName(site) === 'locals') return localEntries(site);
      return /^(dict|(Request)?Context)$/.test(calledName(site))
        ? argumentEntries(site, node.arguments)
        : [];
    default:
      return [];
  }
}

function localEntries(site: ScopedNode): [string, DictEntry][] {
  const { bindings, file } = site.scope;
  return [...bindings].flatMap(([name, [first]]): [string, DictEntry][] =>
    first
      ? [
          [
            name,
            {
              key: file.locate(first.name),
              value: first.value ?? unknownAt(first.name, site.scope),
            },
          ],
        ]
      : [],
  );
}

function entry(
  site: ScopedNode,
  key: PythonNode | undefined,
  value: PythonNode | undefined,
): [string, DictEntry][] {
  if (key?.kind !== 'string' || !value) return [];
  return [[key.value, { key: locationOf(inScopeOf(site, key)), value: inScopeOf(site, value) }]];
}

function variableItems(site: ScopedNode): ScopedNode[] {
  const { node } = site;
  if (node.kind === 'call' && ['list', 'tuple', 'sorted'].includes(calledName(site))) {
    return node.arguments.slice(0, 1).flatMap(({ value }) => itemsOf(inScopeOf(site, value)));
  }
  const value = entryValue(site) ?? valueOf(site);
  let items = value ? itemsOf(value) : [site];
  // A name for a single value stays as it is, so that `a + b` of two strings is not taken for a list.
  if (items.length === 1 && items[0]?.node === value?.node) items = [site];
  else if (!isTryingEveryBranch() && dependsOnBranch(site))
    items = [...items, unknownAt(node, site.scope)];
  return mutationsOf(site).reduce(withMutation, items);
}

function withMutation(items: ScopedNode[], mutation: Mutation): ScopedNode[] {
  const { node, loop } = mutation;
  const method = node.kind === 'call' ? calledName(mutation) : node.operator;
  const given = node.kind === 'call' ? node.arguments.at(-1)?.value : node.value;
  if (!given || !['append', 'insert', 'extend', '+='].includes(method)) return items;
  const scopes = loop ? iterations(mutation.scope, loop.target, loop.iterable) : [mutation.scope];
  const added = scopes.map((scope) => ({ node: given, scope }));
  if (method === 'insert') return [...added.reverse(), ...items];
  return [...items, ...(method === 'append' ? added : added.flatMap(itemsOf))];
}

function mutationsOf(site: ScopedNode): Mutation[] {
  const { node, scope } = site;
  if (node.kind !== 'name' && node.kind !== 'attribute') return [];
  const binding = bindingOf(site);
  const home = binding?.value?.scope.file ?? scope.file;
  const name = binding && (node.kind === 'name' || home !== scope.file) ? binding.name : node;
  // A module that imports a list may add to it too.
  const own =
    node.kind === 'name' && home !== scope.file ? scope.file.mutations.get(node.text) : [];
  return [...(home.mutations.get(home.written(name)) ?? []), ...(own ?? [])].filter(
    (mutation) => binding && bindingOf(inScopeOf(mutation, mutation.variable)) === binding,
  );
}

function comprehensionItems(site: ScopedNode<Comprehension>): ScopedNode[] {
  const scopes = site.node.loops.reduce(
    (outer, { target, iterable }) => {
      const inner = outer.flatMap((scope) => iterations(scope, target, iterable));
      return inner.length > MAX_ITERATIONS ? outer : inner;
    },
    [site.scope],
  );
  return scopes.flatMap((scope) => site.node.results.map((node) => ({ node, scope })));
}

/**
 * For each iteration of a loop, a scope in which the loop's variable has that iteration's value.
 */
function iterations(parent: PythonScope, target: PythonNode, iterable: PythonNode): PythonScope[] {
  const values = itemsOf({ node: iterable, scope: parent });
  if (target.kind !== 'name' || values.length > MAX_ITERATIONS) return [parent];
  return values.map((value) => {
    const bindings = new Map([[target.text, [{ name: target, from: 0, value }]]]);
    return { file: parent.file, parent, bindings, returns: [] };
  });
}

function isStarred(node: PythonNode): boolean {
  return node.kind === 'operation' && node.operator === '*' && node.operands.length === 1;
}

/** Stands for a value that cannot be evaluated, such as that of a parameter. */
function unknownAt({ start, end }: Span, scope: PythonScope): ScopedNode {
  return { node: { kind: 'other', construct: 'expression', children: [], start, end }, scope };
}

export interface KeyedSetting extends DictEntry {
  readonly name: string;
  /** The value comes from `setdefault`, so any other source wins. */
  readonly isDefault: boolean;
}

/**
 * Every place where a file gives a value to a name that matches: an item of a dictionary, a
 * keyword argument, or a constant.
 */
export function keyedSettings(file: PythonFile, names: RegExp): KeyedSetting[] {
  const calls = file.calls.filter(({ node }) => names.test(file.written(node)));
  const isDefault = (call: (typeof calls)[number]) => calledName(call) === 'setdefault';
  const constants = file.assignments.flatMap((site) =>
    site.node.targets.flatMap((target): [string, DictEntry][] =>
      target.kind === 'name' && site.node.value
        ? [[target.text, { key: file.locate(target), value: inScopeOf(site, site.node.value) }]]
        : [],
    ),
  );
  const definite = [
    ...constants,
    ...file.dictionaries
      .filter(({ node }) => names.test(file.written(node)))
      .flatMap((site) => [...entriesOf(site)]),
    ...file.assignments.flatMap(addedEntries),
    ...calls.flatMap((call) =>
      argumentEntries(
        call,
        call.node.arguments.filter(({ keyword }) => keyword),
      ),
    ),
  ];
  const defaults = calls.filter(isDefault).flatMap(addedEntries);
  return [
    ...definite.map(([name, entry]) => ({ name, ...entry, isDefault: false })),
    ...defaults.map(([name, entry]) => ({ name, ...entry, isDefault: true })),
  ].filter(({ name }) => names.test(name));
}
