/** Finds calls and decorators in a Python file, and reads their arguments. */
import type { Call, ClassDefinition, FunctionDefinition } from '../../compiler/python/ast';
import { entriesOf } from './collections';
import { inScopeOf, type PythonFile, type ScopedNode } from './file';
import { calledName, dottedNameOf, follow, importObject } from './names';

export function callsOf(file: PythonFile, ...names: string[]): ScopedNode<Call>[] {
  return file.calls.filter((call) => names.includes(calledName(call)));
}

export function positionalsOf(call: ScopedNode<Call>): ScopedNode[] {
  return call.node.arguments
    .filter(({ keyword, unpack }) => !keyword && !unpack)
    .map(({ value }) => inScopeOf(call, value));
}

/** An argument by its keyword, also inside `**options`, or else by its position. */
export function argumentOf(
  call: ScopedNode<Call>,
  name: string,
  position?: number,
): ScopedNode | undefined {
  for (const { keyword, unpack, value } of call.node.arguments) {
    if (keyword?.text === name) return inScopeOf(call, value);
    const entry = unpack === '**' ? entriesOf(inScopeOf(call, value)).get(name) : undefined;
    if (entry) return entry.value;
  }
  return position === undefined ? undefined : positionalsOf(call)[position];
}

/** What a method is called on. */
export function receiverOf(call: ScopedNode<Call>): ScopedNode | undefined {
  const { callee } = call.node;
  return callee.kind === 'attribute' ? inScopeOf(call, callee.object) : undefined;
}

export interface Decorated {
  readonly definition: ScopedNode<FunctionDefinition | ClassDefinition>;
  readonly decorator: ScopedNode;
}

/** The definitions under `@name` or `@name(…)`, whatever comes before the last dot. */
export function decoratedWith(file: PythonFile, name: string): Decorated[] {
  return file.definitions.flatMap((definition) =>
    definition.node.decorators
      .map((node) => ({ definition, decorator: inScopeOf(definition, node) }))
      .filter(
        ({ decorator }) =>
          (calledName(decorator) || dottedNameOf(decorator).split('.').at(-1)) === name,
      ),
  );
}

/** The function or class that an argument gives, either itself or by its dotted name. */
export function definitionOf(argument: ScopedNode | undefined): ScopedNode | undefined {
  const value = argument && follow(argument);
  const named = value?.node.kind === 'string' && importObject(value.scope.file, value.node.value);
  const found = named ? follow(named) : value;
  return found?.node.kind === 'function' || found?.node.kind === 'class' ? found : undefined;
}

export function isCall(site: ScopedNode): site is ScopedNode<Call> {
  return site.node.kind === 'call';
}

/** The path of the file whose text an expression is, as in `open(path).read()`. */
export function pathReadBy(text: ScopedNode | undefined): ScopedNode | undefined {
  const opening = openingOf(text);
  return opening && pathOpenedBy(opening);
}

/** The `encoding=` of the call that opens the file whose text an expression is. */
export function encodingReadBy(text: ScopedNode | undefined): ScopedNode | undefined {
  const opening = openingOf(text);
  return opening && argumentOf(opening, 'encoding');
}

function openingOf(text: ScopedNode | undefined): ScopedNode<Call> | undefined {
  const call = text && follow(text);
  if (!call || !isCall(call)) return undefined;
  const receiver = receiverOf(call);
  if (!receiver) return undefined;
  if (calledName(call) === 'read_text') return call;
  if (calledName(call) !== 'read') return undefined;
  const stream = follow(receiver);
  const opening = isCall(stream) ? stream : openingBefore(stream);
  return opening && calledName(opening) === 'open' ? opening : undefined;
}

/** The call in `with open(…) as stream`. */
function openingBefore({ node, scope }: ScopedNode): ScopedNode<Call> | undefined {
  const { file } = scope;
  const name = scope.bindings.get(file.written(node))?.findLast(({ from }) => from <= node.start);
  if (!name) return undefined;
  const isBound = ({ end }: Call) => /^\s+as\s+$/.test(file.text.slice(end, name.name.start));
  return file.calls.find((call) => call.scope === scope && isBound(call.node));
}

function pathOpenedBy(opening: ScopedNode<Call>): ScopedNode | undefined {
  const receiver = receiverOf(opening);
  const isMethod = receiver && !['io', 'codecs'].includes(dottedNameOf(receiver));
  return isMethod ? receiver : argumentOf(opening, 'file', 0);
}
