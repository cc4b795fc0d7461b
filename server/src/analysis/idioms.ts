/** Shapes of Python that mean something in a template. */
import type { Node } from '../compiler/python/ast';
import { remember } from '../project/memo';
import { isWrite } from './names/look-up';
import type { Binding } from './names/model';

const soleValues = new WeakMap<Binding, Node | undefined>();

/** The value of a variable that is assigned just once. */
export function soleValueOf(binding: Binding): Node | undefined {
  if (binding.kind !== 'variable') return undefined;
  return remember(soleValues, binding, () => {
    const writes = binding.occurrences.filter(isWrite);
    return writes.length === 1 ? writes[0]?.value?.node : undefined;
  });
}

/** The `x` of `context['x']` or `context.get('x')`. */
export function contextKeyOf(node: Node): string | undefined {
  const isContext = (object: Node): boolean => object.kind === 'name' && object.text === 'context';
  if (node.kind === 'subscript') {
    const [key] = node.indices;
    return isContext(node.object) && key?.kind === 'string' ? key.value : undefined;
  }
  const isOnContext =
    node.kind === 'call' && node.callee.kind === 'attribute' && isContext(node.callee.object);
  return isOnContext ? argumentOf(node, 'get') : undefined;
}

/** The literal first argument of a call of `….method(…)`. */
export function argumentOf(node: Node, method: string): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
  const first = node.arguments[0]?.value;
  return node.callee.member.text === method && first?.kind === 'string' ? first.value : undefined;
}

export function dotsIn(node: Node): number {
  return node.kind === 'attribute' ? 1 + dotsIn(node.object) : 0;
}

/** The `card` of `card` or of `ui.card`. */
export function lastWordOf(node: Node): string | undefined {
  if (node.kind === 'attribute') return node.member.text;
  return node.kind === 'name' ? node.text : undefined;
}
