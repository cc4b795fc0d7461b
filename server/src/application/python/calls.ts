import type { Call, ClassDefinition, FunctionDefinition } from '../../compiler/python/ast';
import { entriesOf } from './collections';
import { beside, type PythonFile, type ScopedNode } from './file';
import { calledName, dotted, follow, importObject } from './names';

export function callsOf(file: PythonFile, ...names: string[]): ScopedNode<Call>[] {
  return file.calls.filter((call) => names.includes(calledName(call)));
}

export function positionalsOf(call: ScopedNode<Call>): ScopedNode[] {
  return call.node.arguments
    .filter(({ keyword, unpack }) => !keyword && !unpack)
    .map(({ value }) => beside(call, value));
}

/** An argument by its keyword, also inside `**options`, or else by its position. */
export function argumentOf(
  call: ScopedNode<Call>,
  name: string,
  position?: number,
): ScopedNode | undefined {
  for (const { keyword, unpack, value } of call.node.arguments) {
    if (keyword?.text === name) return beside(call, value);
    const entry = unpack === '**' ? entriesOf(beside(call, value)).get(name) : undefined;
    if (entry) return entry.value;
  }
  return position === undefined ? undefined : positionalsOf(call)[position];
}

/** What a method is called on. */
export function receiverOf(call: ScopedNode<Call>): ScopedNode | undefined {
  const { callee } = call.node;
  return callee.kind === 'attribute' ? beside(call, callee.object) : undefined;
}

export interface Decorated {
  readonly definition: ScopedNode<FunctionDefinition | ClassDefinition>;
  readonly decorator: ScopedNode;
}

/** The definitions under `@name` or `@name(…)`, whatever comes before the last dot. */
export function decoratedWith(file: PythonFile, name: string): Decorated[] {
  return file.definitions.flatMap((definition) =>
    definition.node.decorators
      .map((node) => ({ definition, decorator: beside(definition, node) }))
      .filter(
        ({ decorator }) => (calledName(decorator) || dotted(decorator).split('.').at(-1)) === name,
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
