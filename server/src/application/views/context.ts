/**
 * Works out the dictionary that a view gives its template, through the project's own functions, and
 * whether it may have keys that we cannot see.
 */
import type { Argument, Call, Name, PythonNode } from '../../compiler/python/ast';
import { childrenOf } from '../../compiler/python/walk';
import { remember } from '../../util/memo';
import { encloses } from '../../util/span';
import { entriesOf, type DictEntry } from '../python/collections';
import { withinBudget } from '../python/evaluation';
import { inScopeOf, locationOf, type PythonScope, type ScopedNode } from '../python/file';
import { enter } from '../python/invocation';
import { calledName } from '../python/names';

export interface ViewContext {
  /** A key that is set in several places has an entry for each. */
  readonly entries: readonly [string, DictEntry][];
  readonly isComplete: boolean;
}

const EMPTY: ViewContext = { entries: [], isComplete: true };
export const UNKNOWN_CONTEXT: ViewContext = { entries: [], isComplete: false };

const MAKES_DICTIONARY = /^(dict|OrderedDict|(Request)?Context|copy|deepcopy)$/;
/** A view that returns one of these renders no template. */
const MAKES_RESPONSE = /^(HTTP[A-Z]\w+|(File)?Response|redirect)$/;
const READING_METHOD = /^(get|items|keys|values|copy|pop)$/;
const READING_FUNCTION = /^(dict|update|len|print|copy|deepcopy|render\w*)$/;
/** Decorators that leave a function's arguments and result as they are. */
const PLAIN_DECORATOR = /^(static|class)method$/;

export function united(contexts: readonly ViewContext[]): ViewContext {
  const entries = contexts.flatMap((context) => context.entries);
  const seen = new Set<PythonNode>();
  return {
    entries: entries.filter(([, { value }]) => !seen.has(value.node) && seen.add(value.node)),
    isComplete: contexts.every(({ isComplete }) => isComplete),
  };
}

export function incomplete({ entries }: ViewContext): ViewContext {
  return { entries, isComplete: false };
}

export function contextOf(site: ScopedNode): ViewContext {
  return withinBudget(UNKNOWN_CONTEXT, () => {
    const { node, scope } = site;
    const within = (inner: PythonNode) => contextOf(inScopeOf(site, inner));
    switch (node.kind) {
      case 'dictionary':
        return united(
          node.entries.map(({ key, value }) => (key ? entry(scope, key, value) : within(value))),
        );
      case 'constant':
        return EMPTY;
      case 'conditional':
        return united([node.whenTrue, node.whenFalse].map(within));
      case 'operation':
        return /^(\||or)$/.test(node.operator)
          ? united(node.operands.map(within))
          : UNKNOWN_CONTEXT;
      case 'other':
        return node.construct === 'await' ? united(node.children.map(within)) : UNKNOWN_CONTEXT;
      case 'call':
        return callContext({ node, scope });
      case 'name':
        return variableContext({ node, scope });
      default:
        return sharedContext(site);
    }
  });
}

/** The keyword arguments of a call, and the entries of the dictionaries that it is given. */
export function argumentContext({ scope }: ScopedNode, list: readonly Argument[]): ViewContext {
  return united(
    list.map(({ keyword, value }) => {
      if (!keyword) return contextOf({ node: value, scope });
      const found = { key: scope.file.locate(keyword), value: passedOn({ node: value, scope }) };
      return { entries: [[keyword.text, found]], isComplete: true };
    }),
  );
}

export function returnedContext(body: PythonScope | undefined): ViewContext {
  if (!body?.returns.length) return UNKNOWN_CONTEXT;
  return united(body.returns.map((node) => contextOf({ node, scope: body })));
}

/** Whether a decorator may change what a function is given or returns. */
export function isWrapped({ owner, file }: PythonScope): boolean {
  return owner?.decorators.some((each) => !PLAIN_DECORATOR.test(file.written(each))) ?? false;
}

/** What a function adds to the dictionary in one of its variables, up to a use of that variable. */
export function additionsTo(name: string, scope: PythonScope, until?: PythonNode): ViewContext {
  const uses = scope.owner ? (usesIn(scope.owner).get(name) ?? []) : [];
  return united(
    uses.map((use) => {
      const statement = use.ancestors.findLast(({ kind }) => /^(assignment|call)$/.test(kind));
      if (!until || (statement ?? use.node).end <= until.start) return additionAt(use, scope);
      // Only in a loop, or in an inner function, can a later line run first.
      const mayRunFirst = use.ancestors.some(
        (each) => each.kind === 'function' || (isLoop(each) && encloses(each, until)),
      );
      return use.node !== until && mayRunFirst ? UNKNOWN_CONTEXT : EMPTY;
    }),
  );
}

function isLoop(node: PythonNode): boolean {
  return node.kind === 'for' || (node.kind === 'other' && node.construct === 'while');
}

function entry(scope: PythonScope, key?: PythonNode, value?: PythonNode): ViewContext {
  if (key?.kind !== 'string' || !value) return UNKNOWN_CONTEXT;
  const found = { key: locationOf({ node: key, scope }), value: passedOn({ node: value, scope }) };
  return { entries: [[key.value, found]], isComplete: true };
}

/** For a parameter that a helper only passes on, the caller's expression, which has the better type. */
function passedOn(site: ScopedNode): ScopedNode {
  const { node, scope } = site;
  const [only, ...others] = (node.kind === 'name' && scope.bindings.get(node.text)) || [];
  const given = others.length === 0 ? only?.value : undefined;
  return given && given.scope !== scope ? passedOn(given) : site;
}

/** A dictionary that outlives the call, so that any code may add to it. */
function sharedContext(site: ScopedNode): ViewContext {
  return { entries: [...entriesOf(site)], isComplete: false };
}

function callContext(call: ScopedNode<Call>): ViewContext {
  const { callee, arguments: given } = call.node;
  const name = calledName(call);
  const body = enter(call);
  if (body) return isWrapped(body) ? incomplete(returnedContext(body)) : returnedContext(body);
  if (name === 'copy' && callee.kind === 'attribute' && given.length === 0)
    return contextOf(inScopeOf(call, callee.object));
  if (MAKES_DICTIONARY.test(name)) return argumentContext(call, given);
  if (MAKES_RESPONSE.test(name)) return EMPTY;
  // A library's base view hands back the keywords that it is given.
  if (name === 'get_context_data') return incomplete(argumentContext(call, given));
  return sharedContext(call);
}

function variableContext(site: ScopedNode<Name>): ViewContext {
  const { node, scope } = site;
  const all = scope.owner?.kind === 'function' ? scope.bindings.get(node.text) : undefined;
  const earlier = all?.filter(({ from }) => from <= node.start) ?? [];
  if (earlier.length === 0) return sharedContext(site);
  const lastSure = earlier.findLastIndex(({ isConditional }) => !isConditional);
  const initial = earlier.slice(Math.max(0, lastSure)).map(({ value }) => {
    if (!value) return callersContext(site);
    // The dictionary may go on changing under its other name.
    const isAlias = value.node.kind === 'name' && value.scope === scope;
    return isAlias ? incomplete(contextOf(value)) : contextOf(value);
  });
  return united([...initial, additionsTo(node.text, scope, node)]);
}

/** What the calls in the same file pass for a parameter. Other files may have more callers. */
function callersContext({ node, scope }: ScopedNode<Name>): ViewContext {
  const { owner, file } = scope;
  const isEntered = owner && file.bodyOf(owner) !== scope;
  if (!owner || isEntered) return UNKNOWN_CONTEXT;
  const passed = file.calls
    .filter((call) => file.written(call.node.callee).endsWith(owner.name.text))
    .filter((call) => call.scope !== scope)
    .map(enter)
    .flatMap((body) => (body?.owner === owner && body.bindings.get(node.text)?.[0]?.value) || []);
  return incomplete(united(passed.map(contextOf)));
}

interface VariableUse {
  readonly node: Name;
  /** The nodes around it within the function, the innermost last. */
  readonly ancestors: readonly PythonNode[];
}

const usesByFunction = new WeakMap<PythonNode, Map<string, VariableUse[]>>();

function usesIn(definition: PythonNode): Map<string, VariableUse[]> {
  return remember(usesByFunction, definition, () => {
    const uses = new Map<string, VariableUse[]>();
    const visit = (node: PythonNode, ancestors: readonly PythonNode[]): void => {
      if (node.kind === 'name' && node.use !== 'write')
        remember(uses, node.text, () => []).push({ node, ancestors });
      const inside = [...ancestors, node];
      for (const child of childrenOf(node)) visit(child, inside);
    };
    for (const child of childrenOf(definition)) visit(child, []);
    return uses;
  });
}

function additionAt({ node, ancestors }: VariableUse, scope: PythonScope): ViewContext {
  const [parent, outer] = [ancestors.at(-1), ancestors.at(-2)];
  switch (parent?.kind) {
    case 'subscript':
      if (outer?.kind === 'tuple' && ancestors.at(-3)?.kind === 'assignment')
        return UNKNOWN_CONTEXT;
      return outer?.kind === 'assignment' && outer.targets.includes(parent)
        ? entry(scope, parent.indices[0], outer.value)
        : EMPTY;
    case 'attribute': {
      const method = parent.member.text;
      if (outer?.kind !== 'call' || outer.callee !== parent) return UNKNOWN_CONTEXT;
      const [key, value] = outer.arguments;
      if (method === 'update') return argumentContext({ node, scope }, outer.arguments);
      if (method === 'setdefault') return entry(scope, key?.value, value?.value);
      return READING_METHOD.test(method) ? EMPTY : UNKNOWN_CONTEXT;
    }
    case 'assignment':
      return parent.operator === '|=' && parent.value && parent.value !== node
        ? contextOf({ node: parent.value, scope })
        : UNKNOWN_CONTEXT;
    case 'call':
      return additionsByCallee({ node: parent, scope }, node);
    case 'list':
    case 'tuple':
      return UNKNOWN_CONTEXT;
    default:
      return EMPTY;
  }
}

/** What a function adds to a dictionary that it is handed. */
function additionsByCallee(call: ScopedNode<Call>, dictionary: Name): ViewContext {
  if (call.node.arguments.some(({ value, unpack }) => unpack && value === dictionary)) return EMPTY;
  const body = enter(call);
  if (!body) return READING_FUNCTION.test(calledName(call)) ? EMPTY : UNKNOWN_CONTEXT;
  const [parameter] =
    [...body.bindings].find(([, [first]]) => first?.value?.node === dictionary) ?? [];
  if (parameter === undefined || isWrapped(body)) return UNKNOWN_CONTEXT;
  return withinBudget(UNKNOWN_CONTEXT, () => additionsTo(parameter, body));
}
