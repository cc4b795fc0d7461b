/** Shapes of Python that mean something in a template. */
import type { PythonNode } from '../compiler/python/ast';
import type { Binding } from './names/model';

/** The value of a variable that is assigned just once. */
export function soleValueOf({ kind, writes }: Binding): PythonNode | undefined {
  return kind === 'variable' && writes.length === 1 ? writes[0]?.value?.node : undefined;
}

/** The `x` of `context['x']` or `context.get('x')`. */
export function contextKeyOf(node: PythonNode): string | undefined {
  const key = contextKeyIn(node);
  return key?.kind === 'string' ? key.value : undefined;
}

/** The same, as the expression that it is written as. */
export function contextKeyIn(node: PythonNode): PythonNode | undefined {
  if (node.kind === 'subscript') return isContext(node.object) ? node.indices[0] : undefined;
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
  const { object, member } = node.callee;
  return member.text === 'get' && isContext(object) ? node.arguments[0]?.value : undefined;
}

function isContext(node: PythonNode): boolean {
  return node.kind === 'name' && node.text === 'context';
}

/** The literal first argument of a call of `….method(…)`. */
export function argumentOf(node: PythonNode, method: string): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
  const first = node.arguments[0]?.value;
  return node.callee.member.text === method && first?.kind === 'string' ? first.value : undefined;
}

export function dotsIn(node: PythonNode): number {
  return node.kind === 'attribute' ? 1 + dotsIn(node.object) : 0;
}

/** The `card` of `card` or of `ui.card`. */
export function lastWordOf(node: PythonNode): string | undefined {
  if (node.kind === 'attribute') return node.member.text;
  return node.kind === 'name' ? node.text : undefined;
}
